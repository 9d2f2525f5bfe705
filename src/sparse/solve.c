/* The sparse path from end to end: find a window of modes, and sharpen them. */
#include "sparse/job.h"
#include "sparse/selection.h"

/* What is true without a search. */
static eigp_status enclose_everything(const egp_sparse_job *job, egp_sparse_answer *answer)
{
    egp_sparse_answer_free(answer);
    *answer = (egp_sparse_answer){.advice = egp_budget_limit(job->budget),
                                  .started = job->started,
                                  .seconds_approximating = job->seconds_approximating};
    return egp_selection_everything(&answer->selected, &job->pencil);
}

eigp_status egp_sparse_solve(egp_sparse_answer *answer, const eigp_matrix *a, const eigp_options *options,
                             egp_budget *budget)
{
    egp_sparse_job job;
    *answer = (egp_sparse_answer){0};
    eigp_status status = egp_sparse_job_new(&job, a, options, budget);
    if (status == EIGP_OK)
        status = egp_sparse_find_window(&job);
    if (status == EIGP_OK)
        status = egp_sparse_sharpen(&job, answer);
    if (egp_sparse_is_cut_short(&job, status))
        status = enclose_everything(&job, answer);
    egp_sparse_job_free(&job);
    return status;
}
