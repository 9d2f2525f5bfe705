/* The calls that prove a spectrum. Inputs are left untouched. On EIGP_OK and EIGP_WIDE the caller owns
 * *result; on a negative status it is NULL. */
#ifndef EIGENPROOF_VERIFY_H
#define EIGENPROOF_VERIFY_H

#include <eigenproof/options.h>
#include <eigenproof/result.h>

#ifdef __cplusplus
extern "C" {
#endif

EIGP_API eigp_status eigp_verify(const eigp_matrix *a, const eigp_options *options, eigp_result **result);

/* The same for a real or complex array, passed as to LAPACKE. */
EIGP_API eigp_status eigp_dverify(int layout, int n, const double *a, int lda, const eigp_options *options,
                                  eigp_result **result);
EIGP_API eigp_status eigp_zverify(int layout, int n, const void *a, int lda, const eigp_options *options,
                                  eigp_result **result);

/* The same from the caller's n approximate eigenpairs, in place of a call to LAPACK: as dgeev packs them
 * (`wi` may be NULL, for dsyevd's), or as zgeev returns them. A poor guess costs time, never truth. */
EIGP_API eigp_status eigp_dverify_guess(int layout, int n, const double *a, int lda, const double *wr,
                                        const double *wi, const double *v, int ldv,
                                        const eigp_options *options, eigp_result **result);
EIGP_API eigp_status eigp_zverify_guess(int layout, int n, const void *a, int lda, const void *w,
                                        const void *v, int ldv, const eigp_options *options,
                                        eigp_result **result);

/* An estimate of the bytes that eigp_verify needs, for planning a batch. */
EIGP_API double eigp_verify_memory(const eigp_matrix *a, const eigp_options *options);

/* The most bytes that this process could use, given the machine, its container and its resource limits. */
EIGP_API double eigp_memory_available(void);

#ifdef __cplusplus
}
#endif

#endif
