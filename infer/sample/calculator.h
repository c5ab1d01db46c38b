/* Terms in floating point, at concrete values. It is far quicker than a Model, and only ever guides a guess.
 */
#ifndef PURSE_INFER_SAMPLE_CALCULATOR_H
#define PURSE_INFER_SAMPLE_CALCULATOR_H

#include "infer/sketch/sketch.h"

typedef long double Approx;

/* A number, a truth as 0 or 1, a list of `items`, or the constructor `tag` with them as its fields.
 * The `number` of data says how many nodes below it are left out. */
typedef struct Concrete {
    Approx number;
    unsigned tag, count;
    const struct Concrete *items;
} Concrete;

typedef struct {
    const Sketch *sketch; /* its unknown potentials count as 0 */
    Arena *values;        /* until the next restart */
    GRand *random;
    long fuel; /* when it is used up, the values mean nothing */

    GPtrArray *slots; /* by the id of a term */
    uint64_t epoch;   /* grows with each assignment */
    GHashTable *definitions;
    GPtrArray *structures; /* the slots of symbols that point into `values` */
    Approx bound[32];      /* the variables of binders */
    unsigned depth;
} Calculator;

/* It lives as long as the terms do. */
Calculator *calculator_new(const Sketch *sketch);

/* Refuels it. Lists and trees made so far may be freed. */
void calculator_restart(Calculator *calculator);

void calculator_assign(Calculator *calculator, Term *symbol, Concrete value);

/* Gives the formals of the site the values of the use's arguments. */
void calculator_enter(Calculator *calculator, const SiteUse *use);

Concrete calculate(Calculator *calculator, Term *term);

static inline Approx calculate_number(Calculator *calculator, Term *term)
{
    return calculate(calculator, term).number;
}

static inline bool calculate_truth(Calculator *calculator, Term *formula)
{
    return calculate(calculator, formula).number != 0;
}

static inline Concrete concrete_number(Approx number)
{
    return (Concrete){.number = number};
}

Approx approximation_of(mpq_srcptr number);

#endif
