/* Simplifying a term under an assumption. */
#include "smt/binder.h"
#include "smt/bounds.h"
#include "smt/polynomial.h"

#include <limits.h>

enum { MOST_COMPARISONS = 32 };

typedef struct {
    Term *comparison;
    bool truth;
} Known;

/* An assumed condition. The map's results start with the subterms whose value follows from it directly. */
typedef struct {
    TermMap map;
    uint64_t symbols;
    size_t count;
    Known comparisons[MOST_COMPARISONS];
} Assumption;

static void assume_value(Assumption *assumption, Term *term, Term *value)
{
    g_hash_table_insert(assumption->map.results, (gpointer)term, (gpointer)value);
    assumption->map.least_age = MIN(assumption->map.least_age, term->age);
    assumption->symbols |= node_of(term)->symbols;
}

static void assume_comparison(Assumption *assumption, Term *comparison, bool truth)
{
    if (comparison->kind == TERM_AT_MOST_ZERO && assumption->count < MOST_COMPARISONS)
        assumption->comparisons[assumption->count++] = (Known){comparison, truth};
}

/* x + c = 0 gives x its value. */
static void assume_zero(Assumption *assumption, Term *number)
{
    Linear linear = linear_of(number);
    if (linear.count == 1 && linear.monomials[0]->kind == TERM_APPLY && linear.monomials[0]->count == 0)
        assume_value(
            assumption, linear.monomials[0],
            term_rational(rational_negate(rational_divide(linear.constant, linear.coefficients[0]))));
    for (int i = 0; i < 2; i++) {
        Term *half = term_at_most(i ? term_negate(number) : number, term_int(0));
        assume_comparison(assumption, half->kind == TERM_NOT ? half->operands[0] : half,
                          half->kind != TERM_NOT);
    }
}

static void assume(Assumption *assumption, Term *condition, bool truth)
{
    if (condition->kind == TERM_NOT) {
        assume(assumption, condition->operands[0], !truth);
        return;
    }
    if (condition->kind == TERM_TRUE || condition->kind == TERM_FALSE ||
        g_hash_table_contains(assumption->map.results, condition))
        return;
    assume_value(assumption, condition, term_bool(truth));
    assume_comparison(assumption, condition, truth);
    if (condition->kind == (truth ? TERM_AND : TERM_OR))
        for (size_t i = 0; i < condition->count; i++)
            assume(assumption, condition->operands[i], truth);
    else if (condition->kind == TERM_IS_ZERO && truth)
        assume_zero(assumption, condition->operands[0]);
    else if (condition->kind == TERM_IS && truth)
        for (unsigned tag = 0; tag < condition->operands[0]->sort->constructor_count; tag++)
            if (tag != condition->tag)
                assume(assumption, term_is(condition->operands[0], tag), false);
}

typedef struct {
    bool is_nonnegative, is_nonpositive, is_nonzero;
} Sign;

static Sign sign_assuming(const Assumption *assumption, Term *number)
{
    Sign sign = {0};
    for (size_t i = 0; i < assumption->count; i++) {
        const Known *known = &assumption->comparisons[i];
        if (!(node_of(known->comparison)->symbols & node_of(number)->symbols))
            continue;
        Bounds bounds = bounds_given(number, known->comparison, known->truth);
        sign.is_nonnegative |= bounds.low && rational_sign(bounds.low) >= 0;
        sign.is_nonpositive |= bounds.high && rational_sign(bounds.high) <= 0;
        sign.is_nonzero |= bounds.is_nonzero;
    }
    return sign;
}

static Term *decide_comparison(const Assumption *assumption, Term *comparison)
{
    Sign sign = sign_assuming(assumption, comparison->operands[0]);
    if (comparison->kind == TERM_IS_ZERO && (sign.is_nonzero || (sign.is_nonnegative && sign.is_nonpositive)))
        return term_bool(!sign.is_nonzero);
    if (comparison->kind == TERM_AT_MOST_ZERO &&
        (sign.is_nonpositive || (sign.is_nonnegative && sign.is_nonzero)))
        return term_bool(sign.is_nonpositive);
    return NULL;
}

/* a <= b decides max a b, even if it leaves open which branch a tie takes. */
static Term *decide_extremum(TermMap *map, Term *ite)
{
    const Assumption *assumption = map->data;
    if (!(node_of(ite->operands[0])->symbols & assumption->symbols) || ite->operands[0]->age < map->least_age)
        return NULL;
    Extremum extremum = term_extremum(ite);
    if (extremum == EXTREMUM_NONE)
        return NULL;
    Sign sign = sign_assuming(assumption, term_sub(ite->operands[1], ite->operands[2]));
    if (!sign.is_nonnegative && !sign.is_nonpositive)
        return NULL;
    return term_map(map, ite->operands[sign.is_nonnegative == (extremum == EXTREMUM_MAX) ? 1 : 2]);
}

static bool is_comparison(Term *term)
{
    return term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO;
}

static Term *decide(TermMap *map, Term *term)
{
    const Assumption *assumption = map->data;
    if (!(node_of(term)->symbols & assumption->symbols))
        return term;
    if (term->kind == TERM_ITE && assumption->count)
        return decide_extremum(map, term);
    return is_comparison(term) ? decide_comparison(assumption, term) : NULL;
}

static Term *decide_again(TermMap *map, Term *term, Term *rebuilt)
{
    if (rebuilt == term || !is_comparison(term))
        return rebuilt;
    Term *atom = rebuilt->kind == TERM_NOT ? rebuilt->operands[0] : rebuilt;
    Term *truth = is_comparison(atom) ? decide_comparison(map->data, atom) : NULL;
    if (!truth)
        return rebuilt;
    return atom == rebuilt ? truth : term_not(truth);
}

static Term *simplify_assuming(Term *term, Term *condition, unsigned least_age)
{
    Assumption assumption = {
        .map = {decide, decide_again, &assumption, UINT_MAX, g_hash_table_new(NULL, NULL)}};
    assume(&assumption, condition, true);
    assumption.map.least_age = MAX(assumption.map.least_age, least_age);
    Term *result = term_map(&assumption.map, term);
    term_map_clear(&assumption.map);
    return result;
}

Term *term_assuming(Term *term, Term *condition)
{
    return simplify_assuming(term, condition, 0);
}

Term *term_assuming_about(Term *term, Term *condition, Term *index)
{
    return term->age < index->age ? term : simplify_assuming(term, condition, index->age);
}
