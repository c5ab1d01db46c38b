#include "smt/solver/elimination.h"

#include "base/trie.h"
#include "smt/polynomial.h"
#include "smt/solver/effort.h"
#include "smt/solver/relevance.h"

/* A number is at most `value` wherever `facts` and `cases` hold. */
typedef struct {
    Rational value; /* NULL for no bound */
    Facts *facts;   /* a tail of the facts of the question */
    Trie *cases;    /* of Term, by id */
} Ceiling;

/* What is assumed beyond the facts, as conjuncts. */
typedef struct {
    Trie *all;
    Facts *latest;
} EnclosingCases;

/* The monomial to eliminate from a number. */
typedef struct {
    Term *number, *monomial;
    Rational coefficient;
    EnclosingCases cases;
    int *junctions_left;
} Target;

/* Quick questions share one allowance of steps, so that all of them together take linear time. */
static struct {
    GHashTable *ceilings; /* a sum with no constant -> Ceiling */
    size_t steps_left;
    size_t most_facts;
} known;

void elimination_reset(void)
{
    g_clear_pointer(&known.ceilings, g_hash_table_unref);
    known.steps_left = known.most_facts = 0;
}

static size_t count_of(Facts *facts)
{
    return facts ? facts->count : 0;
}

static Trie *with_case(Trie *cases, Term *conjunct)
{
    return trie_with(terms_arena(), cases, conjunct->id, conjunct);
}

/* The bound `value`, which depends on the facts and cases of both a and b. */
static Ceiling from_both(Rational value, Ceiling a, Ceiling b)
{
    g_autoptr(GPtrArray) more = g_ptr_array_new();
    trie_difference(b.cases, a.cases, more);
    for (size_t i = 0; i < more->len; i++)
        a.cases = with_case(a.cases, terms_at(more, i));
    return (Ceiling){value, count_of(a.facts) > count_of(b.facts) ? a.facts : b.facts, a.cases};
}

static Ceiling lower_of(Ceiling a, Ceiling b)
{
    if (!a.value || !b.value)
        return a.value ? a : b.value ? b : (Ceiling){0};
    return rational_compare(a.value, b.value) <= 0 ? a : b;
}

static Ceiling higher_of(Ceiling a, Ceiling b)
{
    if (!a.value || !b.value)
        return (Ceiling){0};
    return from_both(rational_compare(a.value, b.value) >= 0 ? a.value : b.value, a, b);
}

static bool is_in_force(const Ceiling *ceiling, EnclosingCases cases)
{
    g_autoptr(GPtrArray) lacking = g_ptr_array_new();
    trie_difference(ceiling->cases, cases.all, lacking);
    return lacking->len == 0 && relevance_has_tail(ceiling->facts);
}

static size_t newest_place(Term *number)
{
    size_t newest = 0;
    for (size_t i = 1; i < monomial_count(number); i++)
        if (monomial_at(number, i)->age >= monomial_at(number, newest)->age)
            newest = i;
    return newest;
}

static Ceiling ceiling_of(Term *number, EnclosingCases cases);

/* p <= 0 and k >= 0, or p = 0  ==>  number <= number - k p */
static Ceiling by_comparison(const Target *target, Term *p, bool is_equation)
{
    size_t newest = newest_place(p);
    if (monomial_count(p) == 0 || monomial_at(p, newest) != target->monomial)
        return (Ceiling){0};
    Rational k = rational_divide(target->coefficient, linear_of(p).coefficients[newest]);
    if (rational_sign(k) < 0 && !is_equation)
        return (Ceiling){0};
    return ceiling_of(term_add_scaled(target->number, rational_negate(k), p), target->cases);
}

static bool may_enter(Term *formula, int *junctions_left)
{
    return (formula->kind != TERM_AND && formula->kind != TERM_OR) || --*junctions_left >= 0;
}

static Ceiling by_fact(const Target *target, Term *fact);

/* Whether the cases rule the formula out. If so, adds those that do to the cases of `ceiling`. */
static bool is_ruled_out(Term *formula, EnclosingCases cases, Ceiling *ceiling)
{
    g_autoptr(GPtrArray) denial = g_ptr_array_new();
    collect_conjuncts(term_not(formula), denial);
    for (size_t i = 0; i < denial->len; i++)
        if (!trie_get(cases.all, terms_at(denial, i)->id))
            return false;
    for (size_t i = 0; i < denial->len; i++)
        ceiling->cases = with_case(ceiling->cases, terms_at(denial, i));
    return true;
}

