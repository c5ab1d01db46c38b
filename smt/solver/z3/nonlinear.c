/* Nonlinear real arithmetic by Z3's nlsat, which is complete but slows down with every variable.
 *
 * So it starts with the givens alone. A law, the fact that equal arguments give equal results, or that
 * an int is whole, is added only when a solution breaks it. */
#include "smt/solver/z3/engine.h"

#include "smt/halt.h"
#include "smt/solver/effort.h"

typedef struct {
    Check *check;
    GPtrArray *asserted;
    GPtrArray *waiting; /* NULL where one has been asserted since */
    unsigned branches;
} Refinement;

static bool holds(const Refinement *refinement, Z3_ast formula)
{
    return Z3_get_bool_value(z3_context(), solution_value(refinement->check, formula)) == Z3_L_TRUE;
}

static size_t add_broken_laws(Refinement *refinement)
{
    size_t added = 0;
    for (size_t i = 0; i < refinement->waiting->len && added < LAWS_PER_REFINEMENT; i++) {
        Z3_ast formula = refinement->waiting->pdata[i];
        if (formula && !holds(refinement, formula)) {
            g_ptr_array_add(refinement->asserted, formula);
            refinement->waiting->pdata[i] = NULL;
            added++;
        }
    }
    return added;
}

static Z3_ast congruence(const RelaxedApplication *a, const RelaxedApplication *b)
{
    Z3_context z3 = z3_context();
    Z3_ast formula = Z3_mk_eq(z3, a->constant, b->constant);
    for (size_t i = 0; i < a->count; i++)
        if (a->arguments[i] != b->arguments[i])
            formula = Z3_mk_implies(z3, Z3_mk_eq(z3, a->arguments[i], b->arguments[i]), formula);
    return formula;
}

static char *place_of(const Refinement *refinement, const RelaxedApplication *application)
{
    GString *place = g_string_new(application->function);
    for (size_t i = 0; i < application->count; i++) {
        Z3_ast value = solution_value(refinement->check, application->arguments[i]);
        g_string_append_printf(place, " %u", Z3_get_ast_id(z3_context(), value));
    }
    return g_string_free(place, false);
}

static size_t add_broken_congruences(Refinement *refinement)
{
    const GPtrArray *applications = refinement->check->encoder->applications;
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    size_t added = 0;
    for (size_t i = 0; i < applications->len && added < LAWS_PER_REFINEMENT; i++) {
        const RelaxedApplication *application = applications->pdata[i];
        g_autofree char *place = place_of(refinement, application);
        const RelaxedApplication *first = g_hash_table_lookup(firsts, place);
        if (!first) {
            table_put(firsts, g_steal_pointer(&place), application);
        } else if (!holds(refinement, congruence(first, application))) {
            g_ptr_array_add(refinement->asserted, congruence(first, application));
            added++;
        }
    }
    return added;
}

/* x <= floor v || x >= floor v + 1, for an int x whose value v is not whole. NULL if there is none. */
static Z3_ast branch_on_fraction(const Refinement *refinement)
{
    Z3_context z3 = z3_context();
    Encoder *encoder = refinement->check->encoder;
    for (size_t i = 0; i < encoder->applications->len; i++) {
        const RelaxedApplication *application = encoder->applications->pdata[i];
        if (!application->is_int)
            continue;
        bool is_rounded = false;
        Term *value = numeral_term(solution_value(refinement->check, application->constant), &is_rounded);
        if (is_rounded || term_floor(value) != value) {
            Z3_ast sides[] = {
                Z3_mk_le(z3, application->constant, encode(encoder, term_floor(value))),
                Z3_mk_ge(z3, application->constant, encode(encoder, plus(term_floor(value), 1)))};
            return Z3_mk_or(z3, 2, sides);
        }
    }
    return NULL;
}

