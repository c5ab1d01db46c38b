/* Puts inferred clauses into the text of a .phl file. Nothing here is trusted: the text is checked anew. */
#ifndef PURSE_LANG_COMPLETION_H
#define PURSE_LANG_COMPLETION_H

#include "lang/program.h"

typedef enum { INFERRED_POTENTIAL, INFERRED_REQUIRES, INFERRED_ENSURES, INFERRED_INVARIANT } InferredKind;

/* For INFERRED_POTENTIAL, `place` is a `$?` and `text` replaces it, as in `$(2 * n)`. For the others, `place`
 * is the empty span at the `clauses_end` of a function or loop, and `text` is a formula with no keyword. */
typedef struct {
    InferredKind kind;
    Span place;
    const char *text;
} InferredClause;

typedef struct {
    const InferredClause *items;
    size_t count;
} InferredClauses;

/* The program with the clauses put in, at the same prices. Clauses at one place keep their order. One whose
 * place is not as above, or is a `$?` that an earlier one fills, gives an error in `diagnostics`.
 *
 * The result may outlive the original. Its lines and columns are the original's; see span_as_written(). */
Program *program_completed(const Program *original, const InferredClause *clauses, size_t count);

/* Likewise, with more declarations at the end. */
Program *program_completed_with(const Program *original, const InferredClause *clauses, size_t count,
                                const char *appendix);

/* For the place of a clause in a completed program: the same place in the program that the user wrote. */
Span place_as_written(Span place);

/* The keyword of the clause, or "potential". */
const char *inferred_kind_name(InferredKind kind);

#endif
