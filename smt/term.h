/* Hash-consed terms, made only by simplifying constructors: equal normal forms are the same pointer.
 *
 * Every term is total and has one exact meaning, whatever surrounds it. No constructor has a side
 * condition, so a law about a subterm is true even in a branch that is not taken.
 *
 * Products are multiplied out and sums, `and` and `or` are flattened, but only up to a size. Past it, a
 * term of any kind may stand as an atom.
 *
 * A process has one store of terms, sorts and symbols. */
#ifndef PURSE_SMT_TERM_H
#define PURSE_SMT_TERM_H

#include "base/arena.h"
#include "smt/sort.h"

typedef const struct Term Term;
typedef struct Symbol Symbol;

/* An unknown constant or function. */
struct Symbol {
    const char *name; /* for people; not unique */
    unsigned id;      /* unique, and larger for a later symbol */
    unsigned age;     /* `id` for a fresh symbol; 0 for a rigid one, which no rewriting replaces */
    const Sort *sort;
    size_t arity;
    const Sort **parameters;
    bool is_index; /* it stands for the variable of a binder while that is rebuilt */

    /* Optional, for a rigid symbol. Both may build terms and symbols, but never ask a solver.
     * `define` gives a term equal to the application, by a recursion that ends; `describe` a true fact. */
    Term *(*define)(Term *application);
    Term *(*describe)(Term *application);
    void *owner; /* for whoever made the symbol */
};

typedef enum {
    TERM_TRUE,
    TERM_FALSE,
    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_AT_MOST_ZERO, /* operand <= 0 */
    TERM_IS_ZERO,      /* operand = 0 */
    TERM_EQUAL,        /* of two terms that are not numbers */
    TERM_ITE,          /* of any sort */
    TERM_APPLY,        /* `symbol` to the operands, if any */

    TERM_NUMBER,     /* `number` */
    TERM_POLYNOMIAL, /* `number` + the sum of coefficients[i] * operands[i], each a product or an atom */
    TERM_PRODUCT,    /* of two or more atoms, sorted; a power repeats its atom */
    TERM_INVERSE,    /* 1/x, and 0 at 0 */
    TERM_DIV,        /* Euclidean, and 0 for the divisor 0 */
    TERM_FLOOR,
    TERM_POWER,    /* x ^ k for an int k; 0 ^ 0 is 1, and it is 1 for k < 0 */
    TERM_LN,       /* 0 for x <= 0 */
    TERM_SQRT,     /* 0 for x < 0 */
    TERM_HARMONIC, /* of an int; 0 for n <= 0 */

    TERM_CONSTRUCT, /* constructor `tag` of the sort, to the operands */
    TERM_IS,        /* the operand was made by constructor `tag` */
    TERM_FIELD,     /* field `index` of constructor `tag`; some value if another one made the operand */

    TERM_LIST,   /* the operands */
    TERM_LENGTH, /* of a list that is no TERM_LIST, TERM_TABULATE or TERM_ITE */
    TERM_ITEM,   /* list, index; outside the list, some value that depends on those two alone */

    /* Binders have the operands from, to and body, and range over the ints in from..to. */
    TERM_FORALL,
    TERM_SUM,      /* one that has no closed form */
    TERM_TABULATE, /* the list of the body's values; from is 0 */
    TERM_BOUND,    /* a binder's variable; see term_instantiate */
} TermKind;

struct Term {
    TermKind kind;
    unsigned id;  /* unique, and larger than the ids of its operands */
    unsigned age; /* the largest age of a symbol in it */
    unsigned tag, index;
    bool has_forall;
    const Sort *sort;
    const Symbol *symbol;
    mpq_srcptr number;
    const mpq_srcptr *coefficients;
    size_t count;
    Term *const *operands;
};

static inline bool is_true(Term *term)
{
    return term->kind == TERM_TRUE;
}

static inline bool is_false(Term *term)
{
    return term->kind == TERM_FALSE;
}

static inline bool is_zero(Term *term)
{
    return term->kind == TERM_NUMBER && mpq_sgn(term->number) == 0;
}

/* Frees every term, sort and symbol. */
void terms_reset(void);

/* Lives until terms_reset. */
Arena *terms_arena(void);

/* How many terms there are: a measure of work that does not depend on the clock. */
size_t terms_count(void);

/* Symbols */

Symbol *symbol_fresh(const char *name, const Sort *sort, size_t arity, const Sort *const *parameters);
Symbol *symbol_rigid(const char *name, const Sort *sort, size_t arity, const Sort *const *parameters);

/* No symbol so far has this age, and no fresh symbol from now on has a smaller one. */
unsigned symbols_next_age(void);

Term *term_apply(const Symbol *symbol, Term *const *arguments);
Term *term_fresh(const char *name, const Sort *sort);

/* Logic */

