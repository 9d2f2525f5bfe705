#include "exact/polynomial.h"

#include "exact/null_space.h"

void egp_polynomial_init(egp_polynomial *polynomial)
{
    fmpq_poly_init(polynomial->re);
    fmpq_poly_init(polynomial->im);
}

void egp_polynomial_clear(egp_polynomial *polynomial)
{
    fmpq_poly_clear(polynomial->re);
    fmpq_poly_clear(polynomial->im);
}

/* From the top down, the coefficients must all be real, or real and imaginary in turn. */
bool egp_polynomial_is_symmetric(const egp_polynomial *polynomial, bool is_axis_imaginary)
{
    slong degree = fmpq_poly_degree(polynomial->re);
    for (slong k = 0; k <= degree; k++) {
        const fmpq_poly_struct *absent =
            is_axis_imaginary && (degree - k) % 2 ? polynomial->re : polynomial->im;
        if (k < fmpq_poly_length(absent) && !fmpz_is_zero(fmpq_poly_numref(absent) + k))
            return false;
    }
    return fmpq_poly_degree(polynomial->im) < degree;
}

static void add_coefficient(fmpq_mat_t value, const egp_polynomial *polynomial, slong k, int copies)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (int plane = 0; plane < copies; plane++)
        for (slong i = 0; i < value->r / copies; i++) {
            fmpq_poly_get_coeff_fmpq(coefficient, plane ? polynomial->im : polynomial->re, k);
            fmpq_add(coefficient, coefficient, fmpq_mat_entry(value, copies * i + plane, copies * i));
            egp_rational_set_part(value, copies, i, i, plane, coefficient);
        }
    fmpq_clear(coefficient);
}

/* Horner's rule is charged as a whole, so that a hopeless one does not start. */
eigp_status egp_polynomial_evaluate(fmpq_mat_t value, const egp_polynomial *polynomial,
                                    const fmpq_mat_t matrix, int copies, egp_budget *budget)
{
    slong n = matrix->r, degree = fmpq_poly_degree(polynomial->re);
    double bits = egp_rational_bits(matrix), longest = (double)degree * (bits + 1);
    eigp_status status =
        egp_exact_charge(budget, (double)(degree - 1) * egp_rational_product_cost(n, n, n, longest / 2, bits),
                         (double)n * (double)n * longest / 2);
    fmpq_mat_t product;
    fmpq_mat_init(product, n, n);
    fmpq_mat_zero(value);
    for (slong k = degree; status == EIGP_OK && k >= 0; k--) {
        if (k == degree - 1 && fmpq_mat_is_one(value))
            fmpq_mat_set(product, matrix);
        else if (k < degree)
            fmpq_mat_mul(product, value, matrix);
        fmpq_mat_swap(value, product);
        add_coefficient(value, polynomial, k, copies);
        status = egp_exact_charge(budget, 0, 0);
    }
    fmpq_mat_clear(product);
    return status;
}

/* Newton's method for h(S) = 0. Each step squares a nilpotent matrix. */
eigp_status egp_keep_semisimple_part(fmpq_mat_t matrix, const egp_polynomial *polynomial, int copies,
                                     egp_budget *budget)
{
    egp_polynomial derivative;
    fmpq_mat_t value, slope;
    egp_polynomial_init(&derivative);
    fmpq_poly_derivative(derivative.re, polynomial->re);
    fmpq_poly_derivative(derivative.im, polynomial->im);
    fmpq_mat_init(value, matrix->r, matrix->r);
    fmpq_mat_init(slope, matrix->r, matrix->r);
    eigp_status status;
    while ((status = egp_polynomial_evaluate(value, polynomial, matrix, copies, budget)) == EIGP_OK &&
           !fmpq_mat_is_zero(value) &&
           (status = egp_polynomial_evaluate(slope, &derivative, matrix, copies, budget)) == EIGP_OK &&
           (status = egp_rational_divide(value, slope, copies, budget)) == EIGP_OK)
        fmpq_mat_sub(matrix, matrix, value);
    fmpq_mat_clear(value);
    fmpq_mat_clear(slope);
    egp_polynomial_clear(&derivative);
    return status;
}
