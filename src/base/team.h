/* The threads that help one thread's loops. They start when first needed, and end with its public call. */
#ifndef EGP_BASE_TEAM_H
#define EGP_BASE_TEAM_H

/* Runs the job on the calling thread, and on up to `helpers` others that come before it is done there. */
void egp_team_run(int helpers, void (*job)(void *context), void *context);

#endif
