/* Products of fixed-point matrices, entry by entry or in slices, whichever is cheaper. */
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "mp/sliced.h"

static double term_cost(long left_bits, long right_bits)
{
    double longer = 1 + (double)egp_longer(left_bits, right_bits) / 64;
    double shorter = 1 + (double)egp_shorter(left_bits, right_bits) / 64;
    return 15 + longer * fmin(shorter, 5 * sqrt(shorter));
}

double egp_fixed_product_cost(int rows, int inner, int columns, long left_bits, long right_bits)
{
    egp_integer_product job = {rows, inner, columns, .left_bits = left_bits, .right_bits = right_bits};
    return fmin(egp_sliced_cost(&job), (double)rows * inner * columns * term_cost(left_bits, right_bits));
}

static size_t count_nonzeros(mpz_srcptr plane, size_t size)
{
    size_t count = 0;
    for (size_t at = 0; at < size; at++)
        count += mpz_sgn(plane + at) != 0;
    return count;
}

/* The rows of the left factor's nonzeros, column by column. */
typedef struct {
    const egp_integer_product *job;
    size_t *start;
    int *rows;
} direct_product;

static bool multiply_columns(void *context, int begin, int end)
{
    const direct_product *direct = context;
    const egp_integer_product *job = direct->job;
    for (size_t j = (size_t)begin; j < (size_t)end; j++)
        for (size_t l = 0; l < (size_t)job->inner; l++) {
            mpz_srcptr factor = job->right + j * (size_t)job->inner + l;
            for (size_t entry = direct->start[l]; mpz_sgn(factor) && entry < direct->start[l + 1]; entry++) {
                mpz_ptr sum = job->product + j * (size_t)job->rows + direct->rows[entry];
                mpz_srcptr other = job->left + l * (size_t)job->rows + direct->rows[entry];
                (job->sign > 0 ? mpz_addmul : mpz_submul)(sum, other, factor);
            }
        }
    return true;
}

static eigp_status multiply_planes(const egp_integer_product *job)
{
    size_t left_count = count_nonzeros(job->left, (size_t)job->rows * (size_t)job->inner);
    size_t right_count = count_nonzeros(job->right, (size_t)job->inner * (size_t)job->columns);
    double cost =
        (double)left_count * (double)right_count / job->inner * term_cost(job->left_bits, job->right_bits);
    if (cost == 0)
        return EIGP_OK;
    if (egp_sliced_cost(job) < cost)
        return egp_sliced_multiply(job);
    direct_product direct = {job, egp_allocate((size_t)job->inner + 1, sizeof(size_t)),
                             egp_allocate(left_count, sizeof(int))};
    eigp_status status = direct.start && direct.rows ? EIGP_OK : EGP_NO_MEMORY();
    if (status == EIGP_OK) {
        size_t count = direct.start[0] = 0;
        for (size_t l = 0; l < (size_t)job->inner; direct.start[++l] = count)
            for (int i = 0; i < job->rows; i++)
                if (mpz_sgn(job->left + l * (size_t)job->rows + i))
                    direct.rows[count++] = i;
        egp_parallel_for(job->columns, cost / job->columns, multiply_columns, &direct);
    }
    egp_free(direct.start);
    egp_free(direct.rows);
    return status;
}

/* Adds what the error of one factor does to the product (Lemma fixed-point). */
static eigp_status add_error(egp_fixed *product, egp_magnitude error, const egp_fixed *other, bool by_rows)
{
    egp_magnitude norm;
    if (error.fraction == 0)
        return EIGP_OK;
    EGP_TRY(egp_fixed_norm(&norm, other, by_rows));
    product->error = egp_magnitude_add(product->error, egp_magnitude_multiply(error, norm));
    return EIGP_OK;
}

eigp_status egp_fixed_multiply(egp_fixed *product, const egp_fixed *left, const egp_fixed *right)
{
    EGP_TRY(egp_fixed_new(product, left->rows, right->columns, left->im || right->im));
    product->exponent = left->exponent + right->exponent;
    egp_integer_product job = {left->rows, left->columns, right->columns, .left_bits = egp_fixed_bits(left),
                               .right_bits = egp_fixed_bits(right)};
    eigp_status status = add_error(product, left->error, right, false);
    if (status == EIGP_OK)
        status = add_error(product, right->error, left, true);
    for (int i = 0; i < 4 && status == EIGP_OK; i++) {
        bool left_imaginary = i / 2, right_imaginary = i % 2;
        job.left = left_imaginary ? left->im : left->re;
        job.right = right_imaginary ? right->im : right->re;
        job.product = left_imaginary != right_imaginary ? product->im : product->re;
        job.sign = left_imaginary && right_imaginary ? -1 : 1;
        if (job.left && job.right)
            status = multiply_planes(&job);
    }
    if (status < 0)
        egp_fixed_free(product);
    return status;
}
