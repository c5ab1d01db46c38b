/* One grammar serves programs, terms, assertions and ghost code. These functions say what is out of place in
 * each, and put a hole there. */
#ifndef PURSE_LANG_CHECK_PLACEMENT_H
#define PURSE_LANG_CHECK_PLACEMENT_H

#include "lang/check/checker.h"

/* Where an expression stands. */
typedef struct {
    Checker *checker;
    const Decl *decl;
    bool may_load;        /* in an assertion, where `!l` is the content of a held cell */
    bool may_be_open;     /* in an assertion that may hold `$?` */
    bool in_precondition; /* of a triple */
    bool in_argument;     /* in a predicate that is passed as an argument */
} ExprContext;

typedef void Check(const ExprContext *context, Expr **slot);

void check_program(const ExprContext *context, Expr **slot);
void check_term(const ExprContext *context, Expr **slot);
void check_ghost_code(const ExprContext *context, Expr **slot);

/* `*slot` may be NULL. */
void check_assertion(const ExprContext *context, Expr **slot);

/* Likewise, where `$?` may stand. */
void check_open_assertion(const ExprContext *context, Expr **slot);

/* A term, or a predicate with some or all of its arguments. */
void check_argument(const ExprContext *context, Expr **slot);

/* An applied predicate, as the operand of `shared` or `fold`. Its arguments are checked with `check`. */
void check_applied_predicate(const ExprContext *context, Expr **slot, Check *check);

/* Checks an `if`, `match` or `let` on terms, and its branches with `check`. False for any other kind. */
bool check_cases(const ExprContext *context, Expr **slot, Check *check);

void check_children(const ExprContext *context, Expr *expr, Check *check);
void check_arguments(const ExprContext *context, Application *call, Check *check);

/* Checks that a lemma or a `logic` function is only called, not passed, within its own group. False if it is
 * now a hole. */
bool check_group_call(const ExprContext *context, Expr **slot);

/* Whether it is a `pred` or a predicate parameter, applied or not. */
bool is_predicate(const Expr *expr);

/* Whether it is anything that an assertion can be and a term cannot. */
bool is_assertion(const Expr *expr);

/* Reports a `contract` error and leaves a hole. */
Diagnostic *reject_expr(const ExprContext *context, Expr **slot, const char *format, ...) G_GNUC_PRINTF(3, 4);

#endif
