/* S_p for one system, called as Krawczyk's operator is. */
#ifndef TEST_EIGEN_ONE_PAIR_H
#define TEST_EIGEN_ONE_PAIR_H

#include "eigen/system.h"

static inline eigp_status prove_one_pair(const egp_balls *solution, const egp_system *system, int p)
{
    egp_sp_task task = {*system, *solution, false};
    eigp_status status = egp_prove_by_sp(&task, 1, p);
    return status == EIGP_OK && !task.is_proved ? EIGP_WIDE : status;
}

#endif
