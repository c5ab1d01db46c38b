/* The return from a call or a loop, by wp-bind, wp-add-pot and wp-mono:
 *
 *     receiving Q ** $q  needs  ite(Q, max(0, K - q), 0),  for the worst of what may arrive
 *
 * Q guards this part of the need alone: a call that never returns may promise `false`. Under a choice each
 * outcome gets its own copy of the symbols that arrive, so there they are kept out of the need if possible.
 */
#include "smt/traverse.h"
#include "vcgen/need/need.h"

enum { FEW_SUBTERMS = 16, FEW_ITEMS = 16 };

static bool has_arrived(Step *step, Term *term)
{
    return term != step->returns && term->kind == TERM_APPLY && term->count == 0 &&
           term->age >= step->first_age && term->age < step->end_age;
}

static bool can_define(Term *symbol, Term *value)
{
    return (symbol->sort == value->sort || symbol->sort == sort_real()) &&
           !term_mentions(value, symbol->age, symbol->age + 1);
}

static Renaming *solve_linear(Step *step, Term *zero)
{
    if (has_arrived(step, zero))
        return renaming_of(zero, term_int(0), 0);
    for (size_t i = 0; zero->kind == TERM_POLYNOMIAL && i < zero->count; i++) {
        Term *symbol = zero->operands[i];
        if (!has_arrived(step, symbol))
            continue;
        Term *value = term_sub(symbol, term_divide(zero, term_number(zero->coefficients[i])));
        if (can_define(symbol, value))
            return renaming_of(symbol, value, 0);
    }
    return NULL;
}

/* A conjunct of the facts that says what one of the new symbols is. */
static Renaming *find_equation(Step *step, Term *fact)
{
    Renaming *found = NULL;
    if (fact->age < step->first_age)
        return NULL;
    if (has_arrived(step, fact))
        return renaming_of(fact, term_bool(true), 0);
    if (fact->kind == TERM_NOT && has_arrived(step, fact->operands[0]))
        return renaming_of(fact->operands[0], term_bool(false), 0);
    if (fact->kind == TERM_IS_ZERO)
        return solve_linear(step, fact->operands[0]);
    for (size_t i = 0; !found && i < fact->count; i++)
        if (fact->kind == TERM_AND)
            found = find_equation(step, fact->operands[i]);
        else if (fact->kind == TERM_EQUAL && has_arrived(step, fact->operands[i]) &&
                 can_define(fact->operands[i], fact->operands[1 - i]))
            found = renaming_of(fact->operands[i], fact->operands[1 - i], 0);
    return found;
}

/* Replaces each new symbol that the facts define. Returns the facts that remain. */
static Term *use_equations(Step *step, struct Need *need)
{
    GPtrArray *from = pointers_new(), *to = pointers_new();
    Term *facts = step->fact;
    for (Renaming *equation; (equation = find_equation(step, facts));) {
        facts = renamed(equation, facts);
        for (guint i = 0; i < to->len; i++)
            to->pdata[i] = (void *)renamed(equation, to->pdata[i]);
        g_ptr_array_add(from, (void *)equation->from[0]);
        g_ptr_array_add(to, (void *)equation->to[0]);
    }
    if (from->len > 0) {
        Renaming all = {from->len, (Term *const *)from->pdata, .to = (Term *const *)to->pdata};
        need->renaming = KEEP(all);
        need->amount = renamed(need->renaming, need->amount);
        need->hints = renamed(need->renaming, need->hints);
    }
    return facts;
}

/* max(0, x), or just x if the solver sees that x >= 0: a `max` keeps an expectation from being simplified. */
static Term *positive_part(const Pass *pass, Step *step, Facts *facts, Term *shortfall)
{
    Effort effort = step->follows_range_choice ? EFFORT_BRIEF : EFFORT_GLANCE;
    Term *is_nonnegative = term_at_most(term_int(0), shortfall);
    if (is_true(is_nonnegative) || ((step->follows_choice || pass->is_rough) && !is_false(is_nonnegative) &&
                                    solver_proves(facts, is_nonnegative, effort)))
        return shortfall;
    return term_max(term_int(0), shortfall);
}

static bool mentions_arrival(Step *step, Term *term)
{
    return term_mentions(term, step->first_age, step->end_age);
}

/* The value of a new symbol at which the fact only just holds, or NULL. */
static Renaming *edge_of(Step *step, Term *fact)
{
    bool is_denial = fact->kind == TERM_NOT;
    Term *atom = is_denial ? fact->operands[0] : fact;
    if (atom->kind != TERM_AT_MOST_ZERO)
        return NULL;
    Term *number = atom->operands[0];
    return solve_linear(step,
                        is_denial && number->sort == sort_int() ? term_sub(number, term_int(1)) : number);
}

typedef bool (*Proves)(Facts *facts, Term *goal);

static bool proves_at_a_glance(Facts *facts, Term *goal)
{
    return solver_proves(facts, goal, EFFORT_GLANCE);
}

static Term *raised_to(Term *guess, Term *amount, Facts *facts, Proves proves)
{
    return guess != amount && proves(facts, term_at_most(amount, guess)) ? guess : amount;
}

