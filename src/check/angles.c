#include "check/angles.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "check/distance.h"
#include "check/subspace_angles.h"

/* A residual cannot tell a vector from those of eigenvalues within this many times its size. */
enum { RESIDUALS_IN_CLUSTER = 1000 };

typedef struct {
    eigp_report *report;
    const egp_balls *vectors;
    int *leaders;     /* for each site, that of its cluster */
    int *dimensions;  /* for each leader */
    int *members;     /* the claims of one cluster */
    egp_range *sines; /* for each claim, and then for each member */
} measuring;

static bool has_angle(const egp_claim *claim)
{
    return egp_claim_has(claim, EIGP_MEASURE_ERROR) && !(claim->faults & EIGP_FAULT_NO_VECTOR);
}

static int leader_of(int *leaders, int site)
{
    while (leaders[site] != site)
        site = leaders[site] = leaders[leaders[site]];
    return site;
}

/* Any clusters give true angles, so this needs no proof. */
static void form_clusters(const eigp_report *report, int *leaders)
{
    const egp_spectrum *spectrum = &report->spectrum;
    for (int k = 0; k < spectrum->proved; k++)
        leaders[k] = k;
    for (int i = 0; i < report->count; i++) {
        const egp_claim *claim = &report->claims[i];
        if (!has_angle(claim))
            continue;
        const egp_site *own = &spectrum->sites[claim->site];
        double radius = fmin(egp_site_tolerance(report, own).low, RESIDUALS_IN_CLUSTER * claim->residual);
        egp_disc centre = egp_site_centre(own);
        for (int k = 0; k < spectrum->proved; k++) {
            egp_disc other = egp_site_centre(&spectrum->sites[k]);
            if (fabs(other.re - centre.re) <= radius && fabs(other.im - centre.im) <= radius) {
                int leader = leader_of(leaders, claim->site);
                leaders[leader_of(leaders, k)] = leader;
            }
        }
    }
    for (int k = 0; k < spectrum->proved; k++)
        leaders[k] = leader_of(leaders, k);
}

static egp_disc disc_around(eigp_box box)
{
    double re = box.re_lo / 2 + box.re_hi / 2, im = box.im_lo / 2 + box.im_hi / 2;
    double across = egp_max(box.re_hi - re, re - box.re_lo), up = egp_max(box.im_hi - im, im - box.im_lo);
    return (egp_disc){re, im, egp_above(across + up)};
}

/* One column of a site's proved basis, into a ball column with all planes. EIGP_WIDE if there is none. */
static eigp_status read_column(egp_balls to, const egp_site *site, int column, eigp_box *entries)
{
    if (!eigp_result_has_vectors(site->result, site->number))
        return EIGP_WIDE;
    EGP_TRY(eigp_result_vector(site->result, site->number, column, entries));
    for (int row = 0; row < to.rows; row++)
        egp_balls_set(&to, (size_t)row, disc_around(entries[row]));
    return EIGP_OK;
}

/* Leaves the centres, and returns the Frobenius norm of the radii. */
static double shed_radii(egp_balls *basis)
{
    double error = egp_norm2(basis->rad, NULL, egp_balls_size(basis));
    basis->rad = NULL;
    return error;
}

static void copy_column(egp_balls to, const egp_balls *vectors, int j)
{
    egp_balls from = egp_balls_view(vectors, j, 1);
    size_t bytes = (size_t)from.rows * sizeof(double);
    memcpy(to.re, from.re, bytes);
    if (to.im && from.im)
        memcpy(to.im, from.im, bytes);
    else if (to.im)
        memset(to.im, 0, bytes);
}

static int dimension_of(const measuring *job, const egp_claim *claim)
{
    return has_angle(claim) ? job->dimensions[job->leaders[claim->site]] : 0;
}

static bool measure_lines(void *context, int begin, int end)
{
    const measuring *job = context;
    const eigp_report *report = job->report;
    egp_balls room = {0};
    eigp_box *entries = egp_allocate((size_t)report->order, sizeof *entries);
    bool has_room = entries && egp_balls_new(&room, report->order, 2, EGP_IMAGINARY | EGP_RADII) == EIGP_OK;
    for (int i = begin; i < end && has_room; i++) {
        const egp_claim *claim = &report->claims[i];
        egp_balls x = egp_balls_view(&room, 0, 1), vector = egp_balls_view(&room, 1, 1);
        if (dimension_of(job, claim) != 1 ||
            read_column(x, &report->spectrum.sites[claim->site], 0, entries) != EIGP_OK)
            continue;
        vector.rad = NULL;
        copy_column(vector, job->vectors, i);
        double error = shed_radii(&x);
        job->sines[i] = egp_line_sine(&x, error, &vector);
    }
    egp_balls_free(&room);
    egp_free(entries);
    return has_room;
}

