/* Lets the main thread save finished work when it is told to stop. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>

/* From here on SIGINT, SIGTERM and SIGHUP only set `interrupted`. One more, a moment later, ends the program.
 */
void catch_interrupts(void);
bool interrupted(void);

/* Ends the program at once: by the signal that was caught, so that a shell's loop stops, or as an error. */
_Noreturn void stop_program(void);

#endif
