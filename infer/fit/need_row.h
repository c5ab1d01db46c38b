/* The need of a claim in one concrete state, as a linear function of the coefficients.
 *
 * The true need is a maximum of such functions, one for each answer of each call and loop. So any one of them
 * is a lower bound, and gives a cut that every solution satisfies. */
#ifndef PURSE_INFER_FIT_NEED_ROW_H
#define PURSE_INFER_FIT_NEED_ROW_H

#include "infer/sample/sampler.h"
#include "infer/shapes/basis.h"

/* A row has a number for each base term, and then a constant. */
typedef struct {
    const Sketch *sketch;
    const Basis *basis;
    size_t width; /* of a row */
    Calculator *calculator;
    Filler *facts;
    GHashTable *amounts, *samplers;

    /* For one state. */
    const double *coefficients; /* under which the worst answer is picked */
    double size;                /* of the answers */
    Arena *rows;
    GHashTable *known_needs;
    GPtrArray *signs; /* the rows of the potentials that were negative on the way */
    unsigned ways;    /* how many answers lead to the step at hand */
} RowMaker;

/* It keeps to the facts that the sites have now. */
RowMaker *row_maker_new(const Sketch *sketch, const Basis *basis);

/* Frees the rows so far. The caller then assigns the state. */
void row_maker_restart(RowMaker *maker, const double *coefficients, double size);

/* The symbols that the state of a claim consists of. */
GPtrArray *claim_symbols(const RowMaker *maker, const SketchClaim *claim);

/* Of Term: the numbers at whose zeros the need from `first` on, or `amount`, has a corner or a jump. */
GPtrArray *edges_from(const RowMaker *maker, Term *amount, StepNode *first);

/* These mean nothing once the calculator has run out of fuel. */
Approx *amount_row(RowMaker *maker, Term *amount);
Approx *need_row(RowMaker *maker, StepNode *first);

Approx row_value(const RowMaker *maker, const Approx *row);

#endif