/* Each alternative that is not ruled out must give a bound. */
static Ceiling by_disjunction(const Target *target, Term *fact)
{
    Ceiling highest = {0};
    for (size_t i = 0; i < fact->count; i++) {
        if (is_ruled_out(fact->operands[i], target->cases, &highest))
            continue;
        Ceiling one = by_fact(target, fact->operands[i]);
        highest = highest.value ? higher_of(highest, one) : from_both(one.value, highest, one);
        if (!highest.value)
            return (Ceiling){0};
    }
    return highest;
}

/* The bound that holds where the fact does. */
static Ceiling by_fact(const Target *target, Term *fact)
{
    if (fact->age < target->monomial->age || !may_enter(fact, target->junctions_left))
        return (Ceiling){0};
    if (fact->kind == TERM_OR)
        return by_disjunction(target, fact);
    if (compares_numbers(fact))
        return by_comparison(target, fact->operands[0], fact->kind == TERM_IS_ZERO);
    if (fact->kind == TERM_NOT && fact->operands[0]->kind == TERM_AT_MOST_ZERO) {
        Term *negative = term_negate(fact->operands[0]->operands[0]);
        return by_comparison(target, plus(negative, negative->sort->kind == SORT_INT), false);
    }
    Ceiling lowest = {0};
    for (size_t i = 0; fact->kind == TERM_AND && i < fact->count; i++)
        lowest = lower_of(lowest, by_fact(target, fact->operands[i]));
    return lowest;
}

static Ceiling by_facts(const Target *target)
{
    Ceiling lowest = {0};
    Use uses[MOST_FACTS_TRIED];
    size_t count = relevance_uses(target->monomial, MOST_FACTS_TRIED, uses);
    for (size_t i = 0; i < count; i++) {
        Ceiling one = by_fact(target, uses[i].conjunct);
        lowest = lower_of(lowest, from_both(one.value, one, (Ceiling){.facts = uses[i].source}));
    }
    Facts *latest = target->cases.latest;
    for (size_t i = 0; latest && i < MOST_CASES_TRIED; i++, latest = latest->earlier) {
        Ceiling one = by_fact(target, latest->fact);
        if (one.value)
            lowest = lower_of(lowest, (Ceiling){one.value, one.facts, with_case(one.cases, latest->fact)});
    }
    return lowest;
}

/* The bound that holds where the `ite` takes one branch. It does not list that among its cases. */
static Ceiling by_branch(const Target *target, Term *condition, Term *branch)
{
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    collect_conjuncts(condition, conjuncts);
    EnclosingCases inner = target->cases;
    for (size_t i = 0; i < conjuncts->len; i++)
        inner = (EnclosingCases){with_case(inner.all, terms_at(conjuncts, i)),
                                 facts_add(inner.latest, terms_at(conjuncts, i))};
    Term *change = term_sub(branch, target->monomial);
    Ceiling ceiling = ceiling_of(term_add_scaled(target->number, target->coefficient, change), inner);
    for (size_t i = 0; i < conjuncts->len; i++)
        ceiling.cases = trie_without(terms_arena(), ceiling.cases, terms_at(conjuncts, i)->id);
    return ceiling;
}

static Ceiling by_cases(const Target *target)
{
    Term *const *operands = target->monomial->operands;
    Term *conditions[] = {operands[0], term_not(operands[0])};
    Ceiling reasons = {0};
    for (size_t i = 0; i < 2; i++)
        if (is_ruled_out(conditions[1 - i], target->cases, &reasons)) {
            Ceiling only = by_branch(target, conditions[i], operands[1 + i]);
            return from_both(only.value, only, reasons);
        }
    Ceiling then = by_branch(target, conditions[0], operands[1]);
    return then.value ? higher_of(then, by_branch(target, conditions[1], operands[2])) : then;
}

