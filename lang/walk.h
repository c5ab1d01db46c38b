/* Visits the parts of an expression, for passes that treat most kinds alike. */
#ifndef PURSE_LANG_WALK_H
#define PURSE_LANG_WALK_H

#include "lang/ast.h"

/* It may replace the expression in `slot`. */
typedef void Visitor(Expr **slot, void *data);

/* Visits each expression directly inside, those of clauses and ghost arguments too. */
void visit_children(Expr *expr, Visitor *visit, void *data);
void visit_declaration(Decl *decl, Visitor *visit, void *data);

bool is_operation(const Expr *expr, Operator op);

/* Whether it is `$?`. */
bool is_open_potential(const Expr *expr);

/* Whether a `$?` stands in it. `expr` may be NULL. */
bool holds_hole(const Expr *expr);

/* The function of an application, or else the expression itself. */
const Expr *head_of(const Expr *expr);

/* The declaration that `head_of` names, or NULL. */
const Decl *callee_of(const Expr *expr);

#endif
