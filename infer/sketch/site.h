/* A site is a clause that is left open: a `$?`, or a missing invariant, `requires` or `ensures`. */
#ifndef PURSE_INFER_SKETCH_SITE_H
#define PURSE_INFER_SKETCH_SITE_H

#include "lang/completion.h"
#include "smt/scratch.h"

/* A value that the clause can speak of. */
typedef struct {
    const char *text;          /* as in "!x", "Fst result" or "leaves t" */
    const char *text_at_entry; /* of the same value when the call or loop began; NULL if it is new */
    const Type *type;          /* or NULL */
    const Decl *measure;       /* the `logic` function of a list or a tree that it is the value of, or NULL */

    /* Set by the sketch. */
    Term *formal; /* stands for it in the site's facts and potential */
    bool changes; /* from round to round, or from the call to its return */
} SiteVariable;

typedef enum { SITE_REQUIRES, SITE_ENSURES, SITE_INVARIANT, SITE_LOOP_ENSURES, SITE_PREDICATE } SiteKind;

typedef struct OpenSite {
    SiteKind kind;
    const Decl *decl;
    Span owner;       /* the function's name or the loop's keyword */
    const char *name; /* of the function; NULL for a loop */
    Span place;
    bool is_hole;     /* `place` is a `$?`; else a clause is added there */
    bool takes_facts; /* and cells */
    bool takes_potential;
    bool is_required;             /* the clause is written even if it says nothing */
    bool is_own_exit;             /* an invariant whose potential is still there after the loop */
    const struct OpenSite *entry; /* of an `ensures`: the site where that call or loop begins, or NULL */
    GPtrArray *cells;             /* of texts, as in "a |->* ?a_items" */
    GPtrArray *variables;         /* of SiteVariable */
    const char *former_amount;    /* that stood in the place of the `$?`, or NULL */

    /* Set by the sketch, and NULL if no proof reaches the site. */
    GPtrArray *uses;             /* of SiteUse */
    unsigned first_age, end_age; /* of the formals */

    /* What the search has made of it, over the formals. */
    GArray *factors;                       /* of BaseFactor */
    GPtrArray *facts;                      /* of Term */
    GPtrArray *bound_splits, *body_splits; /* of Term: where the pieces of a template may meet */
    Term *potential;
} OpenSite;

/* Whether its potential is a bound that the user has asked for. */
static inline bool site_is_goal(const OpenSite *site)
{
    return site->kind == SITE_REQUIRES && site->is_hole;
}

static inline SiteVariable *site_variable(const OpenSite *site, size_t i)
{
    return site->variables->pdata[i];
}

/* Of the variable with that text, which may be NULL; or -1. */
int site_index_of(const OpenSite *site, const char *text);

/* Of OpenSite: those in the declarations, in their order. */
GPtrArray *find_sites(Arena *arena, const Program *program, const GPtrArray *decls);

/* Whether the declaration has any. */
bool has_sites(const Decl *decl);

/* Whether the formula, which may be NULL, holds a `$?`. */
bool has_hole(const Expr *formula);

/* The clause that puts the text in the site's place. */
InferredClause site_clause(const OpenSite *site, const char *text);

#endif