/* Whether something was added that rules out the solution. */
static bool refine(Refinement *refinement)
{
    if (add_broken_laws(refinement) > 0 || add_broken_congruences(refinement) > 0)
        return true;
    Z3_ast branch = branch_on_fraction(refinement);
    refinement->check->is_exact = !branch;
    if (!branch || refinement->branches++ == MOST_BRANCHES)
        return false;
    g_ptr_array_add(refinement->asserted, branch);
    return true;
}

/* Ways to run nlsat: as it comes, with the variables in random orders, and without simplifying conflicts. */
enum { USUAL_WAY, FIRST_RANDOM_WAY, PLAIN_WAY = FIRST_RANDOM_WAY + RANDOM_ORDERS, WAY_COUNT };

static Z3_tactic nlsat_tactic(unsigned way)
{
    Z3_context z3 = z3_context();
    static Z3_tactic tactics[WAY_COUNT];
    static Z3_context maker;
    if (maker != z3)
        memset(tactics, 0, sizeof tactics);
    maker = z3;
    if (tactics[way])
        return tactics[way];
    Z3_tactic plain = Z3_mk_tactic(z3, "qfnra-nlsat");
    Z3_tactic_inc_ref(z3, plain);
    Z3_params params = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, params);
    Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "simplify_conflicts"), way == USUAL_WAY);
    Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "shuffle_vars"),
                       way != USUAL_WAY && way != PLAIN_WAY);
    Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "seed"), way);
    tactics[way] = Z3_tactic_using_params(z3, plain, params);
    Z3_tactic_inc_ref(z3, tactics[way]);
    Z3_params_dec_ref(z3, params);
    Z3_tactic_dec_ref(z3, plain);
    return tactics[way];
}

static Z3_lbool run_one_way(Z3_ast formula, unsigned way, unsigned limit, Check *check)
{
    Z3_context z3 = z3_context();
    Z3_solver solver = Z3_mk_solver_from_tactic(z3, nlsat_tactic(way));
    Z3_solver_inc_ref(z3, solver);
    Z3_solver_assert(z3, solver, formula);
    Z3_lbool answer = run_solver(solver, limit, check);
    Z3_solver_dec_ref(z3, solver);
    return answer;
}

/* nlsat now and then learns a false clause, and so calls a formula with solutions unsatisfiable (Z3's issue
 * 2650). So `unsat` counts only if a second run agrees. Another order of the variables shares least with the
 * first run, but a bad one stalls, so those get few steps. */
static Z3_lbool run_nlsat(Z3_ast formula, unsigned limit, Check *check)
{
    Z3_lbool answer = run_one_way(formula, USUAL_WAY, limit, check);
    if (answer != Z3_L_FALSE)
        return answer;
    answer = Z3_L_UNDEF;
    for (unsigned way = FIRST_RANDOM_WAY; way < WAY_COUNT && answer == Z3_L_UNDEF; way++)
        answer = run_one_way(formula, way, way == PLAIN_WAY ? 2 * limit : RANDOM_ORDER_LIMIT, check);
    return answer;
}

void check_over_reals(const Theory *theory, unsigned limit, Check *check)
{
    Encoder *encoder = check->encoder;
    Refinement refinement = {check, arena_list(check->arena), arena_list(check->arena), 0};
    encode_role(encoder, theory, ROLE_GIVEN, refinement.asserted);
    encode_role(encoder, theory, ROLE_LAW, refinement.waiting);
    encode_role(encoder, theory, ROLE_INSTANCE, refinement.waiting);
    INSIST(!encoder->has_missed_comparison);
    g_ptr_array_extend(encoder->gaps, refinement.waiting, NULL, NULL);
    refinement.waiting = encoder->gaps;
    for (unsigned turn = 0; turn < MOST_REFINEMENTS; turn++) {
        Z3_ast all = conjunction_of(refinement.asserted);
        Z3_lbool answer = run_nlsat(all, limit, check);
        if (answer == Z3_L_FALSE)
            check->contradiction = all;
        if (answer != Z3_L_TRUE || !refine(&refinement))
            return;
    }
}
