/* Spectra as an SVG figure, with one panel for each matrix: the real line, or else the complex plane. */
#ifndef CLI_PLOT_H
#define CLI_PLOT_H

#include <eigenproof/eigenproof.h>

#include <stdio.h>

/* In the order of drawing. */
typedef enum {
    MARK_WIDE,
    MARK_TIGHT,
    MARK_MISSED, /* a ring around an eigenvalue that another solver left out */
    MARK_CLAIM_PASSED,
    MARK_CLAIM_UNDECIDED,
    MARK_CLAIM_FAILED,
    MARK_KINDS
} mark_kind;

typedef struct {
    long double bound[4]; /* by eigp_bound; eigenvalues may lie beyond binary64's range */
    mark_kind kind;
    int count;
} plot_mark;

typedef struct {
    char *title;
    plot_mark *marks;
    size_t mark_count;
    long left_out; /* marks that are not finite */
} plot_panel;

/* Empty when zeroed. */
typedef struct {
    plot_panel *panels;
    size_t panel_count;
} plot;

/* The panel is valid until the next is added. */
plot_panel *plot_add_panel(plot *figure, const char *title);

void plot_add_mark(plot_panel *panel, plot_mark mark);

/* A mark from four decimal bounds, by eigp_bound. */
void plot_add_box(plot_panel *panel, mark_kind kind, const char *const bound[4], int count);

/* Every rectangle, as tight or wide. */
void plot_add_result(plot_panel *panel, const eigp_result *result);

void plot_write_svg(const plot *figure, FILE *out);
void plot_free(plot *figure);

#endif
