/* Which eigenvalues the claims must cover, and which they may (Lemma check-expected). */
#ifndef EGP_CHECK_EXPECTED_H
#define EGP_CHECK_EXPECTED_H

#include "check/report.h"

/* For each site: how many claims it needs, and how many it may take. */
typedef struct {
    int *needed, *room;
} egp_quota;

/* The enclosures may leave the true quota open. It lies between these two. */
typedef struct {
    egp_quota strict, lenient;
    int *counts;
} egp_expected;

eigp_status egp_expected_new(egp_expected *expected, const eigp_report *report, eigp_expect expect);
void egp_expected_free(egp_expected *expected);

/* The earliest place of a site's eigenvalues in the report's order, in which the lowest are expected. */
double egp_expected_place(const eigp_report *report, const egp_site *site);

#endif
