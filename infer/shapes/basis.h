/* The base terms of all sites, for one shape of potential. Each has a coefficient to be found. */
#ifndef PURSE_INFER_SHAPES_BASIS_H
#define PURSE_INFER_SHAPES_BASIS_H

#include "infer/shapes/factor.h"
#include "smt/rational.h"

typedef struct {
    const char *name;
    unsigned degree;
    bool has_pieces; /* products with conditions, and the rare factors */
    bool has_powers;
} PotentialShape;

enum { MOST_FACTORS = 5 };

typedef struct {
    OpenSite *site;
    unsigned factors[MOST_FACTORS]; /* indices into the site's */
    unsigned count;
    unsigned growth;   /* larger for a term that grows faster */
    double complexity; /* for a reader */
} BaseTerm;

/* The terms of one site stand together. */
typedef struct {
    size_t first, end;
    GPtrArray *factor_terms; /* by index; NULL for a factor that no base term has */
} SiteBasis;

typedef struct {
    const PotentialShape *shape;
    GArray *terms;     /* of BaseTerm */
    GHashTable *sites; /* from OpenSite to SiteBasis */
} Basis;

Basis *basis_new(const Sketch *sketch, const PotentialShape *shape);

/* Gives each site the sum of its base terms, with a coefficient for each. */
void set_potentials(const Sketch *sketch, const Basis *basis, const Rational *coefficients);

static inline const BaseTerm *base_term(const Basis *basis, size_t i)
{
    return &g_array_index(basis->terms, BaseTerm, i);
}

#endif
