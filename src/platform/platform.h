/* What the library and the program ask of Linux and glibc. linux.c has it, and posix.c does without. */
#ifndef EGP_PLATFORM_PLATFORM_H
#define EGP_PLATFORM_PLATFORM_H

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>

/* The cores that the calling thread may run on. */
int egp_platform_cores(void);

/* A container may see every core, and have the time of only a few. INT_MAX if there is no such quota. */
int egp_platform_core_quota(void);

/* The core that the calling thread is on; negative if unknown. */
int egp_platform_own_core(void);

/* Lets a thread run on the caller's cores, but for this one. */
void egp_platform_keep_off_core(pthread_t thread, int core);

/* Keeps the calling thread to one core, until the second call. */
void egp_platform_hide_cores(void);
void egp_platform_show_cores(void);

/* Bytes of the machine, or of the container if that has fewer. Infinite if unknown. */
double egp_platform_memory(void);

/* Bytes that count against RLIMIT_AS or RLIMIT_DATA now. 0 if unknown. */
double egp_platform_memory_used(int resource);

enum { EGP_HUGE_PAGE = 2 << 20 };

/* Maps zeros, with the address and `bytes` multiples of a huge page. NULL where that cannot be done. */
void *egp_platform_map_huge_pages(size_t bytes);

/* Stops malloc from mapping a heap for each thread. */
void egp_platform_share_one_heap(void);

/* For a stream that only one thread uses. */
void egp_platform_stop_locking(FILE *stream);

/* Drops what is not yet written, or writes it where it cannot be dropped. */
void egp_platform_empty_buffer(FILE *stream);

/* Heads a function of a program that runs before any library's constructor, or else never. */
#if defined(__linux__) && defined(__GLIBC__)
#define EGP_BEFORE_LIBRARIES_START(name)                                                                     \
    static void name(void);                                                                                  \
    __attribute__((used, section(".preinit_array"))) static void (*const name##_hook)(void) = name;          \
    static void name(void)
#else
#define EGP_BEFORE_LIBRARIES_START(name) __attribute__((unused)) static void name(void)
#endif

typedef void (*egp_function)(void);

/* Whether the library that holds `function` is known to be, or to be built on, the one that exports `other`
 * under that name. */
bool egp_platform_shares_library(egp_function function, egp_function other, const char *other_name);

/* Gives rand() a scratch state until the restoring call. False where that cannot be done. One thread at a
 * time. */
bool egp_platform_set_rand_aside(void);
void egp_platform_restore_rand(void);

#endif
