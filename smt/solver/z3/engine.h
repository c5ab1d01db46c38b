/* Asks Z3 whether the formulas of a theory can all hold. Work is limited by Z3's own count of steps. */
#ifndef PURSE_SMT_SOLVER_Z3_ENGINE_H
#define PURSE_SMT_SOLVER_Z3_ENGINE_H

#include "smt/solver/theory.h"
#include "smt/solver/z3/encoder.h"

typedef enum {
    METHOD_LINEAR,     /* products are plain functions */
    METHOD_REAL,       /* nonlinear arithmetic, with reals for ints; see nonlinear.c */
    METHOD_QUANTIFIED, /* linear, with Z3's own choice of instances */
    METHOD_EXACT,      /* nonlinear arithmetic over ints and reals */
} Method;

/* What Z3 answered. If it is not `unsat` and has no solution, it gave up. */
typedef struct {
    Z3_ast contradiction; /* a formula that cannot hold, though it would if the theory's could */
    Z3_model solution;    /* of the encoding; it need not respect what terms really mean */
    Encoder *encoder;
    Arena *arena;
    bool is_unsat;     /* with a contradiction, unless the theory has assumptions */
    bool is_cut_short; /* by the limit */
    bool is_exact;     /* the solution respects multiplication, ints and functions */
} Check;

Check engine_check(const Theory *theory, Method method, unsigned limit);

void check_clear(Check *check);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Check, check_clear)

/* The value of a number or a truth in the solution. An irrational number is rounded, and noted. */
Term *check_value(const Check *check, Term *term, bool *is_rounded);

Valuation check_valuation(const Check *check);

/* The same pointer for two terms exactly if the solution makes them equal. */
const void *check_identity(const Check *check, Term *term);

/* The encoding that loses least. */
Z3_ast engine_encode_fully(const Theory *theory, bool quantifies);

void engine_reset(void);

/* For nonlinear.c */

Z3_lbool run_solver(Z3_solver solver, unsigned limit, Check *check);
Z3_ast solution_value(const Check *check, Z3_ast expression);
Term *numeral_term(Z3_ast numeral, bool *is_rounded);
void encode_role(Encoder *encoder, const Theory *theory, Role role, GPtrArray *expressions);
Z3_ast conjunction_of(const GPtrArray *expressions);
void check_over_reals(const Theory *theory, unsigned limit, Check *check);

#endif
