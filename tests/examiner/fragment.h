/* Pieces of code with a correct proof and a tight bound, which nest in one another.
 *
 * Each file in fragments/ is a family. A fragment is `== its name`, the declarations that it needs, `--
 * code`, the code, `-- cost`, and a term that pays for it. A name that ends in `: induction` asks for
 * k-induction. Code and cost may use an int n >= 0 and a real 0 < p < 1, and may bind another n. In all three
 * parts:
 *
 *     name#                  a name that no other fragment has
 *     @BODY @COST            the code and the cost of a fragment within this one
 *     @OTHER @OTHER_COST     those of a second
 *     @k                     a small positive int
 *     @c @d                  positive reals; @C is @c as the annotations state it
 *     @P @p @GIVEN           declare p as a parameter, pass it, and require what is known of n and p
 *     @load, @call, ...      the price of that event
 *     «right ~ wrong ~ ...»  the first, unless the fragment is twisted: then the same other one at each such
 * place
 */
#ifndef PURSE_TESTS_EXAMINER_FRAGMENT_H
#define PURSE_TESTS_EXAMINER_FRAGMENT_H

#include "base/arena.h"

#include <stdbool.h>

typedef enum { PART_DECLARATIONS, PART_CODE, PART_COST } Part;

enum { PART_COUNT = PART_COST + 1 };

typedef struct {
    const char *name;
    GString *parts[PART_COUNT];
    unsigned inner_count; /* of fragments within it */
    unsigned twist_count;
    bool needs_induction;
} Fragment;

typedef struct {
    const char *name;
    GPtrArray *fragments;
} Family;

Family family_read(Arena *arena, const char *name);

/* A part with its alternatives resolved. Twist 0 is the right one. */
GString *fragment_part(Arena *arena, const Fragment *fragment, Part part, unsigned twist);

#endif
