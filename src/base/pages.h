/* Blocks cut from huge pages. A fresh small page can cost as much as fifty passes over it. */
#ifndef EGP_BASE_PAGES_H
#define EGP_BASE_PAGES_H

#include <stdbool.h>
#include <stddef.h>

/* Sizes and addresses are multiples of this. */
enum { EGP_PAGES_GRAIN = 64 };

/* NULL if the block is too small to be worth it, or the system refuses. */
void *egp_pages_take(size_t bytes, bool is_zeroed);

/* Within a public call some free pages are kept for the next block, until the call ends. */
void egp_pages_give_back(void *block, size_t bytes);

/* Returns every wholly free page to the system. */
void egp_pages_release(void);

/* For tests: bytes held from the system, free or not. */
size_t egp_pages_held(void);

#endif
