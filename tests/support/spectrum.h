/* Eigenproblems with decimal entries whose spectra and invariant subspaces are planted, so known exactly. */
#ifndef TEST_SPECTRUM_H
#define TEST_SPECTRUM_H

#include "random.h"
#include "rational.h"

typedef enum {
    SHAPE_GENERAL,
    SHAPE_REDUCIBLE,
    SHAPE_HERMITIAN,
    SHAPE_DEFINITE_PENCIL,
    SHAPE_INDEFINITE_PENCIL, /* Hermitian, with a mass of either sign */
    SHAPE_LUMPED_PENCIL,     /* Hermitian, with a singular mass */
    SHAPE_GENERAL_PENCIL,
    SHAPE_SINGULAR_MASS,
    SHAPE_COUNT
} spectrum_shape;

typedef enum {
    VALUES_SEPARATE,
    VALUES_REPEATED, /* with a full set of eigenvectors */
    VALUES_JORDAN,
    VALUES_CLOSE,  /* in clusters within clusters, which may be nearly defective */
    VALUES_GRADED, /* over many orders of magnitude */
    VALUES_COUNT
} spectrum_values;

typedef enum {
    STRUCTURE_NONE,
    STRUCTURE_ZERO,      /* most eigenvalues are zero */
    STRUCTURE_AXIS,      /* or imaginary */
    STRUCTURE_SURD,      /* or irrational, and repeated */
    STRUCTURE_NEAR_MISS, /* some look special, in binary64 or modulo the library's primes, and are not */
    STRUCTURE_COUNT
} spectrum_structure;

typedef struct {
    int n;
    spectrum_shape shape;
    spectrum_values values;
    bool is_complex;
    int places;     /* decimal places of the eigenvalues */
    int mixing;     /* how many elementary transformations hide the structure */
    unsigned base;  /* 2 or 10, for the next three */
    int grading;    /* rows and columns are scaled by powers up to this */
    int scale;      /* the power that multiplies A */
    int mass_scale; /* and B */
    spectrum_structure structure;
} spectrum_recipe;

/* The columns of `basis` whose values lie in a set span that set's invariant subspace. Columns from `finite`
 * on belong to infinite eigenvalues. */
typedef struct {
    int n, finite;
    rational_matrix a, b; /* b has no entries without a mass */
    rational_matrix values, basis;
    rational_matrix surd_values, surd_basis; /* if they have entries, sqrt(2) times these is added */
    int *depths; /* how many columns come before each in its Jordan chain; NULL if that is not known */
} planted_spectrum;

planted_spectrum spectrum_plant(const spectrum_recipe *recipe, random_source *random);
/* Mixes, grades and scales a form of the caller's own. */
void spectrum_hide(planted_spectrum *made, const spectrum_recipe *recipe, random_source *random);
void spectrum_free(planted_spectrum *spectrum);

static inline bool shape_is_hermitian(spectrum_shape shape)
{
    return shape >= SHAPE_HERMITIAN && shape <= SHAPE_LUMPED_PENCIL;
}

/* A number of modulus 1 with decimal parts. */
void random_phase(rational *phase, bool is_complex, random_source *random);

#endif
