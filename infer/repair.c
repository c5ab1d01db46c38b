/* The least constant by which to scale or raise a failed bound so that its proof goes through.
 *
 * The constant is a symbol in the claims. Each counterexample says how large it must be in that one state,
 * and it is raised to that until no counterexample is left. */
#include "infer/repair.h"

#include "smt/halt.h"
#include "vcgen/need/ask.h"
#include "vcgen/need/bound.h"
#include "vcgen/rules/body.h"

enum { MOST_RAISES = 10, RAISES_BEFORE_ROUNDING = 5, MOST_SECANT_STEPS = 6 };

typedef struct {
    const Program *program;
    const Decl *item;
    const ProofOptions *options;
    ProofSummary summary;
    Arena *arena;
    const char *text; /* the repair, once it is found */
    Adjustment adjustment;
} RepairSearch;

/* With a clause, the prover has the search's adjustment. */
static Prover *generate(RepairSearch *search, const Assertion *clause, bool scales)
{
    Prover *prover = prover_new(search->program, search->item, search->options, NULL, &search->summary);
    if (clause) {
        search->adjustment = (Adjustment){clause, scales, term_fresh("c", sort_real()), term_int(scales)};
        prover->adjustment = &search->adjustment;
    }
    execute_item(prover);
    return prover;
}

static bool side_obligations_hold(Prover *prover)
{
    for (guint i = 0; i < prover->obligations->len; i++) {
        const Obligation *obligation = prover->obligations->pdata[i];
        if (!solver_proves(obligation->facts, obligation->goal, EFFORT_FULL))
            return false;
    }
    return true;
}

/* The failure of the first claim that has one, or NULL. */
static const Judgement *first_failure(Prover *prover)
{
    GArray *failures = array_new(sizeof(Judgement));
    for (guint i = 0; i < prover->claims->len && failures->len == 0; i++)
        claim_decide(prover, prover->claims->pdata[i], failures);
    return failures->len > 0 ? &g_array_index(failures, Judgement, 0) : NULL;
}

static Term *shortfall_at(const Adjustment *adjustment, const Judgement *failure, Term *constant)
{
    Term *shortfall = term_sub(failure->need->amount, failure->claim->provided);
    return model_value(failure->answer.model, term_substitute(shortfall, 1, &adjustment->amount, &constant));
}

/* A number at least as large as the term, which may hold logarithms. NULL if there is none to be had. */
static Term *rounded_up(Term *value, long denominator)
{
    Term *scale = term_int(denominator);
    Term *rounded = term_divide(term_negate(term_floor(term_negate(term_mul(value, scale)))), scale);
    return rounded->kind == TERM_NUMBER ? rounded : NULL;
}

/* The shortfall in one state is piecewise linear in the constant, so secants find where it vanishes. */
static Term *enough_for(const Adjustment *adjustment, const Judgement *failure)
{
    Term *constant = adjustment->value, *zero = term_int(0),
         *nudge = term_divide(term_int(1), term_int(1 << 20));
    for (unsigned step = 0; constant && step < MOST_SECANT_STEPS; step++) {
        Term *shortfall = shortfall_at(adjustment, failure, constant);
        if (is_true(term_at_most(shortfall, zero)))
            return step > 0 ? constant : NULL;
        Term *gain = term_sub(shortfall, shortfall_at(adjustment, failure, term_add(constant, nudge)));
        if (!is_true(term_less(zero, gain)))
            return NULL;
        constant = term_add(constant, term_divide(term_mul(shortfall, nudge), gain));
        if (constant->kind != TERM_NUMBER)
            constant = rounded_up(constant, 100);
    }
    return NULL;
}

/* Where no state is the worst, the constant would creep up for ever: so it is rounded, and then doubled. */
static Term *hastened(Term *constant, unsigned raises)
{
    if (raises < RAISES_BEFORE_ROUNDING)
        return constant;
    return rounded_up(raises > RAISES_BEFORE_ROUNDING + 1 ? term_add(constant, constant) : constant, 1);
}

static bool find_constant(Prover *prover, Adjustment *adjustment)
{
    for (unsigned raises = 0; raises < MOST_RAISES; raises++) {
        const Judgement *failure = first_failure(prover);
        if (!failure)
            return raises > 0;
        Term *enough = failure->answer.kind == ANSWER_DISPROVED ? enough_for(adjustment, failure) : NULL;
        if (!enough)
            return false;
        adjustment->value = hastened(enough, raises);
    }
    return false;
}

static const char *repair_text(Arena *arena, const Prover *prover, const Assertion *clause)
{
    const Adjustment *adjustment = prover->adjustment;
    for (guint i = 0; i < prover->claims->len; i++) {
        const BoundClaim *claim = prover->claims->pdata[i];
        Term *provided = term_substitute(claim->provided, 1, &adjustment->amount, &adjustment->value);
        if (claim->clause == clause && provided->kind == TERM_NUMBER)
            return arena_printf(arena, "a potential of %s is enough", term_text(provided));
    }
    return arena_printf(
        arena, adjustment->scales ? "%s times this potential is enough" : "this potential plus %s is enough",
        term_text(adjustment->value));
}

static void find_repair(void *data)
{
    RepairSearch *search = data;
    Prover *prover = generate(search, NULL, false);
    const Judgement *failure = side_obligations_hold(prover) ? first_failure(prover) : NULL;
    const Assertion *clause = failure ? failure->claim->clause : NULL;
    for (unsigned scales = 0; clause && !search->text && scales <= 1; scales++) {
        prover = generate(search, clause, scales);
        search->text =
            find_constant(prover, &search->adjustment) ? repair_text(search->arena, prover, clause) : NULL;
    }
}

const char *suggest_repair(Arena *arena, const Program *program, const Decl *item,
                           const ProofOptions *options)
{
    ProofOptions plain = {.backend = options->backend, .induction = 1};
    RepairSearch search = {program, item, &plain, {.induction = 1}, .arena = arena};
    if (item->kind == DECL_DEF)
        run_until_halt(find_repair, &search, &(Halt){0});
    provers_reset();
    return search.text;
}
