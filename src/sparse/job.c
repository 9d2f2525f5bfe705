#include "sparse/job.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"

eigp_status egp_sparse_job_new(egp_sparse_job *job, const eigp_matrix *a, const eigp_options *options,
                               egp_budget *budget)
{
    *job = (egp_sparse_job){.options = options, .budget = budget, .started = egp_now()};
    EGP_TRY(egp_sparse_pencil_new(&job->pencil, a, options->mass,
                                  options->selection == EGP_SELECT_LARGEST ? -1 : 1));
    job->modes = (egp_modes){.order = job->pencil.order, .terms = 1};
    EGP_TRY(egp_factorer_new(&job->factorer, &job->pencil, egp_memory_available()));
    job->seconds_approximating = egp_now() - job->started;
    EGP_TRY(egp_sparse_prove_mass(&job->pencil, job->factorer));
    return egp_space_new(&job->space, &job->pencil, job->factorer, &job->modes, job->budget);
}

void egp_sparse_job_free(egp_sparse_job *job)
{
    egp_space_free(&job->space);
    egp_modes_free(&job->modes);
    egp_factorer_free(job->factorer);
    egp_sparse_pencil_free(&job->pencil);
}
