/* A product of matrices of very long integers. FLINT transforms each entry once, where GMP would do so for
 * each term. */
#include "base/parallel.h"
#include "mp/product.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

double egp_long_cost(egp_product_shape shape)
{
    double limbs = 8 + (double)(shape.left_bits + shape.right_bits) / 64;
    double entries = (double)shape.inner * (shape.rows + shape.columns) + (double)shape.rows * shape.columns;
    return limbs * (4.0 * shape.rows * shape.inner * shape.columns + 10 * log2(limbs) * entries);
}

typedef struct {
    const egp_fixed *product, *left, *right;
    int pieces;
} long_product;

static void init_columns(fmpz_mat_t integers, const egp_fixed *matrix, int plane, int first, int count)
{
    mpz_t view;
    fmpz_mat_init(integers, matrix->rows, count);
    for (int j = 0; j < count; j++)
        for (int i = 0; i < matrix->rows; i++)
            fmpz_set_mpz(fmpz_mat_entry(integers, i, j),
                         egp_fixed_integer(view, matrix, egp_fixed_at(matrix, plane, i, first + j)));
}

static void multiply_plane(const long_product *job, int plane, int first, int count)
{
    fmpz_mat_t sum, term, left, right;
    mpz_t entry;
    fmpz_mat_init(sum, job->product->rows, count);
    fmpz_mat_init(term, job->product->rows, count);
    for (int left_plane = 0; left_plane < egp_fixed_planes(job->left); left_plane++) {
        int right_plane = plane ^ left_plane;
        if (right_plane >= egp_fixed_planes(job->right))
            continue;
        init_columns(left, job->left, left_plane, 0, job->left->columns);
        init_columns(right, job->right, right_plane, first, count);
        fmpz_mat_mul(term, left, right);
        (left_plane && right_plane ? fmpz_mat_sub : fmpz_mat_add)(sum, sum, term);
        fmpz_mat_clear(left);
        fmpz_mat_clear(right);
    }
    mpz_init(entry);
    for (int j = 0; j < count; j++)
        for (int i = 0; i < job->product->rows; i++) {
            fmpz_get_mpz(entry, fmpz_mat_entry(sum, i, j));
            egp_fixed_store(job->product, egp_fixed_at(job->product, plane, i, first + j), entry);
        }
    mpz_clear(entry);
    fmpz_mat_clear(sum);
    fmpz_mat_clear(term);
}

static bool multiply_pieces(void *context, int begin, int end)
{
    const long_product *job = context;
    long columns = job->product->columns;
    int first = (int)(columns * begin / job->pieces), last = (int)(columns * end / job->pieces);
    for (int plane = 0; plane < egp_fixed_planes(job->product); plane++)
        multiply_plane(job, plane, first, last - first);
    return true;
}

/* Each piece transforms the left factor again, so there is only one for each thread. */
eigp_status egp_multiply_long(const egp_fixed *product, const egp_fixed *left, const egp_fixed *right,
                              double cost)
{
    long_product job = {product, left, right, (int)egp_shorter(egp_parallel_threads(), product->columns)};
    egp_parallel_for(job.pieces, cost / job.pieces, multiply_pieces, &job);
    return EIGP_OK;
}
