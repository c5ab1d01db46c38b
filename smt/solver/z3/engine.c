#include "smt/solver/z3/engine.h"

#include "smt/halt.h"
#include "smt/solver/effort.h"

enum { SIMPLEX_SOLVER = 2, DIGITS_OF_IRRATIONALS = 24 };

/* Setting up a solver costs more than a small check, so linear checks take turns with one. */
static struct {
    Z3_solver solver;
    unsigned theories;
    Encoder *encoder;
    unsigned serial; /* of the theory that the solver holds, or 0 */
    size_t asserted[ROLE_COUNT];
} shared;

static void drop_shared_solver(void)
{
    if (shared.solver && z3_context_exists())
        Z3_solver_dec_ref(z3_context(), shared.solver);
    shared.solver = NULL;
    shared.theories = 0;
    shared.serial = 0;
}

void engine_reset(void)
{
    drop_shared_solver();
    if (shared.encoder)
        arena_free(shared.encoder->arena);
    shared.encoder = NULL;
}

/* The older of Z3's arithmetic solvers is the faster on linear problems. */
static Z3_solver new_solver(bool is_linear)
{
    Z3_context z3 = z3_context();
    Z3_solver solver = Z3_mk_simple_solver(z3);
    Z3_solver_inc_ref(z3, solver);
    Z3_params params = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, params);
    Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "ctrl_c"), false);
    /* nlsat is run only where its answer is confirmed: see nonlinear.c. */
    Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "arith.nl.nra"), false);
    if (is_linear)
        Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "arith.solver"), SIMPLEX_SOLVER);
    Z3_solver_set_params(z3, solver, params);
    Z3_params_dec_ref(z3, params);
    return solver;
}

static void drop_solution(Check *check)
{
    if (check->solution)
        Z3_model_dec_ref(z3_context(), check->solution);
    check->solution = NULL;
}

void check_clear(Check *check)
{
    drop_solution(check);
    g_clear_pointer(&check->arena, arena_free);
}

Z3_lbool run_solver(Z3_solver solver, unsigned limit, Check *check)
{
    Z3_context z3 = z3_context();
    char digits[16];
    g_snprintf(digits, sizeof digits, "%u", MAX(limit, 1));
    Z3_update_param_value(z3, "rlimit", digits);
    Z3_lbool answer = Z3_solver_check(z3, solver);
    check->is_cut_short = answer == Z3_L_UNDEF;
    if (answer == Z3_L_TRUE) {
        drop_solution(check);
        check->solution = Z3_solver_get_model(z3, solver);
        Z3_model_inc_ref(z3, check->solution);
    }
    return answer;
}

void encode_role(Encoder *encoder, const Theory *theory, Role role, GPtrArray *expressions)
{
    for (size_t i = 0; i < theory_formulas(theory, role)->len; i++)
        g_ptr_array_add(expressions, encode(encoder, terms_at(theory_formulas(theory, role), i)));
}

static Z3_ast encode_theory(Encoder *encoder, const Theory *theory)
{
    g_autoptr(GPtrArray) expressions = g_ptr_array_new();
    encode_role(encoder, theory, ROLE_GIVEN, expressions);
    encode_role(encoder, theory, ROLE_LAW, expressions);
    if (!encoder->encoding.quantifies)
        encode_role(encoder, theory, ROLE_INSTANCE, expressions);
    if (!encoder->encoding.multiplies)
        encode_role(encoder, theory, ROLE_AID, expressions);
    return conjunction_of(expressions);
}

Z3_ast conjunction_of(const GPtrArray *expressions)
{
    if (expressions->len == 0)
        return Z3_mk_true(z3_context());
    return Z3_mk_and(z3_context(), expressions->len, (Z3_ast *)expressions->pdata);
}

Z3_ast engine_encode_fully(const Theory *theory, bool quantifies)
{
    INSIST(!theory_has_assumptions(theory));
    Arena *arena = arena_new();
    Z3_ast all = encode_theory(
        encoder_new(arena, (Encoding){.multiplies = true, .quantifies = quantifies}, NULL), theory);
    arena_free(arena);
    return all;
}

