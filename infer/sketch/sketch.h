/* A sketch is the program with an unknown fact and an unknown potential at each site, both uninterpreted
 * functions of the site's variables. The ordinary rules run on it, so the search needs no rule of its own:
 * the obligations constrain the facts, and the claims constrain the potentials. */
#ifndef PURSE_INFER_SKETCH_SKETCH_H
#define PURSE_INFER_SKETCH_SKETCH_H

#include "infer/sketch/site.h"
#include "vcgen/state/obligation.h"

/* A site's fact or potential at some values of its variables. */
typedef struct {
    OpenSite *site;
    bool is_potential;
    Term *application;
    Term *const *arguments;
    Term *former_amount; /* or NULL */
} SiteUse;

/* Steps, linked forwards. Arms that meet again share what follows, and NULL is the end. */
typedef struct StepNode {
    Step *step;
    struct StepNode *next, *otherwise; /* the second arm of a branch, or a new thread */
    GPtrArray *live;                   /* the symbols that this and the later steps depend on */
} StepNode;

/* Wherever the facts hold, `provided` must pay for the steps. */
typedef struct {
    const BoundClaim *claim;
    StepNode *first;
    GPtrArray *nodes;    /* all that can be reached, each after those that lead to it */
    bool is_inner;       /* a budget, which is decided with the claim around it */
    double largest_size; /* of the states that are sampled; 0 until that is known */
} SketchClaim;

/* Wherever the facts and the premise hold, the surplus must be at least 0. */
typedef struct {
    Facts *facts;
    Term *premise, *surplus;
    const SketchClaim *claim; /* whose samples test it, if that is known */
} Demand;

typedef struct {
    Prover *prover;          /* NULL if it is made of claims alone */
    const Symbol *potential; /* in that case, the unknown of its one site */
    const GPtrArray *all_sites;
    GPtrArray *sites;       /* those that a proof reaches */
    GPtrArray *claims;      /* of SketchClaim: inner loops and callees first */
    GPtrArray *examples;    /* likewise, of unfolded helpers on any arguments; they only suggest shapes */
    GPtrArray *obligations; /* of Obligation */
    GHashTable *uses;       /* by application */
    GHashTable *choices;    /* by their variable */
    GHashTable *origins;    /* from a symbol after a loop or call to its value before */
    GHashTable *proved;     /* formulas, so that none is asked twice */
} Sketch;

/* Starts a new store of terms. `decls` are those that the items reach, callees first. NULL if the sketch is
 * no well-typed program. */
Sketch *sketch_new(Arena *arena, const Program *program, const GPtrArray *decls, const GPtrArray *sites);

/* The claims, of SketchClaim, apply `potential` to values for the site's variables. */
Sketch *sketch_of_claims(GPtrArray *claims, OpenSite *site, const Symbol *potential);

/* NULL unless the term is an unknown fact or potential. */
const SiteUse *use_of(const Sketch *sketch, Term *term);

/* Of SiteUse: the unknown potentials in the term, which may be NULL, or else its unknown facts. */
GPtrArray *uses_in(const Sketch *sketch, Term *term, bool of_potentials);

/* A term over the site's formals, at the use's arguments. */
Term *at_use(const SiteUse *use, Term *term);

/* Replaces the unknowns in terms by what their sites hold at the time. */
typedef struct Filler Filler;
Filler *filler_new(const Sketch *sketch, bool with_potentials); /* without them, each counts as 0 */
Term *filled(Filler *filler, Term *term);
Facts *filled_facts(Filler *filler, Facts *facts);

#endif
