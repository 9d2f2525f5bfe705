#include "support/harness.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/pages.h"
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void a_message_can_wrap_the_one_before(void)
{
    CU_ASSERT_EQUAL(EGP_FAIL(EIGP_ERROR_FORMAT, "line %d", 3), EIGP_ERROR_FORMAT);
    egp_set_message("a.mtx: %s", eigp_last_error());
    CU_ASSERT_STRING_EQUAL(eigp_last_error(), "a.mtx: line 3");
}

static void allocation_refuses_overflow_and_fails_on_request(void)
{
    long live = egp_live_allocations();
    CU_ASSERT_PTR_NULL(egp_allocate(SIZE_MAX / 2, 8));
    egp_fail_allocation_after(1);
    void *first = egp_allocate(0, 8);
    CU_ASSERT_PTR_NOT_NULL(first);
    CU_ASSERT_PTR_NULL(egp_allocate(1, 8));
    CU_ASSERT(egp_fail_allocation_after(-1) < 0);
    CU_ASSERT_EQUAL(egp_live_allocations(), live + 1);
    egp_free(first);
    CU_ASSERT_EQUAL(egp_live_allocations(), live);
}

static void the_environment_is_set_and_restored(void)
{
    egp_environment saved;
    mpfr_exp_t emax = mpfr_get_emax();
    fesetround(FE_UPWARD);
    mpfr_set_emax(100);
    egp_environment_enter(&saved);
    CU_ASSERT_EQUAL(fegetround(), FE_TONEAREST);
    CU_ASSERT_EQUAL(mpfr_get_emax(), mpfr_get_emax_max());
    egp_environment_leave(&saved);
    CU_ASSERT_EQUAL(fegetround(), FE_UPWARD);
    CU_ASSERT_EQUAL(mpfr_get_emax(), 100);
    fesetround(FE_TONEAREST);
    mpfr_set_emax(emax);
}

enum { ITEMS = 1000, FAILING_ITEM = 777 };

static bool visit(void *context, int begin, int end)
{
    int *visits = context;
    for (int i = begin; i < end; i++)
        visits[i]++;
    return !(begin <= FAILING_ITEM && FAILING_ITEM < end);
}

static void a_parallel_loop_visits_each_item_once_and_reports_failure(void)
{
    int visits[ITEMS] = {0};
    int before = egp_parallel_set_threads(3);
    CU_ASSERT_FALSE(egp_parallel_for(ITEMS, 1e6, visit, visits));
    CU_ASSERT_TRUE(egp_parallel_for(FAILING_ITEM, 1e6, visit, visits));
    for (int i = 0; i < ITEMS; i++)
        CU_ASSERT_EQUAL(visits[i], i < FAILING_ITEM ? 2 : 1);
    egp_parallel_set_threads(before);
}

static bool is_filled(const unsigned char *block, size_t bytes, int value)
{
    return block[0] == value && memcmp(block, block + 1, bytes - 1) == 0;
}

static void blocks_of_every_size_stay_apart_and_their_pages_go_back(void)
{
    enum { SLOTS = 24, ROUNDS = 1500 };
    unsigned char *blocks[SLOTS] = {0};
    size_t sizes[SLOTS] = {0};
    uint64_t state = 1;
    egp_environment saved;
    egp_environment_enter(&saved);
    for (int round = 0; round < ROUNDS + SLOTS; round++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        int slot = round < ROUNDS ? (int)(state >> 59) % SLOTS : round - ROUNDS, kind = round % 4;
        size_t bytes = 1 + (state >> 20) % ((size_t)1 << (8 + (state >> 50) % 15));
        CU_ASSERT(!blocks[slot] || is_filled(blocks[slot], sizes[slot], slot + 1));
        if (kind == 3 && blocks[slot] && round < ROUNDS) {
            REQUIRE(blocks[slot] = egp_reallocate(blocks[slot], bytes, 1));
            CU_ASSERT(is_filled(blocks[slot], bytes < sizes[slot] ? bytes : sizes[slot], slot + 1));
        } else {
            egp_free(blocks[slot]);
            if (round >= ROUNDS)
                continue;
            REQUIRE(blocks[slot] = (kind ? egp_allocate_zeroed : egp_allocate_aligned)(bytes, 1));
            CU_ASSERT(kind ? is_filled(blocks[slot], bytes, 0) : (uintptr_t)blocks[slot] % 64 == 0);
        }
        memset(blocks[slot], slot + 1, sizes[slot] = bytes);
    }
    egp_environment_leave(&saved);
    CU_ASSERT_EQUAL(egp_pages_held(), 0);
}

