#include "jobs.h"

#include "base/error.h"

#include <string.h>

typedef struct {
    eigp_matrix *a, *b;
    eigp_options *options;
    eigp_check_options *check_options;
} inputs;

static eigp_status parse(const char *text, eigp_matrix **matrix)
{
    return text ? eigp_matrix_parse(text, strlen(text), "job", EIGP_ENTRIES_EXACT, matrix) : EIGP_OK;
}

static eigp_status make_options(const job_kind *kind, inputs *in)
{
    const question *asked = &kind->asked;
    EGP_TRY(eigp_options_new(&in->options));
    EGP_TRY(eigp_options_set_vectors(in->options, asked->has_vectors));
    EGP_TRY(eigp_options_set_method(in->options, asked->method));
    EGP_TRY(eigp_options_set_mass(in->options, in->b));
    EGP_TRY(eigp_options_set_radius(in->options, kind->radius));
    EGP_TRY(eigp_options_set_threads(in->options, kind->is_large ? 3 : 1));
    if (asked->is_unit)
        EGP_TRY(eigp_options_set_normalization(in->options, EIGP_NORMALIZE_UNIT));
    if (asked->digits)
        EGP_TRY(eigp_options_set_digits(in->options, asked->digits));
    return asked->smallest ? eigp_options_select_smallest(in->options, asked->smallest) : EIGP_OK;
}

static eigp_status prove_first_pair(const job *task, const inputs *in, eigp_box *eigenvalue)
{
    enum { MAX_ORDER = 8 };
    int n = task->truth.n;
    double value[2] = {task->values[0], task->values[n]}, vector[MAX_ORDER][2];
    for (int i = 0; i < n; i++) {
        vector[i][0] = task->vectors[i];
        vector[i][1] = value[1] != 0 ? task->vectors[n + i] : 0;
    }
    return eigp_pair_prove(in->a, EIGP_COMPLEX, value, vector, eigenvalue, NULL, NULL);
}

static eigp_status call(const job *task, eigp_progress progress, void *context, inputs *in, answer *out)
{
    int n = task->truth.n;
    EGP_TRY(parse(task->a_text, &in->a));
    EGP_TRY(parse(task->b_text, &in->b));
    if (task->kind->entry == BY_PAIR)
        return prove_first_pair(task, in, &out->pair);
    if (task->kind->entry == BY_CHECK) {
        EGP_TRY(eigp_check_options_new(&in->check_options));
        EGP_TRY(eigp_check_options_set_progress(in->check_options, progress, context));
        return eigp_check_real(in->a, EIGP_COL_MAJOR, n, task->values, task->values + n, task->vectors, n,
                               in->check_options, &out->report);
    }
    EGP_TRY(make_options(task->kind, in));
    EGP_TRY(eigp_options_set_progress(in->options, progress, context));
    if (task->kind->entry == BY_GUESS)
        return eigp_dverify_guess(EIGP_COL_MAJOR, n, task->a, n, task->values, task->values + n,
                                  task->vectors, n, in->options, &out->result);
    return eigp_verify(in->a, in->options, &out->result);
}

answer job_run(const job *task, eigp_progress progress, void *context)
{
    inputs in = {0};
    answer out = {0};
    out.status = call(task, progress, context, &in, &out);
    eigp_options_free(in.options);
    eigp_check_options_free(in.check_options);
    eigp_matrix_free(in.a);
    eigp_matrix_free(in.b);
    eigp_status read = out.status >= 0 ? answer_digest(&out, &out.digest) : EIGP_OK;
    if (read < 0) {
        answer_free(&out);
        return (answer){.status = read};
    }
    return out;
}

void answer_free(answer *given)
{
    eigp_result_free(given->result);
    eigp_report_free(given->report);
}
