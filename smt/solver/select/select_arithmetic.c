/* When to use the laws of inverses, `div`, `floor`, `sqrt` and powers. */
#include "smt/solver/select/instances.h"

bool bound_constant(Theory *theory, Term *term)
{
    Law *enclosure = law_enclosure(term);
    add_law(theory, enclosure);
    return enclosure != NULL;
}

void split_at_choice(Theory *theory, Term *term)
{
    Term *choice = NULL;
    for (size_t i = 0; i < term->count && !choice; i++)
        choice = find_factor(term->operands[i], TERM_ITE);
    if (choice && has_room(theory))
        add_law(theory, law_cases(term, choice));
}

void explain_inverse(Theory *theory, Term *inverse)
{
    bound_constant(theory, inverse);
    add_law(theory, law_inverse(inverse));
    add_aid(theory, law_inverse_range(inverse));
}

static void order_inverses(Theory *theory, Term *a, Term *b)
{
    add_aid(theory, law_inverse_falls(a, b));
}

void deepen_inverse(Theory *theory, Term *inverse)
{
    split_at_choice(theory, inverse);
    if (theory->round >= 2)
        relate_to_peers(theory, inverse, order_inverses);
}

void explain_div(Theory *theory, Term *division)
{
    add_law(theory, law_div(division));
    if (division->operands[1]->kind != TERM_NUMBER)
        add_law(theory, law_div_range(division));
}

/* Guesses how many times the divisor goes into the difference of the dividends. */
static void order_quotients(Theory *theory, Term *a, Term *b)
{
    Term *n = a->operands[1];
    if (n != b->operands[1] || n->kind == TERM_NUMBER)
        return;
    Term *gap = term_sub(a->operands[0], b->operands[0]);
    Term *t = term_int(0);
    for (size_t i = 0; i < monomial_count(gap); i++) {
        Term *multiple = without_factor(monomial_at(gap, i), monomial_at(n, 0));
        if (multiple)
            t = term_add(
                t, term_mul(term_floor(term_divide(coefficient_at(gap, i), coefficient_at(n, 0))), multiple));
    }
    add_law(theory, law_div_shift(a, b, term_floor(t)));
}

void deepen_div(Theory *theory, Term *division)
{
    relate_to_peers(theory, division, order_quotients);
}

void explain_floor(Theory *theory, Term *floor)
{
    add_law(theory, law_floor(floor));
}

void explain_sqrt(Theory *theory, Term *root)
{
    bound_constant(theory, root);
    add_law(theory, law_sqrt(root));
    add_aid(theory, law_sqrt_range(root));
}

static void order_roots(Theory *theory, Term *a, Term *b)
{
    add_aid(theory, law_sqrt_rises(a, b));
}

void deepen_sqrt(Theory *theory, Term *root)
{
    relate_to_peers(theory, root, order_roots);
    if (theory->round >= 2 && theory->terms[TERM_LN]->len > 0)
        add_law(theory, law_ln_of_sqrt(unsimplified(root)));
}

void explain_power(Theory *theory, Term *power)
{
    add_law(theory, law_power(power));
    if (power->operands[0]->kind == TERM_NUMBER)
        add_law(theory, law_bernoulli(power, term_int(0)));
}

/* Only if the quotient of the two is a known term or a short product. */
static void step_between_powers(Theory *theory, Term *low, Term *high)
{
    Term *x = low->operands[0];
    Term *k = low->operands[1];
    if (high->operands[0] != x)
        return;
    Term *gap = term_sub(high->operands[1], k);
    long steps = 0;
    if (as_small_int(gap, &steps) ? steps > 0 && steps <= LONGEST_STEP
                                  : gap == k || theory_has(theory, term_power(x, gap)))
        add_law(theory, law_power_of_sum(low, high));
}

static void multiply_bases(Theory *theory, Term *a, Term *b)
{
    Term *k = a->operands[1];
    Term *base = term_mul(a->operands[0], b->operands[0]);
    bool may_cancel =
        base->kind == TERM_NUMBER ? base == term_int(1) : find_factor(base, TERM_INVERSE) != NULL;
    if (k == b->operands[1] &&
        ((may_cancel && theory->round == 2) || theory_has(theory, term_power(base, k))))
        add_law(theory, law_power_of_product(a, b));
}

static void divide_exponent(Theory *theory, Term *power)
{
    Term *exponent = power->operands[1];
    long c = 0;
    if (exponent->kind == TERM_POLYNOMIAL && as_small_int(content_of(exponent), &c) && c > 1 &&
        c <= LONGEST_STEP)
        add_law(theory, law_power_of_power(power, c));
}

static void order_powers(Theory *theory, Term *a, Term *b)
{
    add_law(theory, law_power_rises(a, b));
    multiply_bases(theory, a, b);
    if (a->operands[0] == b->operands[0])
        add_law(theory, law_power_growth(a, b));
}

void deepen_power(Theory *theory, Term *power)
{
    split_at_choice(theory, power);
    relate_to_peers(theory, power, step_between_powers);
    if (theory->round < 2)
        return;
    relate_to_peers(theory, power, order_powers);
    multiply_bases(theory, power, power);
    divide_exponent(theory, power);
    add_law(theory, law_bernoulli(power, term_int(0)));
    if (theory->terms[TERM_LN]->len > 0)
        add_law(theory, law_ln_of_power(unsimplified(power)));
    if (theory_arrival(theory, power) == 0)
        add_law(theory, law_power_step(power));
}

void pin_power(Theory *theory, Term *power, Term *point)
{
    bool has_fixed_base = power->operands[0]->kind == TERM_NUMBER;
    long j = 0;
    if (!as_small_int(point, &j) || j < 0 || j > (has_fixed_base ? LARGEST_PINNED_EXPONENT : LONGEST_STEP))
        return;
    add_law(theory, law_power_at(power, point));
    if (has_fixed_base)
        add_law(theory, law_bernoulli(power, point));
}

void expand_power(Theory *theory, Term *power, long size)
{
    Term *value = term_int(1);
    for (long k = 1; k <= size && monomial_count(value) <= LONGEST_STEP; k++) {
        value = term_mul(value, power->operands[0]);
        add_law(theory, law_power_as_product(power, k));
    }
}
