/* A potential is a sum of coefficients times base terms, and a base term is a product of factors. */
#ifndef PURSE_INFER_SHAPES_FACTOR_H
#define PURSE_INFER_SHAPES_FACTOR_H

#include "infer/sketch/sketch.h"

typedef enum {
    FACTOR_HINGE,      /* max 0 e, for a linear e */
    FACTOR_MINIMUM,    /* max 0 e, where e is a `min` */
    FACTOR_PLAIN,      /* e: a sum over a list, or a term of a written bound */
    FACTOR_INDICATOR,  /* if e then 1 else 0 */
    FACTOR_LOGARITHM,  /* log2 e */
    FACTOR_HARMONIC,   /* harmonic e */
    FACTOR_POWER,      /* base ^ max 0 e */
    FACTOR_CHANCE,     /* e, a probability */
    FACTOR_RECIPROCAL, /* 1 / e */
} FactorKind;

typedef struct {
    FactorKind kind;
    Term *inner;            /* e */
    Term *base;             /* of a power */
    bool is_guard;          /* the site's own loop or function goes on while e > 0 */
    bool is_rare;           /* nothing in the program suggests it */
    unsigned distance;      /* how many steps it was carried from where it was found */
    const OpenSite *origin; /* where that was */
} BaseFactor;

static inline BaseFactor *site_factor(const OpenSite *site, size_t i)
{
    return &g_array_index(site->factors, BaseFactor, i);
}

Term *factor_term(const BaseFactor *factor);

/* Adds a factor over the site's formals, unless it is constant or the site has enough of its like. */
void site_add_factor(OpenSite *site, BaseFactor factor);

/* Gives each site the factors that its steps suggest, and those that the later sites need. */
void find_factors(const Sketch *sketch);

#endif
