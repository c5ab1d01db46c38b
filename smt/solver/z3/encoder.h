/* Terms as Z3's expressions. Only Booleans, numbers and plain functions are used, so that any solver can
 * read the result. Whatever else there is becomes a function that nothing is known about. */
#ifndef PURSE_SMT_SOLVER_Z3_ENCODER_H
#define PURSE_SMT_SOLVER_Z3_ENCODER_H

#include "smt/solver/term_parts.h"

#include <z3.h>

typedef struct {
    bool multiplies; /* otherwise a product is a function of its factors */
    bool quantifies; /* otherwise a `forall` is a name */
    bool relaxes;    /* ints are reals, and each application is a constant of its own */
} Encoding;

/* What a constant of a relaxed encoding stands for. */
typedef struct {
    const char *function; /* interned */
    size_t count;
    Z3_ast *arguments;
    Z3_ast constant;
    bool is_int;
} RelaxedApplication;

typedef struct {
    Encoding encoding;
    Arena *arena;
    GHashTable *expressions; /* Term -> Z3_ast */
    Terms *indices;          /* of the quantifiers that are open */

    /* With `relaxes` */
    GHashTable *compared;    /* as in Theory */
    GPtrArray *applications; /* RelaxedApplication */
    GPtrArray *gaps;         /* formulas that hold as no int lies strictly between 0 and 1 */
    bool
        has_missed_comparison; /* `compared` lacks a term that was compared, so the encoding proves nothing */
} Encoder;

/* One for the process, made on demand. Its expressions are never freed. Any error in it is a halt, after
 * which it no longer exists. */
Z3_context z3_context(void);
bool z3_context_exists(void);

/* Whether making one costs less than the page faults of one that is inherited through `fork`. */
bool z3_context_is_cheap(void);

Encoder *encoder_new(Arena *arena, Encoding encoding, GHashTable *compared);
Z3_ast encode(Encoder *encoder, Term *term);

#endif
