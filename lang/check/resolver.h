/* What the parts of name resolution share. */
#ifndef PURSE_LANG_CHECK_RESOLVER_H
#define PURSE_LANG_CHECK_RESOLVER_H

#include "lang/check/checker.h"

typedef struct {
    Checker *checker;
    Reporter *reporter;
    Arena *arena;
    DeclEntry *entry;
    GHashTable *visible;    /* name -> Local */
    GPtrArray *scope;       /* of Local, outermost first */
    GPtrArray *frames;      /* one for each function, loop and triple around */
    GHashTable *used;       /* of DeclEntry */
    GHashTable *side;       /* Syntax -> Local, for each `?x` of the assertion being resolved; or NULL */
    const Lambda *function; /* the innermost */
    const char *alias;      /* the g of `def f := rec g ...` */
    const char *defining;   /* the name of the `let` function whose body this is, or NULL */
    size_t copy_room;       /* how many more bytes of text may be resolved a second time */
} Resolver;

/* scope.c */

/* A binding that is in no scope. */
Binding *binding_new(Resolver *resolver, const char *name, Span span);

/* Reports it if the name is in scope already, at or after position `first_rival`. */
void bring_into_scope(Resolver *resolver, Binding *binding, size_t first_rival);
Binding *declare_local(Resolver *resolver, const char *name, Span span);
void leave_scope(Resolver *resolver, size_t size);

void open_frame(Resolver *resolver);

/* Returns the frame's captures. */
Bindings close_frame(Resolver *resolver);

Bindings bindings_of(Resolver *resolver, const GPtrArray *list);
Expr *use_local(Resolver *resolver, Binding *binding, Span span);
Expr *use_declaration(Resolver *resolver, DeclEntry *entry, Span span);

/* What a name means unless it is a local. NULL if it is one, or unknown. */
const Global *lookup_global(const Resolver *resolver, const char *name);
void report_unknown_name(Resolver *resolver, const char *name, Span span);

/* NULL, and the declaration has errors, if the annotation is wrong. `syntax` may be NULL. */
const Type *resolve_annotation(Resolver *resolver, const TypeSyntax *syntax, bool may_be_predicate);

/* False, and the declaration has errors, if the constructor's type is wrong. */
bool is_usable_constructor(Resolver *resolver, const Global *constructor);
bool takes_payload(const Global *constructor);

/* resolve.c */

Expr *resolve_expr(Resolver *resolver, const Syntax *syntax);

/* Resolves `first` and its later siblings. */
Exprs resolve_all(Resolver *resolver, const Syntax *first);
Exprs keep_exprs(Resolver *resolver, Expr *const *items, size_t count);
Expr *operation_new(Resolver *resolver, Operator op, Span span, Exprs operands);

/* The items from `first` on as nested pairs, or the one item. */
Expr *resolve_tuple(Resolver *resolver, const Syntax *first, Span span);

/* For an operand that sugar repeats. Copies of copies could grow exponentially, so there is a limit. */
Expr *resolve_copy(Resolver *resolver, const Syntax *syntax);

/* resolve_operator.c */

Expr *resolve_operator(Resolver *resolver, const Syntax *syntax);

/* Adds the operands of the `**` in `syntax`, or else `syntax` itself. */
void resolve_conjuncts(Resolver *resolver, const Syntax *syntax, GPtrArray *conjuncts);

/* The conjuncts, or the one conjunct. */
Expr *star_new(Resolver *resolver, const GPtrArray *conjuncts);

/* resolve_call.c */

/* `head` applied to `arguments` and its later siblings, if any. */
Expr *resolve_call(Resolver *resolver, const Syntax *head, const Syntax *arguments, Span span);

/* resolve_pattern.c */

/* Brings its names into scope. What is wrong becomes a wildcard, and `*is_sound` false. */
Pattern *resolve_pattern(Resolver *resolver, const Form *form, bool is_arm, bool *is_sound);
Pattern *name_pattern(Resolver *resolver, Binding *binding);

/* resolve_contract.c */

Expr *resolve_function(Resolver *resolver, const Header *header, const Syntax *body, Span span);
void resolve_lambda(Resolver *resolver, Lambda *lambda, const Header *header, const Syntax *body,
                    DeclKind kind);
Expr *resolve_loop(Resolver *resolver, const Syntax *syntax);
Expr *resolve_triple(Resolver *resolver, const Syntax *syntax);

/* Resolves an assertion with no keyword of its own, and leaves its names in scope. */
void resolve_formula(Resolver *resolver, Assertion *assertion, const Syntax *formula, size_t first_rival);

#endif
