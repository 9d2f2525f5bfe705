/* Problems with known answers that between them reach each part of the library, from the input to the
 * accessors. The tests run them under hostile conditions. */
#ifndef TEST_GUEST_JOBS_H
#define TEST_GUEST_JOBS_H

#include "support/judge.h"

typedef enum { BY_VERIFY, BY_GUESS, BY_CHECK, BY_PAIR, BY_SPARSE } entry_point;

typedef struct {
    const char *name;
    spectrum_recipe recipe;
    question asked;
    const char *radius;
    entry_point entry;
    bool is_large; /* enough to start threads of its own */
} job_kind;

typedef struct {
    const job_kind *kind;
    planted_spectrum truth;
    char *a_text, *b_text;
    double *a, *values, *vectors; /* the array and dgeev's output, for the entry points that take them */
} job;

/* Made on first use, and kept. */
const job *all_jobs(int *count);

typedef struct {
    eigp_status status;
    eigp_result *result;
    eigp_report *report;
    eigp_box pair;
    uint64_t digest; /* of all that the accessors gave */
} answer;

/* Calls nothing but the library, so any failure is the library's. `progress` may be NULL. */
answer job_run(const job *task, eigp_progress progress, void *context);
void answer_free(answer *given);

/* Whether the answer is true, and unless `may_be_wide` also sharp. If not, prints why. */
bool answer_is_right(const job *task, const answer *given, bool may_be_wide);

/* Reads every bound, as text and as a double. */
eigp_status answer_digest(const answer *given, uint64_t *digest);

#endif
