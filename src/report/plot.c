#include "report/plot.h"

#include "cli/system/support.h"
#include "report/box_text.h"

#include <math.h>
#include <stdlib.h>

/* Leaves room for margins and differences within long double's range. */
static const long double LARGEST_DRAWN = 1e4900L;

plot_panel *plot_add_panel(plot *figure, const char *title)
{
    figure->panels = with_room(figure->panels, figure->panel_count, sizeof *figure->panels);
    plot_panel *panel = &figure->panels[figure->panel_count++];
    *panel = (plot_panel){.title = copy_text(title)};
    return panel;
}

void plot_add_mark(plot_panel *panel, plot_mark mark)
{
    for (int k = 0; k < 4; k++)
        if (!(fabsl(mark.bound[k]) <= LARGEST_DRAWN)) {
            panel->left_out += mark.count;
            return;
        }
    panel->marks = with_room(panel->marks, panel->mark_count, sizeof *panel->marks);
    panel->marks[panel->mark_count++] = mark;
}

void plot_add_box(plot_panel *panel, mark_kind kind, const char *const bound[4], int count)
{
    plot_mark mark = {.kind = kind, .count = count};
    for (int k = 0; k < 4; k++)
        mark.bound[k] = bound[k] ? strtold(bound[k], NULL) : NAN;
    plot_add_mark(panel, mark);
}

void plot_add_result(plot_panel *panel, const eigp_result *result)
{
    box_text box = box_text_new(result);
    for (int i = 0; i < eigp_result_size(result); i++) {
        box_text_eigenvalue(&box, i);
        plot_add_box(panel, eigp_result_is_tight(result, i) ? MARK_TIGHT : MARK_WIDE,
                     (const char *const *)box.bound, eigp_result_count(result, i));
    }
    box_text_free(&box);
    panel->left_out += eigp_result_beyond_count(result);
}

void plot_free(plot *figure)
{
    for (size_t i = 0; i < figure->panel_count; i++) {
        free(figure->panels[i].title);
        free(figure->panels[i].marks);
    }
    free(figure->panels);
}
