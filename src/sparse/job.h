/* The state of one call of the sparse path, and its stages. */
#ifndef EGP_SPARSE_JOB_H
#define EGP_SPARSE_JOB_H

#include "effort/budget.h"
#include "sparse/approx_space.h"
#include "sparse/sparse.h"

typedef struct {
    const eigp_options *options;
    egp_budget *budget;
    egp_sparse_pencil pencil;
    egp_factorer *factorer;
    egp_modes modes;
    egp_space space;
    egp_window window;
    double started, seconds_approximating;
} egp_sparse_job;

/* Scales the problem, analyses its pattern and proves the mass matrix definite. The job must stay where it
 * is. Free it after a failure too. */
eigp_status egp_sparse_job_new(egp_sparse_job *job, const eigp_matrix *a, const eigp_options *options,
                               egp_budget *budget);
void egp_sparse_job_free(egp_sparse_job *job);

/* Finds modes and proves cuts around the selection, until the counts show that none is missing. Modes that
 * the job already has are used. */
eigp_status egp_sparse_find_window(egp_sparse_job *job);

/* Encloses the window's eigenvalues, refining the modes until the selected ones are sharp. */
eigp_status egp_sparse_sharpen(egp_sparse_job *job, egp_sparse_answer *answer);

/* Whether a stage failed with this status because the budget ended. */
static inline bool egp_sparse_is_cut_short(const egp_sparse_job *job, eigp_status status)
{
    return status == EIGP_ERROR_LIMIT && job->budget->stop != EGP_GOING;
}

#endif
