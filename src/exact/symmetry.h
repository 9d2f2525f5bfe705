/* Forms of a problem that show its spectrum to be symmetric about the imaginary axis (Lemma axis-symmetry).
 */
#ifndef EGP_EXACT_SYMMETRY_H
#define EGP_EXACT_SYMMETRY_H

#include "exact/staircase.h"

typedef enum { EGP_NO_SYMMETRY, EGP_MIRRORED_SPECTRUM, EGP_IMAGINARY_SPECTRUM } egp_axis_symmetry;

eigp_status egp_find_axis_symmetry(egp_axis_symmetry *symmetry, const egp_deflation *problem);

#endif
