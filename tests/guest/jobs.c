#include "jobs.h"

#include "support/harness.h"

#include <lapacke.h>
#include <string.h>

#define RECIPE(order, ...)                                                                                   \
    {                                                                                                        \
        .n = (order), .mixing = 3 * (order), .base = 10, __VA_ARGS__                                         \
    }

static const job_kind KINDS[] = {
    {"simple", RECIPE(6, .places = 2), .asked = {.has_vectors = true}},
    {"complex, unit vectors", RECIPE(5, .places = 1, .is_complex = true),
     .asked = {.has_vectors = true, .is_unit = true}},
    {"Krawczyk", RECIPE(5, .places = 1), .asked = {.method = EIGP_METHOD_KRAWCZYK}},
    {"reducible", RECIPE(7, .places = 1, .shape = SHAPE_REDUCIBLE), .asked = {0}},
    {"repeated", RECIPE(7, .shape = SHAPE_HERMITIAN, .values = VALUES_REPEATED),
     .asked = {.has_vectors = true}},
    {"Jordan blocks", RECIPE(6, .places = 1, .values = VALUES_JORDAN), .asked = {.has_vectors = true}},
    {"close, with vectors", RECIPE(7, .places = 1, .values = VALUES_CLOSE), .asked = {.has_vectors = true}},
    {"graded", RECIPE(6, .places = 1, .values = VALUES_GRADED), .asked = {.has_vectors = true}},
    {"close", RECIPE(6, .places = 1, .values = VALUES_CLOSE), .asked = {0}},
    {"60 digits", RECIPE(4, .places = 3), .asked = {.digits = 60, .has_vectors = true}},
    {"subnormal", RECIPE(4, .places = 1, .scale = -312), .asked = {.has_vectors = true}},
    {"huge", RECIPE(4, .places = 1, .scale = 295), .asked = {0}},
    {"definite pencil", RECIPE(5, .places = 1, .shape = SHAPE_DEFINITE_PENCIL),
     .asked = {.has_vectors = true}},
    {"general pencil", RECIPE(5, .places = 1, .shape = SHAPE_GENERAL_PENCIL), .asked = {.digits = 30}},
    {"singular mass", RECIPE(5, .places = 1, .shape = SHAPE_LUMPED_PENCIL), .asked = {0}},
    {"selection", RECIPE(6, .places = 1, .shape = SHAPE_HERMITIAN), .asked = {.smallest = 2}},
    {"radius", RECIPE(4, .places = 1, .shape = SHAPE_HERMITIAN), .asked = {.is_uncertain = true},
     .radius = "1.5e-9"},
    {"guess", RECIPE(5, .places = 0), .asked = {.has_vectors = true}, .entry = BY_GUESS},
    {"check", RECIPE(5, .places = 0), .entry = BY_CHECK},
    {"check, symmetric", RECIPE(5, .places = 1, .shape = SHAPE_HERMITIAN), .entry = BY_CHECK},
    {"pair", RECIPE(5, .places = 0), .entry = BY_PAIR},
    {"sparse", {.n = 600}, .asked = {.smallest = 2}, .entry = BY_SPARSE, .is_large = true},
    {"sparse, 30 digits",
     {.n = 600},
     .asked = {.smallest = 1, .digits = 30},
     .entry = BY_SPARSE,
     .is_large = true},
    {"large", {.n = 96, .mixing = 300, .places = 2, .base = 10}, .asked = {.digits = 25}, .is_large = true},
};
enum { JOB_COUNT = sizeof KINDS / sizeof KINDS[0] };

/* 5 times an orthogonal matrix that rotates the pairs of rows (first, first + 1), (first + 2, first + 3)...
 */
static long rotations(int n, int first, int i, int j)
{
    int partner = (i + first) % 2 == 0 ? i + 1 : i - 1;
    if (partner < 0 || partner >= n)
        return i == j ? 5 : 0;
    return i == j ? 3 : j == partner ? 4 * (j - i) : 0;
}

/* 25 times an orthogonal band matrix that links all rows. */
static long mixer(int n, int i, int j)
{
    long sum = 0;
    for (int k = i > 0 ? i - 1 : 0; k <= i + 1 && k < n; k++)
        sum += rotations(n, 0, i, k) * rotations(n, 1, k, j);
    return sum;
}

/* An irreducible band matrix with the eigenvalues 1, 2, ..., n. */
static char *sparse_text(int n)
{
    enum { BAND = 4 };
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream);
    fprintf(stream, "%%%%MatrixMarket matrix coordinate real symmetric\n%d %d %d\n", n, n,
            (BAND + 1) * n - BAND * (BAND + 1) / 2);
    for (int j = 0; j < n; j++)
        for (int i = j; i <= j + BAND && i < n; i++) {
            long sum = 0;
            for (int k = i > BAND ? i - BAND : 0; k <= i + BAND && k < n; k++)
                sum += mixer(n, i, k) * (k + 1) * mixer(n, j, k);
            fprintf(stream, "%d %d %lde-4\n", i + 1, j + 1, 16 * sum); /* 1/625 is 16e-4 */
        }
    REQUIRE(fclose(stream) == 0);
    return text;
}

static void solve_with_dgeev(job *task)
{
    int n = task->truth.n;
    size_t size = (size_t)n * n;
    double *copy = calloc(size, sizeof(double));
    task->a = calloc(size, sizeof(double));
    task->vectors = calloc(size, sizeof(double));
    task->values = calloc(n, 2 * sizeof(double));
    REQUIRE(copy && task->a && task->vectors && task->values);
    for (size_t k = 0; k < size; k++) {
        RATIONAL(rounded);
        copy[k] = task->a[k] = mpq_get_d(task->truth.a.entries[k].re);
        rational_set_doubles(&rounded, copy[k], 0);
        REQUIRE(task->kind->entry != BY_GUESS || rational_equal(&rounded, &task->truth.a.entries[k]));
    }
    REQUIRE(LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', n, copy, n, task->values, task->values + n, NULL, 1,
                          task->vectors, n) == 0);
    free(copy);
    if (task->kind->entry == BY_CHECK)
        task->values[0] += 1e-3; /* so that the check has a failure to prove */
}

static job prepare(const job_kind *kind, random_source *random)
{
    job task = {.kind = kind};
    if (kind->entry == BY_SPARSE) {
        task.a_text = sparse_text(kind->recipe.n);
        return task;
    }
    task.truth = spectrum_plant(&kind->recipe, random);
    task.a_text = rationals_text(&task.truth.a);
    task.b_text = task.truth.b.entries ? rationals_text(&task.truth.b) : NULL;
    if (kind->entry != BY_VERIFY)
        solve_with_dgeev(&task);
    return task;
}

const job *all_jobs(int *count)
{
    static job jobs[JOB_COUNT];
    if (!jobs[0].kind) {
        random_source random = random_start(7);
        for (int k = 0; k < JOB_COUNT; k++)
            jobs[k] = prepare(&KINDS[k], &random);
    }
    *count = JOB_COUNT;
    return jobs;
}
