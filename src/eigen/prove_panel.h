/* Hands the extended systems of a panel to the provers. Each fills the solution and the method of the groups
 * that it proves, and leaves them alone where the options exclude it. */
#ifndef EGP_EIGEN_PROVE_PANEL_H
#define EGP_EIGEN_PROVE_PANEL_H

#include "eigen/system_panel.h"

eigp_status egp_panel_prove_by_sp(const egp_panel *panel);       /* the simple pairs */
eigp_status egp_panel_prove_by_krawczyk(const egp_panel *panel); /* whatever is left */

#endif