/* The amount is often largest where an inequality of Q is tight. Takes that value, if it is proved to be. */
static Term *raised_to_edges(Step *step, Term *arrived, Term *amount, Facts *facts, Proves proves)
{
    size_t count = arrived->kind == TERM_AND ? arrived->count : 1;
    for (size_t i = 0; i < count && mentions_arrival(step, amount); i++) {
        Renaming *edge = edge_of(step, count > 1 ? arrived->operands[i] : arrived);
        if (edge)
            amount = raised_to(renamed(edge, amount), amount, facts, proves);
    }
    return amount;
}

typedef struct {
    unsigned least_age;
    size_t count;
} NewSubterms;

static bool count_new_subterm(Term *term, void *data)
{
    NewSubterms *subterms = data;
    return term->age >= subterms->least_age && ++subterms->count <= FEW_SUBTERMS;
}

/* Replaces each summand that depends on the answer by a constant upper bound, if its form shows one. */
static Term *rounded_up(Step *step, Term *amount)
{
    if (!mentions_arrival(step, amount))
        return amount;
    if (amount->kind != TERM_POLYNOMIAL)
        return term_upper_bound(amount) ? term_upper_bound(amount) : amount;
    Term *rounded = amount;
    for (size_t i = 0; i < amount->count; i++) {
        Term *summand = term_mul(term_number(amount->coefficients[i]), amount->operands[i]);
        Term *bound = mentions_arrival(step, summand) ? term_upper_bound(summand) : NULL;
        if (bound)
            rounded = term_add(rounded, term_sub(bound, summand));
    }
    return rounded;
}

static bool depends_much_on_arrival(Step *step, Term *amount)
{
    NewSubterms subterms = {step->first_age, 0};
    term_visit(amount, count_new_subterm, &subterms);
    return subterms.count > FEW_SUBTERMS;
}

/* Q ==> K - q <= B  gives  need <= max(0, B)
 * NULL unless a B is found that does not mention what arrives. */
static Need *rough_need(const Pass *pass, Step *step, Need *rest)
{
    struct Need need = {term_sub(rest->amount, step->amount), rest->hints, .hint_copies = rest->hint_copies};
    Term *arrived = use_equations(step, &need);
    Facts *facts = facts_add(step->facts_before, arrived);
    Term *bound = depends_much_on_arrival(step, need.amount) ? rounded_up(step, need.amount) : need.amount;
    bound = raised_to_edges(step, arrived, bound, facts, solver_proves_at_once);
    bound = raised_to_edges(step, arrived, bound, facts, proves_at_a_glance);
    if (mentions_arrival(step, bound))
        bound = raised_to(rest->amount, bound, facts, proves_at_a_glance);
    if (mentions_arrival(step, bound))
        return NULL;
    need.amount = positive_part(pass, step, step->facts_before, bound);
    need.hints = term_implies(arrived, need.hints);
    return KEEP(need);
}

/* A pick from n items  needs  max(K(0), ..., K(n - 1))
 * That leaves no symbol for an earlier choice to copy, so its sum can close. NULL where it would be large. */
static Need *need_of_few_items(Step *step, Need *rest)
{
    size_t count = 0;
    if (!is_small_count(step->item_count, FEW_ITEMS, &count) || mentions_arrival(step, rest->hints) ||
        depends_much_on_arrival(step, rest->amount))
        return NULL;
    Term *worst = term_int(0), *first = renamed(renaming_of(step->pick, worst, 0), rest->amount);
    Term *excess = term_int(0);
    for (size_t i = 1; i < count; i++) {
        Term *position = term_int((long)i);
        Term *more = term_sub(renamed(renaming_of(step->pick, position, 0), rest->amount), first);
        worst = term_ite(term_less(excess, more), position, worst);
        excess = term_max(excess, more);
    }
    struct Need need = need_before(step, rest);
    need.amount = term_add(first, excess);
    need.renaming = renaming_of(step->pick, worst, 0);
    return KEEP(need);
}

Need *need_of_receive(Pass *pass, Step *step, Need *rest)
{
    Need *listed = step->pick && step->follows_choice ? need_of_few_items(step, rest) : NULL;
    if (listed)
        return listed;
    Need *rough = pass->is_rough ? rough_need(pass, step, rest) : NULL;
    if (rough)
        return rough;
    struct Need need = need_before(step, rest);
    /* The need counts only where the facts hold. There a loop's `max 0 x` is often 0, and needs no symbol. */
    Term *received = step->follows_choice ? term_assuming(step->amount, step->fact) : step->amount;
    need.amount = term_sub(rest->amount, received);
    Term *facts = step->follows_choice ? use_equations(step, &need) : step->fact;
    need.hints = term_implies(facts, need.hints);

    bool is_unguarded = step->follows_choice && !pass->keeps_all && !mentions_arrival(step, need.amount);
    if (is_unguarded) {
        pass->has_dropped |= !is_true(facts);
        bool is_known_nonnegative = is_zero(step->amount) && (step->is_certain || is_true(facts));
        if (!is_known_nonnegative)
            need.amount = positive_part(pass, step, step->facts_before, need.amount);
    } else {
        if (!is_zero(step->amount))
            need.amount = positive_part(pass, step, facts_add(step->facts_before, facts), need.amount);
        need.amount = term_ite(facts, need.amount, term_int(0));
    }
    return KEEP(need);
}