static void pages_are_kept_only_within_a_call_and_never_add_to_its_peak(void)
{
    const size_t small = 4 << 20, large = 6 << 20;
    egp_environment outer, inner;
    egp_environment_enter(&outer);
    egp_environment_enter(&inner);
    void *block = egp_pages_take(small, false);
    if (block) /* the platform has huge pages */
        egp_pages_give_back(block, small);
    egp_environment_leave(&inner);
    CU_ASSERT_EQUAL(egp_pages_held(), block ? small : 0);
    block = egp_pages_take(large, false);
    egp_environment_leave(&outer);
    CU_ASSERT_EQUAL(egp_pages_held(), block ? large : 0);
    if (block)
        egp_pages_give_back(block, large);
    CU_ASSERT_EQUAL(egp_pages_held(), 0);
}

static pthread_key_t thread_end;
static atomic_int threads_seen, threads_ended;

static void count_end(void *unused)
{
    (void)unused;
    threads_ended++;
}

/* Of two items, neither ends until both have begun, so two threads must take part. */
static bool meet(void *context, int begin, int end)
{
    atomic_int *arrived = context;
    if (!pthread_getspecific(thread_end)) {
        pthread_setspecific(thread_end, &thread_end);
        threads_seen++;
    }
    for (*arrived += end - begin; *arrived < 2;)
        sched_yield();
    return end - begin == 1;
}

static bool two_threads_meet(void)
{
    atomic_int arrived = 0;
    return egp_parallel_for(2, 1e6, meet, &arrived);
}

static bool a_child_finds_its_own_threads(const egp_environment *saved)
{
    int status = 0;
#if !defined(__SANITIZE_THREAD__) /* which lets no such child start a thread */
    pid_t child = fork();
    if (child == 0) {
        bool has_met = two_threads_meet();
        egp_environment_leave(saved);
        _exit(!has_met);
    }
    REQUIRE(waitpid(child, &status, 0) == child);
#endif
    (void)saved;
    return status == 0;
}

static void a_call_keeps_its_threads_until_it_ends(void)
{
    egp_environment saved;
    int before = egp_parallel_set_threads(2);
    REQUIRE(pthread_key_create(&thread_end, count_end) == 0);
    egp_environment_enter(&saved);
    for (int loop = 0; loop < 20; loop++)
        CU_ASSERT(two_threads_meet());
    CU_ASSERT(a_child_finds_its_own_threads(&saved));
    CU_ASSERT(threads_seen == 2 && threads_ended == 0);
    egp_environment_leave(&saved);
    CU_ASSERT_EQUAL(threads_ended, 1);
    CU_ASSERT(two_threads_meet() && threads_ended == 2);
    egp_parallel_set_threads(before);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(a_message_can_wrap_the_one_before),
        TEST_CASE(allocation_refuses_overflow_and_fails_on_request),
        TEST_CASE(the_environment_is_set_and_restored),
        TEST_CASE(a_parallel_loop_visits_each_item_once_and_reports_failure),
        TEST_CASE(blocks_of_every_size_stay_apart_and_their_pages_go_back),
        TEST_CASE(pages_are_kept_only_within_a_call_and_never_add_to_its_peak),
        TEST_CASE(a_call_keeps_its_threads_until_it_ends),
    };
    return RUN_CASES("base", cases);
}
