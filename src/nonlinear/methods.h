/* The methods, and the table that maps each published name to its code and traits. */
#ifndef EGP_NONLINEAR_METHODS_H
#define EGP_NONLINEAR_METHODS_H

#include "nonlinear/run.h"

/* Each iterates from the current box until the run ends. It takes its workspace from `pool` before it changes
 * the box, and returns at once if that fails. */
typedef void (*egp_nl_driver)(egp_nl_run *run, egp_pool *pool);

void egp_nl_drive_sp(egp_nl_run *run, egp_pool *pool);
void egp_nl_drive_newton(egp_nl_run *run, egp_pool *pool);
void egp_nl_drive_splitting(egp_nl_run *run, egp_pool *pool);
void egp_nl_drive_krawczyk(egp_nl_run *run, egp_pool *pool);
void egp_nl_drive_order(egp_nl_run *run, egp_pool *pool);
void egp_nl_drive_relaxation(egp_nl_run *run, egp_pool *pool);
void egp_nl_drive_newton_relaxation(egp_nl_run *run, egp_pool *pool);

/* Not a method: makes the a-priori box the start and the box. The run goes on unless a hypothesis fails. */
void egp_nl_drive_apriori(egp_nl_run *run, egp_pool *pool);

/* Both fail only for want of memory. */
eigp_status egp_nl_drive(egp_nl_run *run, egp_nl_driver driver);
eigp_status egp_nl_run_method(egp_nl_run *run, eigp_nl_method method);

/* The method that the options name; for EIGP_NL_AUTO, the one to try before Krawczyk's. */
eigp_nl_method egp_nl_first_method(const egp_nl_run *run);

/* Whether EIGP_NL_AUTO may go on with Krawczyk's operator, which is dense whatever the band. */
bool egp_nl_can_fall_back(const egp_nl_run *run);

/* Where EIGP_NL_AUTO's first method is stuck, Krawczyk's operator goes on from the box so far. The result
 * names it only if it adds something. */
eigp_status egp_nl_fall_back(egp_nl_run *run);

/* Whether the system has the callbacks that the method needs. */
eigp_status egp_nl_check_method(const eigp_nl_system *system, eigp_nl_method method);

#endif
