#include "nonlinear/result.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"

eigp_nl_result *egp_nl_result_new(int n, mpfr_prec_t precision)
{
    eigp_nl_result *result = egp_allocate(1, sizeof *result);
    if (!result)
        return NULL;
    *result = (eigp_nl_result){.n = n, .pool = {.precision = precision}};
    result->box = egp_pool_intervals(&result->pool, (size_t)n);
    result->image = egp_pool_intervals(&result->pool, (size_t)n);
    if (!result->pool.has_failed)
        return result;
    eigp_nl_result_free(result);
    return NULL;
}

void eigp_nl_result_free(eigp_nl_result *result)
{
    if (result)
        egp_pool_release(&result->pool);
    egp_free(result);
}

eigp_nl_claim eigp_nl_result_claim(const eigp_nl_result *result)
{
    if (!result || !result->keeps_zeros)
        return EIGP_NL_PROVES_NOTHING;
    if (result->status == EIGP_NL_EXCLUDED)
        return EIGP_NL_NO_ZERO;
    if (!result->has_zero)
        return EIGP_NL_KEEPS_ZEROS;
    return result->has_at_most_one ? EIGP_NL_UNIQUE_ZERO : EIGP_NL_SOME_ZERO;
}

const char *eigp_nl_claim_name(eigp_nl_claim claim)
{
    static const char *const names[] = {"nothing", "no zero lost", "at least one zero", "a unique zero",
                                        "no zero"};
    return (unsigned)claim <= EIGP_NL_NO_ZERO ? names[claim] : "";
}

eigp_nl_status eigp_nl_result_status(const eigp_nl_result *result)
{
    return result ? result->status : EIGP_NL_UNPROVED;
}

const char *eigp_nl_result_note(const eigp_nl_result *result)
{
    return result ? result->note : "";
}

eigp_nl_method eigp_nl_result_method(const eigp_nl_result *result)
{
    return result ? result->method : EIGP_NL_AUTO;
}

int eigp_nl_result_size(const eigp_nl_result *result)
{
    return result ? result->n : 0;
}

long eigp_nl_result_precision(const eigp_nl_result *result)
{
    return result ? result->pool.precision : 0;
}

long eigp_nl_result_count(const eigp_nl_result *result, eigp_nl_counter counter)
{
    return result && (unsigned)counter <= EIGP_NL_SLOPES ? result->counts[counter] : 0;
}

static eigp_status check_request(const eigp_nl_result *result, int i, bool has_output)
{
    if (!result || !has_output)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the result or the place for its bounds is NULL");
    if (i < 0 || i >= result->n)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "there is no component %d among %d", i, result->n);
    return EIGP_OK;
}

eigp_status eigp_nl_result_bounds(const eigp_nl_result *result, int i, double *low, double *high)
{
    EGP_TRY(check_request(result, i, low && high));
    egp_environment saved;
    egp_environment_enter(&saved);
    *low = mpfr_get_d(&result->box[i].left, MPFR_RNDD);
    *high = mpfr_get_d(&result->box[i].right, MPFR_RNDU);
    egp_environment_leave(&saved);
    return EIGP_OK;
}

static eigp_status hand_over(mpfi_ptr out, mpfi_srcptr x)
{
    egp_environment saved;
    egp_environment_enter(&saved);
    mpfi_set(out, x);
    mpfr_set_emin(saved.emin);
    mpfr_set_emax(saved.emax);
    mpfr_check_range(&out->left, 0, MPFR_RNDD);
    mpfr_check_range(&out->right, 0, MPFR_RNDU);
    egp_environment_leave(&saved);
    return EIGP_OK;
}

eigp_status eigp_nl_result_box(const eigp_nl_result *result, int i, mpfi_ptr out)
{
    EGP_TRY(check_request(result, i, out != NULL));
    return hand_over(out, result->box + i);
}

eigp_status eigp_nl_result_image(const eigp_nl_result *result, int i, mpfi_ptr out)
{
    EGP_TRY(check_request(result, i, out != NULL));
    return hand_over(out, result->image + i);
}