static void check_afresh(const Theory *theory, unsigned limit, Check *check)
{
    Z3_solver solver =
        new_solver(!check->encoder->encoding.multiplies || theory->terms[TERM_PRODUCT]->len == 0);
    Z3_ast all = encode_theory(check->encoder, theory);
    Z3_solver_assert(z3_context(), solver, all);
    Z3_lbool answer = run_solver(solver, limit, check);
    check->contradiction = answer == Z3_L_FALSE ? all : NULL;
    check->is_exact = answer == Z3_L_TRUE && check->encoder->encoding.multiplies;
    Z3_solver_dec_ref(z3_context(), solver);
}

static void turn_shared_solver_to(const Theory *theory)
{
    if (++shared.theories == THEORIES_PER_SOLVER)
        drop_shared_solver();
    if (shared.solver)
        Z3_solver_pop(z3_context(), shared.solver, 1);
    else
        shared.solver = new_solver(true);
    Z3_solver_push(z3_context(), shared.solver);
    shared.serial = theory_serial(theory);
    memset(shared.asserted, 0, sizeof shared.asserted);
}

/* A solver that was cut short is not trusted again. */
static void check_incrementally(const Theory *theory, unsigned limit, Check *check)
{
    if (shared.serial != theory_serial(theory))
        turn_shared_solver_to(theory);
    for (size_t role = 0; role < ROLE_COUNT; role++)
        while (shared.asserted[role] < theory_formulas(theory, role)->len)
            Z3_solver_assert(
                z3_context(), shared.solver,
                encode(shared.encoder, terms_at(theory_formulas(theory, role), shared.asserted[role]++)));
    Z3_lbool answer = run_solver(shared.solver, limit, check);
    if (answer == Z3_L_FALSE)
        check->contradiction = encode_theory(shared.encoder, theory);
    if (answer == Z3_L_UNDEF)
        drop_shared_solver();
}

static Check check_by(const Theory *theory, Method method, unsigned limit)
{
    Check check = {0};
    if (method == METHOD_LINEAR) {
        if (!shared.encoder)
            shared.encoder = encoder_new(arena_new(), (Encoding){0}, NULL);
        check.encoder = shared.encoder;
        check_incrementally(theory, limit, &check);
        return check;
    }
    Encoding encoding = {.multiplies = method == METHOD_REAL || method == METHOD_EXACT,
                         .quantifies = method == METHOD_QUANTIFIED,
                         .relaxes = method == METHOD_REAL};
    check.arena = arena_new();
    check.encoder = encoder_new(check.arena, encoding, theory->compared);
    if (method == METHOD_REAL)
        check_over_reals(theory, limit, &check);
    else
        check_afresh(theory, limit, &check);
    return check;
}

Check engine_check(const Theory *theory, Method method, unsigned limit)
{
    Check check = check_by(theory, method, limit);
    check.is_unsat = check.contradiction != NULL;
    if (theory_has_assumptions(theory))
        check.contradiction = NULL;
    return check;
}

Z3_ast solution_value(const Check *check, Z3_ast expression)
{
    Z3_ast value = NULL;
    return Z3_model_eval(z3_context(), check->solution, expression, true, &value) ? value : expression;
}

Term *numeral_term(Z3_ast numeral, bool *is_rounded)
{
    Z3_context z3 = z3_context();
    if (Z3_is_algebraic_number(z3, numeral)) {
        *is_rounded = true;
        numeral = Z3_get_algebraic_number_lower(z3, numeral, DIGITS_OF_IRRATIONALS);
    }
    mpq_t number;
    mpq_init(number);
    if (Z3_is_numeral_ast(z3, numeral) && mpq_set_str(number, Z3_get_numeral_string(z3, numeral), 10) == 0)
        mpq_canonicalize(number);
    Term *term = term_number(number);
    mpq_clear(number);
    return term;
}

Term *check_value(const Check *check, Term *term, bool *is_rounded)
{
    Z3_ast value = solution_value(check, encode(check->encoder, term));
    if (term->sort->kind == SORT_BOOL)
        return term_bool(Z3_get_bool_value(z3_context(), value) == Z3_L_TRUE);
    Term *number = numeral_term(value, is_rounded);
    return term->sort->kind == SORT_INT ? term_floor(number) : number;
}

const void *check_identity(const Check *check, Term *term)
{
    return solution_value(check, encode(check->encoder, term));
}

static Term *value_in_check(const void *check, Term *term)
{
    bool is_rounded = false;
    return term->kind == TERM_NUMBER ? term : check_value(check, term, &is_rounded);
}

Valuation check_valuation(const Check *check)
{
    return (Valuation){value_in_check, check};
}
