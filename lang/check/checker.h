/* The state that the checker's passes share. They run in this order:
 *
 *   declare     the file's names, types and prices
 *   resolve     surface tree -> tree with names resolved and no sugar
 *   groups      which declarations depend on each other; then, for each group, callees first:
 *     ghosts      finds the ghost code in programs
 *     placement   keeps programs, terms, assertions and ghost code apart
 *     infer       types (lang/typing/)
 *     coverage, constants, fractions, lengths
 *   reach       what the proofs will unfold, and what is left to inference
 *
 * A pass that rejects an expression leaves a hole in its place, about which later passes say nothing. */
#ifndef PURSE_LANG_CHECK_CHECKER_H
#define PURSE_LANG_CHECK_CHECKER_H

#include "lang/program.h"
#include "lang/syntax/syntax.h"

/* Every Expr that the checker makes is one of these. */
typedef struct {
    Expr expr;
    bool is_hole;      /* an EXPR_WILDCARD that stands for something already reported */
    bool is_chain;     /* the `&&` of chained comparisons */
    bool is_implicit;  /* the `()` of a missing `else` */
    bool is_statement; /* an EXPR_GHOST that is there for its effect on the proof */
} Marked;

/* Every Binding that the checker makes is one of these. Until inference, its type is its annotation. */
typedef struct Local {
    Binding binding;
    bool is_annotated, is_hidden, is_used;
    size_t position; /* among the names in scope */
    size_t depth;    /* the number of functions, loops and triples around it */
    struct Local *shadowed;
    struct TypeNode *node; /* during inference */
    mpq_srcptr constant;   /* its value, if a `let` binds it to a constant number */
} Local;

/* What is known of a declaration beyond its Decl. */
typedef struct DeclEntry {
    Decl *decl;
    const DeclSyntax *syntax; /* NULL in a pGCL program */
    GPtrArray *uses;          /* of DeclEntry */
    GPtrArray *eager_uses;    /* those outside any `fun` */
    GPtrArray *assertions;    /* of Assertion: all that it holds */
    bool is_unreliable;    /* it or something that it uses has errors, so its inferred type means nothing */
    bool is_term_only;     /* a constant that needs a logic function or the like */
    bool is_reached;       /* by some proof */
    struct TypeNode *node; /* its type, while its group is inferred */
    const uint8_t *marks;  /* what inference learnt of each part of its type, in preorder; or NULL */
    Types generic_cells;   /* the types of the hidden cells that it is polymorphic in */
    mpq_srcptr constant;   /* its value, if it is a constant number */
} DeclEntry;

typedef enum { GLOBAL_DECL, GLOBAL_CONSTRUCTOR, GLOBAL_OPERATOR, GLOBAL_BINDER, GLOBAL_ASSERT } GlobalKind;

/* What a name stands for where no local hides it. */
typedef struct {
    GlobalKind kind;
    Span span;
    DeclEntry *entry;
    const Type *variant; /* of a constructor; NULL for Inl and Inr */
    size_t tag;
    Operator op;
    BinderKind binder;
} Global;

typedef struct Namespace {
    GHashTable *values; /* name -> Global */
    GHashTable *types;  /* name -> Type */
    const struct Namespace *outer;
} Namespace;

/* A hint for a likely typing mistake, added to any error that starts at `span`. */
typedef struct {
    Span span;
    const char *hint;
} Suspicion;

typedef struct Checker {
    Arena *arena;
    Reporter reporter;
    Reporter omissions; /* see Program */
    Namespace *names;
    GHashTable *entries;           /* Decl -> DeclEntry */
    GHashTable *types;             /* one node for each type with parts */
    GHashTable *broken_variants;   /* of Variant */
    GHashTable *function_variants; /* of Variant: those that can hold a function */
    GArray *suspicions;
    GPtrArray *file; /* of DeclEntry, in the order of the text being checked */
    size_t settled;  /* diagnostics before this index have already set `has_errors` on their declaration */
    size_t declaration_count; /* of all texts so far */
} Checker;

Checker *checker_new(Program *program);

/* Checks a text's declarations in a new namespace, inside that of the texts before it. */
Decls check_text(Checker *checker, const Source *source, Prices *prices, bool is_trusted);

/* Makes declarations that are already checked visible to `check_expression`. */
void adopt_declarations(Checker *checker, Decls decls);

const Expr *check_expression(Checker *checker, const Source *source);

/* Marks the declarations in which the latest errors lie. */
void settle_errors(Checker *checker);

/* Searching for a hint takes time in line with the file, so only the first errors get one. */
bool wants_hints(const Checker *checker);

DeclEntry *entry_new(Checker *checker, Decl *decl);
DeclEntry *entry_of(const Checker *checker, const Decl *decl);
bool is_constant_decl(const Decl *decl);

/* False after a syntax error in it, which leaves it with nothing but a name. */
bool is_parsed(const Decl *decl);
bool in_same_group(const Decl *first, const Decl *second);

Expr *expr_new(Checker *checker, ExprKind kind, Span span);
Expr *hole_at(Checker *checker, Span span);
Expr *expr_wrap(Checker *checker, ExprKind kind, Expr *inner);
Marked *marks_of(const Expr *expr);
Local *local_of(const Binding *binding);
const char *excerpt_of(const Checker *checker, const Expr *expr);

/* Marks all the names of a pattern as ghost. */
void make_ghost(Pattern *pattern);

#endif
