/* A product of integer matrices term by term, past the zeros of both factors. */
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "mp/limbs.h"
#include "mp/product.h"

double egp_direct_term_cost(long left_bits, long right_bits)
{
    double longer = egp_limbs_for(egp_longer(left_bits, right_bits));
    double shorter = egp_limbs_for(egp_shorter(left_bits, right_bits));
    return 10 + longer * (0.5 + 0.4 * fmin(shorter, 5 * sqrt(shorter)));
}

typedef struct {
    const egp_fixed *product, *left, *right;
    size_t *starts; /* of each column of each plane of the left factor, in `rows` */
    int *rows;      /* of its nonzeros */
} direct_product;

/* sum += a b, in two's complement. `term` has room for a b. */
static inline void add_term(mp_limb_t *sum, int width, const mp_limb_t *a, int a_count, const mp_limb_t *b,
                            int b_count, bool is_negative, mp_limb_t *term)
{
    if (a_count >= b_count)
        mpn_mul(term, a, a_count, b, b_count);
    else
        mpn_mul(term, b, b_count, a, a_count);
    mp_limb_t mask = 0 - (mp_limb_t)is_negative;
    egp_double_limb carry = is_negative;
    for (int i = 0; i < width; i++, carry >>= 64) {
        carry += (egp_double_limb)sum[i] + ((i < a_count + b_count ? term[i] : 0) ^ mask);
        sum[i] = (mp_limb_t)carry;
    }
}

static void add_planes(const direct_product *job, int j, int left_plane, int right_plane, mp_limb_t *term)
{
    const egp_fixed *product = job->product, *left = job->left, *right = job->right;
    const size_t *starts = job->starts + (size_t)left_plane * (size_t)left->columns;
    size_t sums = egp_fixed_at(product, left_plane ^ right_plane, 0, j);
    for (int l = 0; l < right->rows; l++) {
        size_t factor = egp_fixed_at(right, right_plane, l, j), column = egp_fixed_at(left, left_plane, 0, l);
        int size = left_plane && right_plane ? -right->sizes[factor] : right->sizes[factor];
        for (size_t entry = starts[l]; size != 0 && entry < starts[l + 1]; entry++) {
            size_t row = (size_t)job->rows[entry];
            add_term(egp_fixed_limbs(product, sums + row), product->width,
                     egp_fixed_limbs(left, column + row), abs(left->sizes[column + row]),
                     egp_fixed_limbs(right, factor), abs(size), (left->sizes[column + row] < 0) != (size < 0),
                     term);
        }
    }
}

static bool multiply_columns(void *context, int begin, int end)
{
    const direct_product *job = context;
    const egp_fixed *product = job->product;
    mp_limb_t *term = egp_allocate((size_t)job->left->width + (size_t)job->right->width, sizeof *term);
    if (!term)
        return false;
    for (int j = begin; j < end; j++) {
        for (int plane = 0; plane < egp_fixed_planes(product); plane++)
            memset(egp_fixed_limbs(product, egp_fixed_at(product, plane, 0, j)), 0,
                   (size_t)product->rows * (size_t)product->width * sizeof *term);
        for (int left_plane = 0; left_plane < egp_fixed_planes(job->left); left_plane++)
            for (int right_plane = 0; right_plane < egp_fixed_planes(job->right); right_plane++)
                add_planes(job, j, left_plane, right_plane, term);
        for (int plane = 0; plane < egp_fixed_planes(product); plane++)
            for (size_t at = egp_fixed_at(product, plane, 0, j); at < egp_fixed_at(product, plane, 0, j + 1);
                 at++)
                product->sizes[at] = egp_limbs_from_complement(egp_fixed_limbs(product, at), product->width);
    }
    egp_free(term);
    return true;
}

eigp_status egp_multiply_directly(const egp_fixed *product, const egp_fixed *left, const egp_fixed *right,
                                  double cost)
{
    size_t lines = (size_t)left->columns * (size_t)egp_fixed_planes(left), count = 0;
    for (size_t at = 0; at < lines * (size_t)left->rows; at++)
        count += left->sizes[at] != 0;
    direct_product job = {product, left, right, egp_allocate(lines + 1, sizeof(size_t)),
                          egp_allocate(count, sizeof(int))};
    bool has_memory = job.starts && job.rows;
    if (has_memory) {
        count = job.starts[0] = 0;
        for (size_t line = 0, at = 0; line < lines; job.starts[++line] = count)
            for (int i = 0; i < left->rows; i++)
                if (left->sizes[at++] != 0)
                    job.rows[count++] = i;
        has_memory = egp_parallel_for(right->columns, cost / right->columns + 5.0 * left->rows,
                                      multiply_columns, &job);
    }
    egp_free(job.starts);
    egp_free(job.rows);
    return has_memory ? EIGP_OK : EGP_NO_MEMORY();
}
