#include "sparse/sparse.h"

#include "base/environment.h"
#include "base/error.h"
#include "matrix/matrix.h"

void egp_sparse_answer_free(egp_sparse_answer *answer)
{
    egp_enclosures_free(&answer->selected);
    egp_enclosures_free(&answer->others);
}

eigp_status egp_sparse_assemble(eigp_result **result, egp_sparse_answer *answer, int order,
                                const eigp_options *options)
{
    EGP_TRY(egp_result_assemble(result, &answer->selected, order, options,
                                answer->advice ? answer->advice : "asking for a digit more sharpens them"));
    (*result)->seconds[EIGP_PHASE_APPROXIMATE] = answer->seconds_approximating;
    (*result)->seconds[EIGP_PHASE_VERIFY] = egp_now() - answer->started - answer->seconds_approximating;
    return (*result)->status;
}

eigp_status egp_sparse_verify(const eigp_matrix *a, const eigp_options *options, egp_budget *budget,
                              eigp_result **result)
{
    egp_sparse_answer answer;
    *result = NULL;
    eigp_status status = egp_sparse_solve(&answer, a, options, budget);
    if (status == EIGP_OK)
        status = egp_sparse_assemble(result, &answer, a->rows, options);
    egp_sparse_answer_free(&answer);
    return status;
}
