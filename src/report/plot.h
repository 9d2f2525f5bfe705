/* Spectra as an SVG figure, with one panel for each matrix: the real line, or else the complex plane. */
#ifndef EGP_REPORT_PLOT_H
#define EGP_REPORT_PLOT_H

#include "report/writer.h"

/* In the order of drawing. */
typedef enum {
    EGP_MARK_WIDE,
    EGP_MARK_TIGHT,
    EGP_MARK_MISSED, /* a ring around an eigenvalue that another solver left out */
    EGP_MARK_CLAIM_PASSED,
    EGP_MARK_CLAIM_UNDECIDED,
    EGP_MARK_CLAIM_FAILED,
    EGP_MARK_KINDS
} egp_mark_kind;

typedef struct {
    long double bound[4]; /* by eigp_bound; eigenvalues may lie beyond binary64's range */
    egp_mark_kind kind;
    int count;
} egp_plot_mark;

typedef struct {
    char *title;
    egp_plot_mark *marks;
    size_t mark_count;
    long left_out; /* marks that are not finite */
} egp_plot_panel;

struct eigp_plot {
    egp_plot_panel *panels;
    size_t panel_count;
    egp_writer adding; /* writes nothing, and keeps the first failure */
};

#endif