static Ceiling ceiling_of_sum(Term *sum, EnclosingCases cases)
{
    const Ceiling *earlier = g_hash_table_lookup(known.ceilings, sum);
    if (earlier && is_in_force(earlier, cases))
        return *earlier;
    if (known.steps_left == 0)
        return (Ceiling){0};
    known.steps_left--;
    size_t newest = newest_place(sum);
    Target target = {sum, monomial_at(sum, newest), linear_of(sum).coefficients[newest], cases,
                     &(int){MOST_JUNCTIONS}};
    Ceiling ceiling = target.monomial->kind == TERM_ITE ? by_cases(&target)
                                                        : by_fact(&target, term_range_law(target.monomial));
    ceiling = lower_of(ceiling, by_facts(&target));
    if (known.steps_left > 0)
        table_put(known.ceilings, sum, arena_copy(terms_arena(), &ceiling, sizeof ceiling));
    return ceiling;
}

/* Each step would copy a long sum, so its summands are bounded one by one. */
static Ceiling by_summands(Term *number, EnclosingCases cases)
{
    Ceiling total = {.value = linear_of(number).constant};
    for (size_t i = 0; total.value && i < monomial_count(number); i++) {
        Ceiling one =
            ceiling_of(term_scale(linear_of(number).coefficients[i], monomial_at(number, i)), cases);
        total = from_both(one.value ? rational_add(total.value, one.value) : NULL, total, one);
    }
    return total;
}

/* Multiples of one sum share their entry in the table, whatever their constant. */
static Ceiling ceiling_of(Term *number, EnclosingCases cases)
{
    if (monomial_count(number) == 0 || monomial_count(number) > LONGEST_SUM)
        return by_summands(number, cases);
    Rational constant = linear_of(number).constant, first = linear_of(number).coefficients[0];
    Rational scale = rational_sign(first) > 0 ? first : rational_negate(first);
    Term *sum = term_scale(rational_inverse(scale), term_sub(number, term_rational(constant)));
    Ceiling ceiling = ceiling_of_sum(sum, cases);
    if (ceiling.value)
        ceiling.value = rational_add(rational_mul(scale, ceiling.value), constant);
    return ceiling;
}

static bool has_sign_at_most(Term *number, int sign)
{
    Rational most = ceiling_of(number, (EnclosingCases){0}).value;
    return most && rational_sign(most) <= sign;
}

static bool follows(Facts *facts, Term *goal, int *junctions_left);

/* Proves a || b by proving b from not a, where b is the newest alternative. */
static bool alternative_follows(Facts *facts, Term *goal, int *junctions_left)
{
    Term *newest = goal->operands[0];
    for (size_t i = 1; i < goal->count; i++)
        if (goal->operands[i]->age >= newest->age)
            newest = goal->operands[i];
    for (size_t i = 0; i < goal->count; i++)
        if (goal->operands[i] != newest)
            facts = facts_add(facts, term_not(goal->operands[i]));
    return follows(facts, newest, junctions_left);
}

static bool follows(Facts *facts, Term *goal, int *junctions_left)
{
    if (!may_enter(goal, junctions_left))
        return false;
    if (goal->kind == TERM_AND) {
        size_t proved = 0;
        while (proved < goal->count && follows(facts, goal->operands[proved], junctions_left))
            proved++;
        return proved == goal->count;
    }
    if (goal->kind == TERM_OR)
        return alternative_follows(facts, goal, junctions_left);
    relevance_move_to(facts);
    if (goal->kind == TERM_NOT && goal->operands[0]->kind == TERM_AT_MOST_ZERO)
        return has_sign_at_most(term_negate(goal->operands[0]->operands[0]), -1);
    return compares_numbers(goal) && has_sign_at_most(goal->operands[0], 0) &&
           (goal->kind == TERM_AT_MOST_ZERO || has_sign_at_most(term_negate(goal->operands[0]), 0));
}

bool follows_by_elimination(Facts *facts, Term *goal, Effort effort)
{
    /* A bound that was found with fewer facts may be too weak, so a last try starts afresh. */
    if (effort == EFFORT_FULL) {
        elimination_reset();
        known.steps_left = terms_count();
    }
    if (!known.ceilings)
        known.ceilings = table_new();
    size_t most_facts = MAX(known.most_facts, count_of(facts));
    known.steps_left += STEPS_PER_QUESTION + STEPS_PER_FACT * (most_facts - known.most_facts);
    known.most_facts = most_facts;
    return follows(facts, goal, &(int){MOST_JUNCTIONS});
}
