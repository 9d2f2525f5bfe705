#include "check/angles.h"

#include "base/error.h"
#include "base/memory.h"
#include "check/distance.h"
#include "check/subspace.h"

/* A residual cannot tell a vector from those of eigenvalues within this many times its size. */
enum { RESIDUALS_IN_CLUSTER = 1000 };

typedef struct {
    eigp_report *report;
    const egp_balls *vectors;
    int *leaders; /* for each site, that of its cluster */
    int *members; /* the claims of one cluster */
    int member_count;
    egp_range *sines;
    eigp_box *entries;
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

/* Puts the proved bases of a cluster's sites side by side. EIGP_WIDE if one is lacking. */
static eigp_status gather_basis(const measuring *job, int leader, egp_balls *basis)
{
    const egp_spectrum *spectrum = &job->report->spectrum;
    bool is_complex = false;
    size_t at = 0;
    for (int k = 0; k < spectrum->proved; k++) {
        const egp_site *site = &spectrum->sites[k];
        for (int column = 0; job->leaders[k] == leader && column < site->count; column++) {
            if (!eigp_result_has_vectors(site->result, site->number))
                return EIGP_WIDE;
            EGP_TRY(eigp_result_vector(site->result, site->number, column, job->entries));
            for (int row = 0; row < basis->rows; row++) {
                egp_disc entry = disc_around(job->entries[row]);
                is_complex = is_complex || entry.im != 0;
                egp_balls_set(basis, at++, entry);
            }
        }
    }
    basis->im = is_complex ? basis->im : NULL;
    return EIGP_OK;
}

static eigp_status gather_vectors(const measuring *job, egp_balls *own)
{
    const egp_balls *all = job->vectors;
    size_t bytes = (size_t)all->rows * sizeof(double);
    EGP_TRY(egp_balls_new(own, all->rows, job->member_count, egp_imaginary_if(all->im != NULL)));
    for (int j = 0; j < job->member_count; j++) {
        egp_balls from = egp_balls_view(all, job->members[j], 1), to = egp_balls_view(own, j, 1);
        memcpy(to.re, from.re, bytes);
        if (to.im && from.im)
            memcpy(to.im, from.im, bytes);
    }
    return EIGP_OK;
}

static eigp_status bound_sines(const measuring *job, int leader, int dimension)
{
    egp_balls basis, own = {0};
    EGP_TRY(egp_balls_new(&basis, job->vectors->rows, dimension, EGP_IMAGINARY | EGP_RADII));
    eigp_status status = gather_basis(job, leader, &basis);
    if (status == EIGP_OK)
        status = gather_vectors(job, &own);
    if (status == EIGP_OK) {
        double error = egp_norm2(basis.rad, NULL, egp_balls_size(&basis));
        basis.rad = NULL;
        status = egp_subspace_sines(job->sines, &basis, error, &own);
    }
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

static eigp_status measure_cluster(measuring *job, int leader)
{
    eigp_report *report = job->report;
    int dimension = 0;
    job->member_count = 0;
    for (int i = 0; i < report->count; i++)
        if (has_angle(&report->claims[i]) && job->leaders[report->claims[i].site] == leader)
            job->members[job->member_count++] = i;
    if (job->member_count == 0)
        return EIGP_OK;
    for (int k = 0; k < report->spectrum.proved; k++)
        dimension += job->leaders[k] == leader ? report->spectrum.sites[k].count : 0;
    for (int j = 0; j < job->member_count; j++)
        job->sines[j] = (egp_range){0, dimension == report->order ? 0 : 1};
    if (dimension < report->order)
        EGP_TRY(bound_sines(job, leader, dimension));
    for (int j = 0; j < job->member_count; j++) {
        egp_claim *claim = &report->claims[job->members[j]];
        egp_range angle = {arcsine(job->sines[j].low, MPFR_RNDD), arcsine(job->sines[j].high, MPFR_RNDU)};
        egp_claim_measure(claim, EIGP_MEASURE_ANGLE, angle);
        claim->dimension = dimension;
    }
    return EIGP_OK;
}

eigp_status egp_measure_angles(eigp_report *report, const egp_balls *vectors)
{
    measuring job = {.report = report,
                     .vectors = vectors,
                     .leaders = egp_allocate((size_t)report->spectrum.proved, sizeof(int)),
                     .members = egp_allocate((size_t)report->count, sizeof(int)),
                     .sines = egp_allocate((size_t)report->count, sizeof(egp_range)),
                     .entries = egp_allocate((size_t)report->order, sizeof(eigp_box))};
    eigp_status status = job.leaders && job.members && job.sines && job.entries ? EIGP_OK : EGP_NO_MEMORY();
    if (status == EIGP_OK)
        form_clusters(report, job.leaders);
    for (int k = 0; k < report->spectrum.proved && status == EIGP_OK; k++)
        if (job.leaders[k] == k)
            status = measure_cluster(&job, k);
    egp_free(job.leaders);
    egp_free(job.members);
    egp_free(job.sines);
    egp_free(job.entries);
    return status;
}
