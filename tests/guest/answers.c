#include "jobs.h"

#include "base/error.h"

#include <string.h>

enum { TEXT_SIZE = 4096 };

/* FNV-1a */
static void mix(uint64_t *digest, const void *bytes, size_t size)
{
    for (size_t k = 0; k < size; k++)
        *digest = (*digest ^ ((const unsigned char *)bytes)[k]) * 0x100000001b3U;
}

static eigp_status digest_vector(const eigp_result *result, int i, int column, uint64_t *digest)
{
    enum { MAX_ORDER = 8 };
    eigp_box entries[MAX_ORDER];
    char text[TEXT_SIZE];
    int n = eigp_result_order(result);
    if (n > MAX_ORDER)
        return EGP_FAIL(EIGP_ERROR_LIMIT, "a job with vectors is too large for this test");
    EGP_TRY(eigp_result_vector(result, i, column, entries));
    mix(digest, entries, n * sizeof *entries);
    for (int row = 0; row < n; row++)
        for (eigp_bound bound = EIGP_RE_LO; bound <= EIGP_IM_HI; bound++) {
            EGP_TRY(eigp_result_vector_text(result, i, column, row, bound, text, sizeof text));
            mix(digest, text, strlen(text));
        }
    return EIGP_OK;
}

static eigp_status digest_eigenvalue(const answer *given, int i, uint64_t *digest)
{
    eigp_box box;
    char text[TEXT_SIZE];
    EGP_TRY(given->report ? eigp_report_eigenvalue(given->report, i, &box)
                          : eigp_result_eigenvalue(given->result, i, &box));
    mix(digest, &box, sizeof box);
    for (eigp_bound bound = EIGP_RE_LO; bound <= EIGP_IM_HI; bound++) {
        EGP_TRY(given->report ? eigp_report_eigenvalue_text(given->report, i, bound, text, sizeof text)
                              : eigp_result_eigenvalue_text(given->result, i, bound, text, sizeof text));
        mix(digest, text, strlen(text));
    }
    return EIGP_OK;
}

eigp_status answer_digest(const answer *given, uint64_t *digest)
{
    int size = given->report ? eigp_report_eigenvalues(given->report) : eigp_result_size(given->result);
    *digest = 1;
    for (int i = 0; i < size; i++) {
        EGP_TRY(digest_eigenvalue(given, i, digest));
        for (int k = 0; eigp_result_has_vectors(given->result, i) && k < eigp_result_count(given->result, i);
             k++)
            EGP_TRY(digest_vector(given->result, i, k, digest));
    }
    return EIGP_OK;
}

static const char *fault_of_pair(const job *task, const eigp_box *box)
{
    RECTANGLE(exact);
    rational_set_doubles(&exact.low, box->re_lo, box->im_lo);
    rational_set_doubles(&exact.high, box->re_hi, box->im_hi);
    if (!(box->re_hi - box->re_lo < 1e-9 && box->im_hi - box->im_lo < 1e-9))
        return "the pair is wide";
    for (int i = 0; i < task->truth.n; i++)
        if (rectangle_holds(&exact, &task->truth.values.entries[i]))
            return NULL;
    return "the pair's box holds no eigenvalue";
}

/* Only the first claim is spoilt, and with it the conjugate that shares its columns. */
static const char *fault_of_report(const job *task, const eigp_report *report, bool may_be_wide)
{
    int n = task->truth.n;
    for (int claim = 0; claim < n; claim++) {
        eigp_verdict verdict = eigp_report_claim_verdict(report, claim);
        bool is_open = (claim == 1 && task->values[n] != 0) || (may_be_wide && verdict == EIGP_UNDECIDED);
        if (!is_open && verdict != (claim == 0 ? EIGP_FAIL : EIGP_PASS))
            return "a claim has the wrong verdict";
    }
    return NULL;
}

static const char *fault_of_sparse(const job *task, const eigp_result *result)
{
    if (eigp_result_size(result) != task->kind->asked.smallest)
        return "the selection has the wrong size";
    for (int i = 0; i < eigp_result_size(result); i++) {
        RECTANGLE(box);
        RATIONAL(value);
        rational_set_doubles(&value, i + 1, 0);
        if (!rectangle_read(&box, result, i, -1, 0) || !rectangle_holds(&box, &value) ||
            eigp_result_index(result, i) != i + 1 || eigp_result_count(result, i) != 1)
            return "a rectangle misses its eigenvalue";
    }
    return judge_layout(result, &task->kind->asked);
}

static const char *fault_of(const job *task, const answer *given, bool may_be_wide)
{
    uint64_t digest = 0;
    if (given->status < 0)
        return eigp_last_error();
    if (given->status == EIGP_WIDE && !may_be_wide)
        return eigp_result_note(given->result);
    if (answer_digest(given, &digest) < 0 || digest != given->digest)
        return "the accessors gave other bounds the first time";
    switch (task->kind->entry) {
    case BY_PAIR:
        return fault_of_pair(task, &given->pair);
    case BY_CHECK:
        return fault_of_report(task, given->report, may_be_wide);
    case BY_SPARSE:
        return fault_of_sparse(task, given->result);
    default:
        return judge_result(given->result, &task->kind->asked, &task->truth);
    }
}

bool answer_is_right(const job *task, const answer *given, bool may_be_wide)
{
    const char *fault = fault_of(task, given, may_be_wide);
    if (fault)
        printf("\n    %s: status %d: %s", task->kind->name, given->status, fault);
    return !fault;
}
