/* A potential is the logarithm of a column's scale. Each pair of entries asks for a difference of two. */
#include "lapack/approx_chains.h"

#include "base/error.h"
#include "base/memory.h"

/* In bits. A scaling changes a condition number by at most its range, and binary64 can spare this much. */
enum { WORTHWHILE_RANGE = 8 };

typedef struct {
    int i, j;
    double weight;
} edge;

typedef struct {
    const egp_balls *moduli;
    int n, *queue, *roots;
    double *along_forest, *fitted, *degrees, *residual, *direction, *image;
    edge *edges;
    size_t edge_count;
} graph;

static double modulus(const graph *work, int i, int j)
{
    return work->moduli->re[egp_at(work->moduli, i, j)];
}

static bool is_edge(const graph *work, int i, int j)
{
    return modulus(work, i, j) != 0 && modulus(work, j, i) != 0;
}

static double asked_difference(const graph *work, int i, int j)
{
    return log2(modulus(work, i, j) / modulus(work, j, i)) / 2;
}

/* Exact where the differences add up to zero round every cycle, however graded the entries are. */
static void follow_forest(const graph *work)
{
    double *potentials = work->along_forest;
    for (int i = 0; i < work->n; i++)
        work->roots[i] = -1;
    for (int next = 0, root = 0, found = 0; found < work->n; next++) {
        if (next == found) {
            while (work->roots[root] >= 0)
                root++;
            work->queue[found++] = work->roots[root] = root;
        }
        for (int i = 0, j = work->queue[next]; i < work->n; i++)
            if (work->roots[i] < 0 && is_edge(work, i, j)) {
                work->queue[found++] = i;
                work->roots[i] = root;
                potentials[i] = potentials[j] + asked_difference(work, i, j);
            }
    }
}

/* An edge weighs what its entries would if they were even, so that small ones cannot outvote large ones. */
static eigp_status list_edges(graph *work)
{
    size_t most = 0;
    for (int j = 0; j < work->n; j++)
        for (int i = j + 1; i < work->n; i++)
            most += modulus(work, i, j) != 0;
    if (!(work->edges = egp_allocate(most, sizeof *work->edges)))
        return EGP_NO_MEMORY();
    for (int j = 0; j < work->n; j++)
        for (int i = j + 1; i < work->n; i++) {
            if (!is_edge(work, i, j))
                continue;
            double weight = sqrt(modulus(work, i, j) * modulus(work, j, i));
            double miss = asked_difference(work, i, j) - (work->along_forest[i] - work->along_forest[j]);
            work->edges[work->edge_count++] = (edge){i, j, weight};
            work->degrees[i] += weight;
            work->degrees[j] += weight;
            work->residual[i] += weight * miss;
            work->residual[j] -= weight * miss;
        }
    return EIGP_OK;
}

/* Applies the graph's Laplacian to the direction, and returns the direction's energy. */
static double apply_laplacian(const graph *work)
{
    double energy = 0;
    memset(work->image, 0, (size_t)work->n * sizeof(double));
    for (const edge *link = work->edges; link < work->edges + work->edge_count; link++) {
        double difference = work->direction[link->i] - work->direction[link->j];
        work->image[link->i] += link->weight * difference;
        work->image[link->j] -= link->weight * difference;
        energy += link->weight * difference * difference;
    }
    return energy;
}

static double local_miss(const graph *work, int i)
{
    return work->degrees[i] > 0 ? work->residual[i] / work->degrees[i] : 0;
}

/* Least squares, by conjugate gradients from the forest's potentials. Along a chain, local misses of 1 / n^2
 * add up to less than a bit. */
static void fit(const graph *work)
{
    int n = work->n;
    double before = INFINITY;
    for (int step = 0; step < n; step++) {
        double size = 0, largest = 0;
        for (int i = 0; i < n; i++) {
            size += work->residual[i] * local_miss(work, i);
            largest = egp_max(largest, fabs(local_miss(work, i)));
        }
        if (!(largest * n * n > 1))
            break;
        for (int i = 0; i < n; i++)
            work->direction[i] = local_miss(work, i) + size / before * work->direction[i];
        double length = size / apply_laplacian(work);
        for (int i = 0; i < n; i++) {
            work->fitted[i] += length * work->direction[i];
            work->residual[i] -= length * work->image[i];
        }
        before = size;
    }
    for (int i = n - 1; i >= 0; i--) /* a root is the first of its tree, and stays at zero */
        work->fitted[i] += work->along_forest[i] - work->fitted[work->roots[i]];
}

/* How much the square of the Frobenius norm falls, and with it Henrici's departure from normality. */
static double gain_of(const graph *work, const double *potentials)
{
    double least = 0, most = 0, gain = 0;
    for (int i = 0; i < work->n; i++) {
        least = fmin(least, potentials[i]);
        most = egp_max(most, potentials[i]);
    }
    for (int j = 0; most - least > WORTHWHILE_RANGE && j < work->n; j++)
        for (int i = 0; i < work->n; i++) {
            double entry = modulus(work, i, j);
            gain += entry == 0 ? 0
                               : entry * entry *
                                     (1 - 0x1p-30 * (i != j) - exp2(2 * (potentials[j] - potentials[i])));
        }
    return gain;
}

/* NULL for no scaling. */
static const double *choose(const graph *work)
{
    double forest_gain = fmax(gain_of(work, work->along_forest), 0);
    if (gain_of(work, work->fitted) > forest_gain)
        return work->fitted;
    return forest_gain > 0 ? work->along_forest : NULL;
}

eigp_status egp_approx_balance_chains(long *rows, long *columns, bool *has_changed, const egp_balls *moduli)
{
    size_t n = (size_t)moduli->rows;
    double *space = egp_allocate_zeroed(n, 6 * sizeof(double) + 2 * sizeof(int));
    if (!space)
        return EGP_NO_MEMORY();
    graph work = {.moduli = moduli, .n = moduli->rows, .queue = (int *)(space + 6 * n)};
    double **vectors[] = {&work.along_forest, &work.fitted,    &work.degrees,
                          &work.residual,     &work.direction, &work.image};
    for (size_t k = 0; k < 6; k++)
        *vectors[k] = space + k * n;
    work.roots = work.queue + n;
    follow_forest(&work);
    eigp_status status = list_edges(&work);
    if (status == EIGP_OK) {
        fit(&work);
        const double *potentials = choose(&work);
        *has_changed |= potentials != NULL;
        for (size_t i = 0; potentials && i < n; i++) {
            rows[i] -= lround(potentials[i]);
            columns[i] += lround(potentials[i]);
        }
    }
    egp_free(work.edges);
    egp_free(space);
    return status;
}
