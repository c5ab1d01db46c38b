#include "smt/solver/farkas_sum.h"

#include "smt/polynomial.h"
#include "smt/solver/effort.h"

typedef struct {
    const Terms *facts;
    int attempts_left;
} FarkasSearch;

/* number <= 0, or number < 0 */
typedef struct {
    Term *number;
    bool is_strict;
} Inequality;

static Inequality below_zero(Term *number)
{
    return number->sort->kind == SORT_INT ? (Inequality){plus(number, 1), false} : (Inequality){number, true};
}

/* NULL if the number has no such monomial. */
static Term *coefficient_of(Term *number, Term *monomial)
{
    for (size_t i = 0; i < monomial_count(number) && monomial_count(number) <= LONGEST_SUMMED; i++)
        if (monomial_at(number, i) == monomial)
            return coefficient_at(number, i);
    return NULL;
}

static bool shows(FarkasSearch *search, Inequality goal, int summands);

/* Takes from the goal the multiple of the fact that cancels its monomial i. */
static bool shows_by(FarkasSearch *search, Inequality goal, size_t i, Term *fact, int summands)
{
    bool is_denial = fact->kind == TERM_NOT;
    Term *atom = is_denial ? fact->operands[0] : fact;
    if (atom->kind != TERM_AT_MOST_ZERO && fact->kind != TERM_IS_ZERO)
        return false;
    Term *coefficient = coefficient_of(atom->operands[0], monomial_at(goal.number, i));
    if (!coefficient)
        return false;
    Rational multiple = rational_divide(coefficient_at(goal.number, i)->number, coefficient->number);
    multiple = is_denial ? rational_negate(multiple) : multiple;
    if (rational_sign(multiple) < 0 && fact->kind != TERM_IS_ZERO)
        return false;
    Inequality known =
        is_denial ? below_zero(term_negate(atom->operands[0])) : (Inequality){atom->operands[0], false};
    Inequality rest = {term_sub(goal.number, term_scale(multiple, known.number)),
                       goal.is_strict && !known.is_strict};
    search->attempts_left--;
    return shows(search, rest, summands - 1);
}

static bool shows(FarkasSearch *search, Inequality goal, int summands)
{
    Term *claim = goal.is_strict ? is_negative(goal.number) : is_at_most(goal.number, 0);
    if (claim->kind == TERM_TRUE || claim->kind == TERM_FALSE)
        return claim->kind == TERM_TRUE;
    if (summands == 0 || monomial_count(goal.number) > LONGEST_SUMMED)
        return false;
    for (size_t i = monomial_count(goal.number); i > 0; i--)
        for (size_t j = 0; j < search->facts->len && search->attempts_left > 0; j++)
            if (shows_by(search, goal, i - 1, terms_at(search->facts, j), summands))
                return true;
    return false;
}

static bool follows(const Terms *facts, Inequality goal)
{
    FarkasSearch search = {facts, MOST_SUMS_TRIED};
    for (int summands = 1; summands <= MOST_FACTS_SUMMED && search.attempts_left > 0; summands++)
        if (shows(&search, goal, summands))
            return true;
    return false;
}

static bool conjunct_follows(const Terms *facts, Term *goal)
{
    if (g_ptr_array_find((Terms *)facts, goal, NULL))
        return true;
    bool is_denial = goal->kind == TERM_NOT;
    Term *atom = is_denial ? goal->operands[0] : goal;
    if (atom->kind != TERM_AT_MOST_ZERO && atom->kind != TERM_IS_ZERO)
        return false;
    Term *number = atom->operands[0];
    if (is_denial)
        return follows(facts, below_zero(term_negate(number))) ||
               (atom->kind == TERM_IS_ZERO && follows(facts, below_zero(number)));
    return follows(facts, (Inequality){number, false}) &&
           (atom->kind == TERM_AT_MOST_ZERO || follows(facts, (Inequality){term_negate(number), false}));
}

bool follows_by_farkas_sum(const Terms *facts, Term *goal)
{
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    collect_conjuncts(goal, conjuncts);
    for (size_t i = 0; i < conjuncts->len; i++)
        if (!conjunct_follows(facts, terms_at(conjuncts, i)))
            return false;
    return true;
}
