/* The last resort, which always gives true counts (Lemma gershgorin). */
#ifndef EGP_EIGEN_PROVE_GERSHGORIN_H
#define EGP_EIGEN_PROVE_GERSHGORIN_H

#include "eigen/system_basis.h"

/* The sharper of the discs of D + N + E, if there is a basis, and those of the matrix itself. A pencil
 * without a basis gets none. The caller frees them in every case. */
eigp_status egp_gershgorin(egp_enclosures *enclosures, const egp_balanced *balanced, const egp_basis *basis);

#endif
