/* A sparse proof leaves the process's signals, random numbers and threads alone, and works after a fork. */
#include "sparse/models.h"
#include "support/harness.h"

#include "base/blas.h"
#include "base/turns.h"
#include "sparse/approx_factor.h"

#include <dirent.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE = 300 /* seconds; only a hang takes this long */ };

/* The seven-point stencil. From a side of about 24, minimum degree is not good enough. */
static eigp_matrix *cube_matrix(int side)
{
    sketch matrix;
    int n = side * side * side;
    sketch_start(&matrix, n);
    for (int i = 0; i < n; i++) {
        sketch_put_integer(&matrix, i, i, 6);
        for (int step = 1; step < n; step *= side)
            if (i / step % side > 0)
                sketch_put_integer(&matrix, i, i - step, -1);
    }
    return sketch_finish(&matrix);
}

static void handle(int number, siginfo_t *information, void *context)
{
    (void)number, (void)information, (void)context;
}

static void ordering_leaves_signals_and_rand_alone(void)
{
    static const int SIGNALS[] = {SIGTERM, SIGABRT};
    struct sigaction action = {.sa_sigaction = handle, .sa_flags = SA_SIGINFO}, before[2];
    eigp_matrix *cube = cube_matrix(26);
    egp_sparse_pencil pencil;
    egp_factorer *factorer;
    REQUIRE(egp_sparse_pencil_new(&pencil, cube, NULL, 1) == EIGP_OK);
    for (int i = 0; i < 2; i++)
        sigaction(SIGNALS[i], &action, &before[i]);
    srand(5);
    int expected = rand();
    srand(5);
    CU_ASSERT_EQUAL(egp_factorer_new(&factorer, &pencil, INFINITY), EIGP_OK);
    CU_ASSERT_EQUAL(rand(), expected);
    for (int i = 0; i < 2; i++) {
        sigaction(SIGNALS[i], &before[i], &action);
        CU_ASSERT(action.sa_sigaction == handle && (action.sa_flags & SA_SIGINFO));
    }
    egp_factorer_free(factorer);
    egp_sparse_pencil_free(&pencil);
    eigp_matrix_free(cube);
}

/* Large enough for CHOLMOD's parallel loops. */
static bool proves_a_cube(void)
{
    eigp_matrix *cube = cube_matrix(14);
    eigp_options *options = select_smallest(1);
    eigp_result *result;
    eigp_options_set_threads(options, 1);
    bool is_proved = eigp_verify(cube, options, &result) == EIGP_OK;
    eigp_result_free(result);
    eigp_options_free(options);
    eigp_matrix_free(cube);
    return is_proved;
}

/* 0 where the system does not say. */
static int thread_entries(void)
{
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    while (tasks && readdir(tasks))
        count++;
    if (tasks)
        closedir(tasks);
    return count;
}

static void a_proof_leaves_no_thread_behind(void)
{
    int before = thread_entries();
    CU_ASSERT(proves_a_cube());
    /* A BLAS on OpenMP starts its own threads on first use. */
    CU_ASSERT(thread_entries() == before || !egp_blas_is_thread_safe());
}

static pthread_barrier_t meeting;

static void *hold_every_turn(void *unused)
{
    for (int turn = 0; turn < EGP_TURN_KINDS; turn++)
        egp_turn_take(turn);
    pthread_barrier_wait(&meeting);
    pthread_barrier_wait(&meeting);
    for (int turn = 0; turn < EGP_TURN_KINDS; turn++)
        egp_turn_end(turn);
    return unused;
}

static void a_child_can_prove_whatever_the_parent_was_doing(void)
{
    pthread_t holder;
    int status = -1;
    CU_ASSERT(proves_a_cube());
    pthread_barrier_init(&meeting, NULL, 2);
    REQUIRE(pthread_create(&holder, NULL, hold_every_turn, NULL) == 0);
    pthread_barrier_wait(&meeting);
    pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE);
        _exit(proves_a_cube() ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    pthread_barrier_wait(&meeting);
    pthread_join(holder, NULL);
    pthread_barrier_destroy(&meeting);
    CU_ASSERT(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static atomic_int inside, crowded;

static void *visit_the_blas(void *unused)
{
    egp_turn_take(EGP_TURN_BLAS);
    crowded += ++inside > egp_blas_callers();
    nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    inside--;
    egp_turn_end(EGP_TURN_BLAS);
    return unused;
}

static void the_blas_has_no_more_callers_than_it_can_take(void)
{
    enum { COUNT = 200 };
    pthread_t threads[COUNT];
    for (int k = 0; k < COUNT; k++)
        REQUIRE(pthread_create(&threads[k], NULL, visit_the_blas, NULL) == 0);
    for (int k = 0; k < COUNT; k++)
        pthread_join(threads[k], NULL);
    CU_ASSERT_EQUAL(crowded, 0);
}

int main(void)
{
    static const test_case cases[] = {TEST_CASE(a_proof_leaves_no_thread_behind),
                                      TEST_CASE(ordering_leaves_signals_and_rand_alone),
                                      TEST_CASE(a_child_can_prove_whatever_the_parent_was_doing),
                                      TEST_CASE(the_blas_has_no_more_callers_than_it_can_take)};
    return RUN_CASES("guest process", cases);
}
