/* Random formulas that are kept as they were written, to check the normal form and the solver against.
 *
 * A formula gives a term through the constructors, and a value through a plain evaluator that knows
 * none of their rules. */
#ifndef PURSE_TESTS_SMT_FORMULA_H
#define PURSE_TESTS_SMT_FORMULA_H

#include "smt/term.h"

/* Lists hold ints. Data is `Nothing | Just of int | Both of int * bool`. */
typedef enum { OF_BOOL, OF_INT, OF_REAL, OF_LIST, OF_DATA } FormulaType;

enum { FORMULA_TYPE_COUNT = OF_DATA + 1, VARIABLES_PER_TYPE = 3, MOST_NESTED_BINDERS = 3 };

typedef enum {
    FORMULA_CONSTANT, /* `constant`, in thirds for a real */
    FORMULA_VARIABLE, /* number `constant` of its type */
    FORMULA_INDEX,    /* of the binder at depth `constant` */
    FORMULA_FUNCTION, /* the world's unknown function */
    FORMULA_NOT,
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_ITE,
    FORMULA_EQUAL,
    FORMULA_AT_MOST,
    FORMULA_LESS,
    FORMULA_ADD,
    FORMULA_SUB,
    FORMULA_MUL,
    FORMULA_DIVIDE,
    FORMULA_DIV,
    FORMULA_MOD,
    FORMULA_FLOOR,
    FORMULA_MIN,
    FORMULA_MAX,
    FORMULA_POWER,
    FORMULA_HARMONIC,
    FORMULA_CONSTRUCT, /* with as many operands as its tag says */
    FORMULA_IS,
    FORMULA_FIELD, /* the int in constructor `constant` */
    FORMULA_LIST,
    FORMULA_APPEND,
    FORMULA_SLICE,
    FORMULA_UPDATE,
    FORMULA_LENGTH,
    FORMULA_ITEM,
    FORMULA_FORALL, /* from, to and body; `constant` is its depth */
    FORMULA_SUM,
    FORMULA_TABULATE,
} FormulaKind;

typedef const struct Formula {
    FormulaKind kind;
    FormulaType type;
    long constant;
    size_t count;
    const struct Formula *operands[3];
} Formula;

/* The symbols that formulas speak of. It lives until terms_reset. */
typedef struct {
    GRand *random;
    const Sort *sorts[FORMULA_TYPE_COUNT];
    Term *variables[FORMULA_TYPE_COUNT][VARIABLES_PER_TYPE];
    const Symbol *function; /* from int to int */
} World;

/* A truth is 0 or 1. Data has its tag as its number, and its fields as its items. */
typedef const struct Plain {
    mpq_srcptr number;
    size_t count;
    const struct Plain **items;
} Plain;

typedef struct {
    Plain *variables[FORMULA_TYPE_COUNT][VARIABLES_PER_TYPE];
    long salt; /* picks the function, the items outside lists, and the fields of other constructors */
} PlainValuation;

World *world_new(guint32 seed);

Formula *formula_random(World *world, FormulaType type, int depth);

/* A sum over an unknown range, whose body leans on its index. */
Formula *formula_random_sum(World *world, int depth);

Term *formula_term(const World *world, Formula *formula);

PlainValuation valuation_random(World *world);

/* NULL where a range or an exponent is too large to evaluate. */
Plain *formula_value(Formula *formula, const PlainValuation *valuation);

/* The meaning that term.h gives to the term's form. NULL as above, or if it holds `ln` or `sqrt`. */
Plain *plain_value(const World *world, Term *term, const PlainValuation *valuation);

bool plain_equal(Plain *a, Plain *b);
Term *plain_term(const World *world, FormulaType type, Plain *value);

#endif
