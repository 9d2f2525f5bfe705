#include "cli/run/run.h"

#include "cli/system/address_space.h"
#include "cli/system/console.h"
#include "cli/system/interrupt.h"

/* The rest is for the program itself, and for estimates that fall short. */
static const double SHARE_OF_MEMORY = 0.75;

bool outputs_open(outputs *out, const common_settings *settings)
{
    *out = (outputs){.show_progress = !settings->quiet && console_is_terminal()};
    if (!sink_open(&out->report, settings->output))
        return false;
    if (settings->plot && !sink_open(&out->drawing, settings->plot)) {
        sink_abandon(&out->report);
        return false;
    }
    catch_interrupts();
    return true;
}

void outputs_run(outputs *out, batch_plan plan)
{
    plan.show_progress = out->show_progress;
    plan.memory = SHARE_OF_MEMORY * address_space_left();
    if (!batch_run(&plan)) {
        sink_abandon(&out->report);
        sink_abandon(&out->drawing);
        stop_program();
    }
}

bool outputs_finish(outputs *out)
{
    bool whole = sink_finish(&out->report);
    if (out->drawing.file) {
        plot_write_svg(&out->figure, out->drawing.file);
        whole = sink_finish(&out->drawing) && whole;
    }
    plot_free(&out->figure);
    if (interrupted())
        stop_program();
    return whole;
}
