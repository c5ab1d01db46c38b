#include "infer/shapes/factor.h"

#include "infer/sketch/terms.h"
#include "vcgen/rules/operators.h"

#include <string.h>

enum { MOST_HINGES = 18, MOST_OF_ANOTHER_KIND = 10, MOST_SHIFTS = 4, LONGEST_TEXT = 160 };

Term *factor_term(const BaseFactor *factor)
{
    switch (factor->kind) {
    case FACTOR_HINGE:
    case FACTOR_MINIMUM:
        return positive_part_of(factor->inner);
    case FACTOR_INDICATOR:
        return term_indicator(factor->inner);
    case FACTOR_LOGARITHM:
        return term_log2(factor->inner);
    case FACTOR_HARMONIC:
        return term_harmonic(factor->inner);
    case FACTOR_POWER:
        return term_power(factor->base, positive_part_of(factor->inner));
    case FACTOR_RECIPROCAL:
        return term_inverse(factor->inner);
    case FACTOR_PLAIN:
    case FACTOR_CHANCE:
        break;
    }
    return factor->inner;
}

static bool is_linear(Term *number)
{
    const Linear linear = linear_of(number);
    for (size_t i = 0; i < linear.count; i++)
        if (linear.monomials[i]->kind != TERM_APPLY && linear.monomials[i]->kind != TERM_LENGTH)
            return false;
    return true;
}

/* What the factor shares with its shifts. */
static Term *direction_of(const BaseFactor *factor)
{
    Term *inner = factor->inner;
    const bool is_denial = inner->kind == TERM_NOT;
    Term *atom = is_denial ? inner->operands[0] : inner;
    if (atom->kind == TERM_AT_MOST_ZERO)
        return varying_part(is_denial ? atom->operands[0] : term_negate(atom->operands[0]));
    return sort_is_number(inner->sort) ? varying_part(inner) : inner;
}

/* Its coefficient makes up for a constant multiple. */
static Term *without_content(Term *number)
{
    const Linear linear = linear_of(number);
    return term_scale(rational_inverse(rational_gcd(linear_content(&linear), linear.constant)), number);
}

void site_add_factor(OpenSite *site, BaseFactor factor)
{
    const FactorKind kind = factor.kind;
    if (!factor.inner || factor.inner->age == 0 || strlen(term_text(factor.inner)) > LONGEST_TEXT ||
        (kind == FACTOR_HINGE && !is_linear(factor.inner)) ||
        ((kind == FACTOR_HARMONIC || kind == FACTOR_POWER) && !term_is_int(factor.inner)))
        return;
    if (kind == FACTOR_HINGE || kind == FACTOR_PLAIN || kind == FACTOR_CHANCE || kind == FACTOR_RECIPROCAL)
        factor.inner = without_content(factor.inner);
    Term *term = factor_term(&factor);
    const bool has_returned = factor.origin == site && factor.distance > 0;
    factor.origin = factor.origin ? factor.origin : site;
    size_t of_kind = 0, shifts = 0;
    for (guint i = 0; i < site->factors->len; i++) {
        BaseFactor *known = site_factor(site, i);
        if ((known->kind == FACTOR_CHANCE) != (kind == FACTOR_CHANCE))
            continue;
        if (factor_term(known) == term) {
            known->is_guard |= factor.is_guard;
            return;
        }
        if (known->kind != kind || known->base != factor.base)
            continue;
        of_kind++;
        shifts += direction_of(known) == direction_of(&factor);
    }
    if (term->age > 0 && of_kind < (kind == FACTOR_HINGE ? MOST_HINGES : MOST_OF_ANOTHER_KIND) &&
        shifts < (has_returned ? 1 : MOST_SHIFTS))
        g_array_append_val(site->factors, factor);
}
