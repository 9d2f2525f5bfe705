#include "cli/system/console.h"

#include "report/escape.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 16384, USUAL_WIDTH = 80 };

static atomic_int progress_width;

void complain(const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    flockfile(stderr);
    console_clear_progress();
    fputs("eigenproof: ", stderr);
    write_escaped(stderr, message, ESCAPE_TERMINAL);
    fputc('\n', stderr);
    fflush(stderr);
    funlockfile(stderr);
}

bool console_is_terminal(void)
{
    return isatty(STDERR_FILENO);
}

void console_show_progress(const char *line)
{
    struct winsize window;
    bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    size_t room = (size_t)(known ? window.ws_col : USUAL_WIDTH) - 1;
    char *whole = escaped(line, ESCAPE_TERMINAL);
    const char *shown = text_tail(whole, room);
    fprintf(stderr, "\r%-*s", atomic_exchange(&progress_width, (int)strlen(shown)), shown);
    fflush(stderr);
    free(whole);
}

void console_clear_progress(void)
{
    int width = atomic_exchange(&progress_width, 0);
    if (width > 0) {
        fprintf(stderr, "\r%*s\r", width, "");
        fflush(stderr);
    }
}