/* Puts the proved bases of a cluster's sites side by side. EIGP_WIDE if one is lacking. */
static eigp_status gather_basis(const measuring *job, int leader, egp_balls *basis)
{
    const egp_spectrum *spectrum = &job->report->spectrum;
    eigp_box *entries = egp_allocate((size_t)basis->rows, sizeof *entries);
    eigp_status status = entries ? EIGP_OK : EGP_NO_MEMORY();
    for (int k = 0, filled = 0; k < spectrum->proved; k++)
        for (int column = 0;
             job->leaders[k] == leader && column < spectrum->sites[k].count && status == EIGP_OK; column++)
            status = read_column(egp_balls_view(basis, filled++, 1), &spectrum->sites[k], column, entries);
    egp_free(entries);
    bool is_complex = false;
    for (size_t at = 0; at < egp_balls_size(basis) && status == EIGP_OK && !is_complex; at++)
        is_complex = basis->im[at] != 0;
    basis->im = is_complex ? basis->im : NULL;
    return status;
}

static eigp_status measure_cluster(const measuring *job, int leader)
{
    const eigp_report *report = job->report;
    int count = 0;
    for (int i = 0; i < report->count; i++)
        if (has_angle(&report->claims[i]) && job->leaders[report->claims[i].site] == leader)
            job->members[count++] = i;
    if (count == 0)
        return EIGP_OK;
    egp_balls basis, own = {0};
    egp_range *sines = job->sines + report->count;
    EGP_TRY(egp_balls_new(&basis, report->order, job->dimensions[leader], EGP_IMAGINARY | EGP_RADII));
    eigp_status status = gather_basis(job, leader, &basis);
    if (status == EIGP_OK)
        status = egp_balls_new(&own, report->order, count, egp_imaginary_if(job->vectors->im != NULL));
    if (status == EIGP_OK) {
        for (int j = 0; j < count; j++)
            copy_column(egp_balls_view(&own, j, 1), job->vectors, job->members[j]);
        double error = shed_radii(&basis);
        status = egp_subspace_sines(sines, &basis, error, &own);
    }
    for (int j = 0; j < count && status == EIGP_OK; j++)
        job->sines[job->members[j]] = sines[j];
    egp_balls_free(&basis);
    egp_balls_free(&own);
    return status;
}

static double arcsine(double sine, mpfr_rnd_t direction)
{
    MPFR_DECL_INIT(angle, DBL_MANT_DIG);
    mpfr_set_d(angle, sine < 1 ? sine : 1, direction);
    mpfr_asin(angle, angle, direction);
    return mpfr_get_d(angle, direction);
}

static eigp_status measure_all(measuring *job)
{
    eigp_report *report = job->report;
    form_clusters(report, job->leaders);
    for (int k = 0; k < report->spectrum.proved; k++)
        job->dimensions[job->leaders[k]] += report->spectrum.sites[k].count;
    for (int i = 0; i < report->count; i++)
        job->sines[i] = (egp_range){0, 1};
    if (!egp_parallel_for(report->count, 20.0 * report->order, measure_lines, job))
        return EGP_NO_MEMORY();
    for (int k = 0; k < report->spectrum.proved; k++)
        if (job->dimensions[k] > 1 && job->dimensions[k] < report->order)
            EGP_TRY(measure_cluster(job, k));
    for (int i = 0; i < report->count; i++) {
        egp_claim *claim = &report->claims[i];
        claim->dimension = dimension_of(job, claim);
        egp_range sine = claim->dimension == report->order ? (egp_range){0, 0} : job->sines[i];
        if (has_angle(claim))
            egp_claim_measure(claim, EIGP_MEASURE_ANGLE,
                              (egp_range){arcsine(sine.low, MPFR_RNDD), arcsine(sine.high, MPFR_RNDU)});
    }
    return EIGP_OK;
}

eigp_status egp_measure_angles(eigp_report *report, const egp_balls *vectors)
{
    measuring job = {.report = report,
                     .vectors = vectors,
                     .leaders = egp_allocate((size_t)report->spectrum.proved, sizeof(int)),
                     .dimensions = egp_allocate_zeroed((size_t)report->spectrum.proved, sizeof(int)),
                     .members = egp_allocate((size_t)report->count, sizeof(int)),
                     .sines = egp_allocate((size_t)report->count, 2 * sizeof(egp_range))};
    eigp_status status =
        job.leaders && job.dimensions && job.members && job.sines ? measure_all(&job) : EGP_NO_MEMORY();
    egp_free(job.leaders);
    egp_free(job.dimensions);
    egp_free(job.members);
    egp_free(job.sines);
    return status;
}
