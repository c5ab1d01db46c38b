/* Makes nodes of the checked tree. A node may have several parents, so each also knows its size as a tree,
 * which is what later passes will walk, and where a run of it gets stuck. Every Expr given to these functions
 * was made by one of them. */
#ifndef PURSE_LANG_PGCL_BUILD_H
#define PURSE_LANG_PGCL_BUILD_H

#include "lang/ast.h"

// clang-format off
#define EXPRS(...) ((Exprs){(Expr *[]){__VA_ARGS__}, G_N_ELEMENTS(((Expr *[]){__VA_ARGS__}))})
// clang-format on

Exprs exprs_of(const GPtrArray *array);

/* A copy of `expr`, whose children are `parts`. Operands and items are filled in from them. */
Expr *build_node(Arena *arena, Expr expr, Exprs parts);
Exprs built_parts(const Expr *expr);
size_t built_size(const Expr *expr);

/* Of an expression without effects: the condition under which a run of it meets no zero divisor. That
 * condition never gets stuck itself. NULL for true, and only then may the expression be dropped. */
Expr *where_defined(const Expr *expr);

Expr *build_moved(Arena *arena, Span span, const Expr *expr);
Expr *build_number(Arena *arena, Span span, mpq_srcptr number); /* an int if it is whole */
Expr *build_integer(Arena *arena, Span span, unsigned number);
Expr *build_bool(Arena *arena, Span span, bool truth);
Expr *build_unit(Arena *arena, Span span);
Expr *build_local(Arena *arena, Span span, Binding *binding);
Expr *build_operation(Arena *arena, Span span, const Type *type, Operator op, Exprs operands);
Expr *build_if(Arena *arena, Span span, Expr *condition, Expr *then, Expr *otherwise);
Expr *build_let(Arena *arena, Pattern *pattern, Expr *value, Expr *body);
Expr *build_pair(Arena *arena, Span span, const Type *type, Expr *first, Expr *second);

/* a && b, but false where either is false, even if the other gets stuck. */
Expr *build_parallel_and(Arena *arena, Span span, Expr *a, Expr *b);

/* A run is stuck at `span` unless `condition` holds, and also where `condition` gets stuck. */
Expr *build_check(Arena *arena, Span span, Expr *condition);

/* Of any number of items, and of at least one conjunct. */
Expr *build_sequence(Arena *arena, Span span, Exprs items);
Expr *build_star(Arena *arena, Span span, Exprs conjuncts);

Pattern *build_name_pattern(Arena *arena, Binding *binding);
const Type *build_type(Arena *arena, TypeKind kind, const Type *first, const Type *second);

/* Real if either is. */
const Type *wider_type(const Expr *first, const Expr *second);

#endif