Term *term_bool(bool truth);
Term *term_not(Term *a);
Term *term_and(Term *a, Term *b);
Term *term_or(Term *a, Term *b);
Term *term_all(size_t count, Term *const *terms);
Term *term_any(size_t count, Term *const *terms);
Term *term_implies(Term *a, Term *b);
Term *term_ite(Term *condition, Term *then, Term *otherwise);
Term *term_equal(Term *a, Term *b); /* of any sort */
Term *term_at_most(Term *a, Term *b);
Term *term_less(Term *a, Term *b);
Term *term_in_range(Term *index, Term *from, Term *to); /* from <= index < to */

/* Arithmetic. A result has the sort int where its form shows that it is whole. A closed sum such as
 * n (n - 1) / 2 is whole but has the sort real; where an int is wanted, the constructors take its floor. */

Term *term_int(long value);
Term *term_number(mpq_srcptr value);
Term *term_add(Term *a, Term *b);
Term *term_add_all(size_t count, Term *const *terms);
Term *term_sub(Term *a, Term *b);
Term *term_negate(Term *a);
Term *term_mul(Term *a, Term *b);
Term *term_divide(Term *a, Term *b); /* 0 for the divisor 0, as are the next two */
Term *term_div(Term *a, Term *b);
Term *term_mod(Term *a, Term *b);
Term *term_floor(Term *a);
Term *term_min(Term *a, Term *b);
Term *term_max(Term *a, Term *b);
Term *term_power(Term *base, Term *exponent);
Term *term_ln(Term *a);
Term *term_sqrt(Term *a);
Term *term_harmonic(Term *a);

typedef enum { EXTREMUM_NONE, EXTREMUM_MIN, EXTREMUM_MAX } Extremum;

/* Whether the term is an `ite` that takes the smaller or the larger of its branches. */
Extremum term_extremum(Term *term);

/* True only if the form of the term shows that it is >= 0. */
bool term_is_nonnegative(Term *a);

/* A constant that the form of the term shows to be at least as large, or NULL. */
Term *term_upper_bound(Term *a);

/* What the form of a number shows of its range, as in `len xs >= 0`, or `true`. The constructors take
 * this for granted and would simplify it away, so a solver must be told it for each atom. */
Term *term_range_law(Term *a);

/* Data. The selectors see through constructors and `ite`. */

Term *term_construct(const Sort *sort, unsigned tag, Term *const *fields);
Term *term_is(Term *data, unsigned tag);
Term *term_field(Term *data, unsigned tag, unsigned index);

/* Lists */

Term *term_list(const Sort *item_sort, size_t count, Term *const *items);
Term *term_append(Term *a, Term *b);
Term *term_slice(Term *list, Term *from, Term *to);     /* clamped to the list */
Term *term_update(Term *list, Term *index, Term *item); /* no change outside the list */
Term *term_length(Term *list);
Term *term_item(Term *list, Term *index);

/* Equal to term_item inside the list. Outside it is whichever value makes the simplest term. */
Term *term_item_within(Term *list, Term *index);

/* Binders. `index` is a fresh int constant, which may occur in the body alone and is gone from the
 * result. Binders that differ only in the name of the index are the same term. */

Term *term_forall(Term *index, Term *from, Term *to, Term *body);
Term *term_exists(Term *index, Term *from, Term *to, Term *body);
Term *term_sum(Term *index, Term *from, Term *to, Term *body);
Term *term_tabulate(const Sort *item_sort, Term *index, Term *length, Term *body); /* [] for length < 0 */

/* The body of a binder, with `value` for its variable. The one way to look inside a binder. */
Term *term_instantiate(Term *binder, Term *value);

/* Rewriting. All of it rebuilds through the constructors, and works under binders. */

/* Gives what replaces the symbol at these, already rewritten, arguments; or NULL to keep it. */
typedef Term *(*Rewriter)(const Symbol *symbol, Term *const *arguments, void *data);

/* Offers `rewriter` every application of a symbol whose age is at least `least_age`, which is positive. */
Term *term_rewrite(Term *term, unsigned least_age, Rewriter rewriter, void *data);

/* Puts to[i] for the fresh constant from[i], all at once. */
Term *term_substitute(Term *term, size_t count, Term *const *from, Term *const *to);

/* A term that equals `term` wherever `condition` holds, simplified where its form allows. */
Term *term_assuming(Term *term, Term *condition);

/* Whether a symbol occurs whose age is at least `least_age`, which is positive, and below `end_age`. */
bool term_mentions(Term *term, unsigned least_age, unsigned end_age);

/* In the notation of the language, shortened where it is long. Lives until terms_reset. */
const char *term_text(Term *term);

/* For a number with no symbols, which may hold `ln` or `sqrt`. False for any other term. */
bool term_approximate(Term *term, double *value);

#endif
