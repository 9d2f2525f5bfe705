#include "mp/sliced.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "kernel/product.h"

_Static_assert(GMP_NUMB_BITS == 64, "slices are cut from 64-bit limbs");

/* The output is made in square tiles of this side, to bound the memory of the slices. */
enum { TILE = 320 };

typedef struct {
    int width, left, right; /* bits in a slice, and the slices of each factor */
} slicing;

/* Lemma sliced-product: every partial sum is an integer below 2^53. */
static slicing choose_slicing(const egp_integer_product *job)
{
    for (int width = 26;; width--) {
        slicing cut = {width, (int)((job->left_bits + width - 1) / width),
                       (int)((job->right_bits + width - 1) / width)};
        if (egp_scale((double)job->inner * (double)egp_shorter(cut.left, cut.right), 2L * width) <= 0x1p53)
            return cut;
    }
}

double egp_sliced_cost(const egp_integer_product *job)
{
    slicing cut = choose_slicing(job);
    double outputs = (double)job->rows * job->columns, pairs = (double)cut.left * cut.right;
    return pairs * (150 + outputs * (0.5 + 0.05 * job->inner)) +
           outputs * (40 + 3.0 * (cut.left + cut.right)) +
           3.0 * job->inner *
               ((double)job->rows * cut.left * ceil((double)job->columns / TILE) +
                (double)job->columns * cut.right);
}

/* A block of an integer matrix, and its slices one after another. */
typedef struct {
    mpz_srcptr integers;
    int leading, rows, columns, width, count;
    double *slices;
} sliced_block;

static egp_balls slice_of(const sliced_block *block, int slice)
{
    size_t size = (size_t)block->rows * (size_t)block->columns;
    return (egp_balls){block->rows, block->columns, block->slices + (size_t)slice * size, NULL, NULL};
}

static bool cut_columns(void *context, int begin, int end)
{
    const sliced_block *block = context;
    size_t size = (size_t)block->rows * (size_t)block->columns;
    mp_limb_t mask = ((mp_limb_t)1 << block->width) - 1;
    for (int j = begin; j < end; j++)
        for (int i = 0; i < block->rows; i++) {
            mpz_srcptr integer = block->integers + (size_t)j * (size_t)block->leading + i;
            double *out = block->slices + (size_t)j * (size_t)block->rows + i, sign = mpz_sgn(integer);
            for (long slice = 0, bit = 0; slice < block->count; slice++, bit += block->width, out += size) {
                mp_limb_t bits = mpz_getlimbn(integer, bit / 64) >> bit % 64;
                if (bit % 64 + block->width > 64)
                    bits |= mpz_getlimbn(integer, bit / 64 + 1) << 1 << (63 - bit % 64);
                *out = sign * (double)(long)(bits & mask);
            }
        }
    return true;
}

typedef struct {
    sliced_block sums; /* slice s holds the products of weight 2^(s width) */
    mpz_ptr product;
    int sign;
} gathering;

/* Writes sign times the weighted sum as digits; returns false if that is negative. */
static bool propagate_carries(mp_limb_t *limbs, size_t limb_count, const sliced_block *sums, size_t at,
                              long sign)
{
    size_t size = (size_t)sums->rows * (size_t)sums->columns;
    long carry = 0, base = 1L << sums->width;
    memset(limbs, 0, limb_count * sizeof *limbs);
    for (long slice = 0, bit = 0; slice < sums->count || carry > 0; slice++, bit += sums->width) {
        carry += slice < sums->count ? sign * (long)sums->slices[(size_t)slice * size + at] : 0;
        mp_limb_t digit = (mp_limb_t)carry & (mp_limb_t)(base - 1);
        limbs[bit / 64] |= digit << bit % 64;
        if (bit % 64 + sums->width > 64)
            limbs[bit / 64 + 1] |= digit >> (64 - bit % 64);
        carry = carry >= 0 ? carry >> sums->width : ~(~carry >> sums->width);
    }
    return carry == 0;
}

static bool gather_columns(void *context, int begin, int end)
{
    const gathering *job = context;
    const sliced_block *sums = &job->sums;
    size_t limb_count = (size_t)sums->count * (size_t)sums->width / 64 + 3;
    mp_limb_t *limbs = egp_allocate(limb_count, sizeof *limbs);
    for (int j = begin; limbs && j < end; j++)
        for (int i = 0; i < sums->rows; i++) {
            size_t at = (size_t)j * (size_t)sums->rows + (size_t)i;
            long sign = propagate_carries(limbs, limb_count, sums, at, 1) ? 1 : -1;
            if (sign < 0)
                propagate_carries(limbs, limb_count, sums, at, -1);
            mpz_t term;
            mpz_ptr sum = job->product + (size_t)j * (size_t)sums->leading + i;
            mpz_add(sum, sum, mpz_roinit_n(term, limbs, sign * job->sign * (mp_size_t)limb_count));
        }
    bool had_memory = limbs != NULL;
    egp_free(limbs);
    return had_memory;
}

static void multiply_slices(const sliced_block *sums, const sliced_block *left, const sliced_block *right)
{
    for (int l = 0; l < left->count; l++)
        for (int r = 0; r < right->count; r++) {
            egp_balls sum = slice_of(sums, l + r), a = slice_of(left, l), b = slice_of(right, r);
            egp_product_centres(&sum, 1, &a, false, &b, l > 0 && r < right->count - 1);
        }
}

eigp_status egp_sliced_multiply(const egp_integer_product *job)
{
    slicing cut = choose_slicing(job);
    size_t height = (size_t)egp_shorter(job->rows, TILE), breadth = (size_t)egp_shorter(job->columns, TILE);
    size_t left_size = height * (size_t)job->inner * (size_t)cut.left;
    size_t right_size = breadth * (size_t)job->inner * (size_t)cut.right;
    int sum_count = cut.left + cut.right - 1;
    double *space =
        egp_allocate(left_size + right_size + height * breadth * (size_t)sum_count, sizeof *space);
    bool has_memory = space != NULL;
    for (int j = 0; has_memory && j < job->columns; j += TILE) {
        int columns = (int)egp_shorter(job->columns - j, TILE);
        sliced_block right = {job->right + (size_t)j * (size_t)job->inner,
                              job->inner,
                              job->inner,
                              columns,
                              cut.width,
                              cut.right,
                              space + left_size};
        egp_parallel_for(columns, 3.0 * job->inner * cut.right, cut_columns, &right);
        for (int i = 0; has_memory && i < job->rows; i += TILE) {
            int rows = (int)egp_shorter(job->rows - i, TILE);
            sliced_block left = {job->left + i, job->rows, rows, job->inner, cut.width, cut.left, space};
            gathering gather = {
                {NULL, job->rows, rows, columns, cut.width, sum_count, space + left_size + right_size},
                job->product + (size_t)j * (size_t)job->rows + i,
                job->sign};
            egp_parallel_for(job->inner, 3.0 * rows * cut.left, cut_columns, &left);
            multiply_slices(&gather.sums, &left, &right);
            has_memory = egp_parallel_for(columns, rows * (40.0 + 3 * sum_count), gather_columns, &gather);
        }
    }
    egp_free(space);
    return has_memory ? EIGP_OK : EGP_NO_MEMORY();
}
