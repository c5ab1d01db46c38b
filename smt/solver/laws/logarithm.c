/* The laws of `ln` and `harmonic`. */
#include "smt/solver/laws/laws.h"

enum { LONGEST_STEP = 8, MOST_RATIOS = 4, MOST_MEANS = 12 };

static Term *inverse_of(Term *x)
{
    return term_divide(term_int(1), x);
}

static void split_ln(Theory *theory, Term *ln, Term *a, Term *b)
{
    law(theory, term_and(is_positive(a), is_positive(b)), term_equal(ln, term_add(term_ln(a), term_ln(b))));
}

/* ln (a + b/q) = ln (a q + b) - ln q */
static void split_ln_of_quotient(Theory *theory, Term *ln, Term *inverse)
{
    Term *x = ln->operands[0];
    Term *q = inverse->operands[0];
    law(theory, term_and(is_positive(x), is_positive(q)),
        term_equal(ln, term_sub(term_ln(times_denominator(x, inverse)), term_ln(q))));
}

static void take_ln_apart(Theory *theory, Term *ln)
{
    Term *x = unveiled(ln->operands[0]);
    Term *inverse = find_factor(x, TERM_INVERSE);
    if (inverse)
        split_ln_of_quotient(theory, ln, inverse);
    else if (x->kind == TERM_POLYNOMIAL && content_of(x) != term_int(1))
        split_ln(theory, ln, content_of(x), term_divide(x, content_of(x)));
    else if (x->kind == TERM_PRODUCT)
        split_ln(theory, ln, x->operands[0], without_factor(x, x->operands[0]));
    else if (x->kind == TERM_SQRT)
        law_always(theory, term_equal(term_add(ln, ln), term_ln(x->operands[0])));
    else if (x->kind == TERM_POWER)
        law(theory, term_and(is_positive(x->operands[0]), is_at_least(x->operands[1], 0)),
            term_equal(ln, term_mul(x->operands[1], term_ln(x->operands[0]))));
}

void explain_ln(Theory *theory, Term *ln)
{
    Term *x = ln->operands[0];
    if (bound_constant(theory, ln))
        return;
    law(theory, term_or(is_at_most(x, 0), is_exactly(x, 1)), is_exactly(ln, 0));
    law(theory, term_less(term_int(1), x), is_positive(ln));
    law(theory, is_positive(x), term_at_most(ln, plus(x, -1)));
    if (has_room(theory))
        take_ln_apart(theory, ln);
}

/* Between ln a + ln c and ln b stands what stands between c a and b. */
static void compare_lns(Theory *theory, Term *ln_a, Term *c, Term *ln_b)
{
    Term *a = term_mul(c, ln_a->operands[0]);
    Term *b = ln_b->operands[0];
    Term *left = term_add(ln_a, term_ln(c));
    law(theory, term_and(is_positive(a), term_at_most(a, b)), term_at_most(left, ln_b));
    law(theory, term_and(is_positive(a), term_less(a, b)), term_less(left, ln_b));
    law(theory, term_and(is_positive(b), term_at_most(b, a)), term_at_most(ln_b, left));
}

static bool is_ln_of_number(Term *ln)
{
    return ln->operands[0]->kind == TERM_NUMBER;
}

/* The b of a `log b`, whose 1 / ln b is the inverse of a sum of logarithms of primes; or NULL. */
static Term *base_of_logarithm(Term *inverse)
{
    Term *ln_base = inverse->operands[0];
    if (ln_base->kind != TERM_POLYNOMIAL || mpq_sgn(ln_base->number) != 0)
        return NULL;
    ln_base = term_divide(ln_base, content_of(ln_base));
    Term *base = term_int(1);
    for (size_t i = 0; i < monomial_count(ln_base); i++) {
        Term *ln = monomial_at(ln_base, i);
        long k = 0;
        if (ln->kind != TERM_LN || !is_ln_of_number(ln) || !as_small_int(coefficient_at(ln_base, i), &k) ||
            labs(k) > LONGEST_STEP)
            return NULL;
        base = term_mul(base,
                        term_power(k > 0 ? ln->operands[0] : inverse_of(ln->operands[0]), term_int(labs(k))));
    }
    return term_max(base, inverse_of(base));
}

/* The constants by which the arguments of two logarithms are likely to differ. */
static void collect_ratios(const Theory *theory, Terms *ratios)
{
    const Terms *inverses = theory->terms[TERM_INVERSE];
    for (size_t i = 0; i < inverses->len && ratios->len < MOST_RATIOS; i++)
        if (base_of_logarithm(terms_at(inverses, i)))
            terms_add(ratios, base_of_logarithm(terms_at(inverses, i)));
    const Terms *lns = theory->terms[TERM_LN];
    for (size_t i = 0; i < lns->len && ratios->len < MOST_RATIOS; i++)
        if (is_ln_of_number(terms_at(lns, i)) && theory_arrival(theory, terms_at(lns, i)) == 0)
            terms_add(ratios, terms_at(lns, i)->operands[0]);
}

static void order_lns(Theory *theory, Term *a, Term *b)
{
    bool has_constant = is_ln_of_number(a) || is_ln_of_number(b);
    if (has_constant || theory->round >= 2)
        compare_lns(theory, a, term_int(1), b);
    if (has_constant || theory->round < 2)
        return;
    g_autoptr(GPtrArray) ratios = g_ptr_array_new();
    collect_ratios(theory, ratios);
    for (size_t i = 0; i < ratios->len; i++)
        compare_lns(theory, a, terms_at(ratios, i), b);
    Term *whole = term_ln(term_mul(a->operands[0], b->operands[0]));
    if (whole->kind == TERM_LN && theory_has(theory, whole))
        split_ln(theory, whole, a->operands[0], b->operands[0]);
}

/* y (ln x - ln y) <= x - y */
static void bound_by_tangent(Theory *theory, Term *x, Term *y)
{
    law(theory, term_and(is_positive(x), is_positive(y)),
        term_at_most(term_mul(y, term_sub(term_ln(x), term_ln(y))), term_sub(x, y)));
}

static bool is_early_ln(const Theory *theory, Term *ln)
{
    return !is_ln_of_number(ln) && theory_arrival(theory, ln) <= 1;
}

static void use_tangent(Theory *theory, Term *a, Term *b)
{
    if (is_early_ln(theory, a) && theory_arrival(theory, b) <= 1)
        bound_by_tangent(theory, a->operands[0], b->operands[0]);
}

/* x + y <= z ==> ln x + ln y <= 2 (ln z - ln 2) */
static void use_means(Theory *theory, Term *a, Term *b)
{
    const Terms *lns = theory->terms[TERM_LN];
    Term *x = a->operands[0];
    Term *y = b->operands[0];
    if (a->id > b->id || !is_early_ln(theory, a) || !is_early_ln(theory, b))
        return;
    for (size_t i = 0; i < MIN(lns->len, MOST_MEANS); i++) {
        Term *c = terms_at(lns, i);
        Term *ln_mean = term_sub(c, term_ln(term_int(2)));
        if (c != a && c != b && is_early_ln(theory, c))
            law_if_broken(
                theory,
                all_three(is_positive(x), is_positive(y), term_at_most(term_add(x, y), c->operands[0])),
                term_at_most(term_add(a, b), term_add(ln_mean, ln_mean)));
    }
}

void deepen_ln(Theory *theory, Term *ln)
{
    split_at_choice(theory, ln);
    relate_to_peers(theory, ln, order_lns);
    if (theory->round == 2 && theory_has(theory, term_ln(term_int(2))))
        relate_to_peers(theory, ln, use_means);
    if (theory->round < 3)
        return;
    relate_to_peers(theory, ln, use_tangent);
    if (!is_ln_of_number(ln) && theory_arrival(theory, ln) <= 1) {
        bound_by_tangent(theory, term_int(1), ln->operands[0]);
        if (ln->operands[0]->sort->kind == SORT_REAL)
            bound_by_tangent(theory, inverse_of(term_int(2)), ln->operands[0]);
        for (long point = 2; point <= 4; point++)
            pin_ln(theory, ln, term_int(point));
    }
}

void pin_ln(Theory *theory, Term *ln, Term *point)
{
    Term *x = ln->operands[0];
    law(theory, term_and(is_positive(point), term_at_most(point, x)), term_at_most(term_ln(point), ln));
    law(theory, term_and(is_positive(x), term_at_most(x, point)), term_at_most(ln, term_ln(point)));
    bound_by_tangent(theory, x, point);
}

void expand_ln(Theory *theory, Term *ln, long size)
{
    for (long point = 2; point <= size + 1 && !is_ln_of_number(ln); point++)
        pin_ln(theory, ln, term_int(point));
}

/* Of ln, from a to b. */
static Term *integral(Term *a, Term *b)
{
    return term_sub(term_mul(b, plus(term_ln(b), -1)), term_mul(a, plus(term_ln(a), -1)));
}

/* ln k lies between its integrals over k - 1..k and over k..k + 1. The items before ln 2 are 0. */
void bound_sum_of_lns(Theory *theory, Term *sum)
{
    Opened opened = open_binder(sum);
    if (opened.body != term_ln(opened.index))
        return;
    Term *from = term_max(sum->operands[0], term_int(1));
    Term *to = sum->operands[1];
    law(theory, term_at_most(from, to), term_at_most(sum, integral(from, to)));
    from = term_max(sum->operands[0], term_int(2));
    law(theory, term_at_most(from, to), term_at_most(integral(plus(from, -1), plus(to, -1)), sum));
}

void explain_harmonic(Theory *theory, Term *harmonic)
{
    Term *n = harmonic->operands[0];
    if (bound_constant(theory, harmonic))
        return;
    law(theory, is_at_most(n, 0), is_exactly(harmonic, 0));
    law(theory, is_positive(n), is_between(term_int(1), harmonic, term_divide(plus(n, 1), term_int(2))));
}

/* H n = H (n - 1) + 1/n */
static void step_down(Theory *theory, Term *n)
{
    law(theory, is_positive(n),
        term_equal(term_harmonic(n), term_add(term_harmonic(plus(n, -1)), inverse_of(n))));
}

static void step_between_harmonics(Theory *theory, Term *low, Term *high)
{
    long steps = 0;
    if (as_small_int(term_sub(high->operands[0], low->operands[0]), &steps) && steps <= LONGEST_STEP)
        for (long i = 0; i < steps; i++)
            step_down(theory, plus(high->operands[0], -i));
}

static void order_harmonics(Theory *theory, Term *low, Term *high)
{
    Term *m = low->operands[0];
    Term *n = high->operands[0];
    Term *gain = term_sub(high, low);
    law(theory, term_at_most(m, n), is_at_least(gain, 0));
    if (theory->round < 3 || theory_arrival(theory, low) > 1 || theory_arrival(theory, high) > 1)
        return;
    law(theory, term_in_range(m, term_int(0), n),
        term_and(term_at_most(term_sub(n, m), term_mul(n, gain)),
                 term_at_most(term_mul(plus(m, 1), gain), term_sub(n, m))));
    if (theory->terms[TERM_LN]->len > 0)
        law(theory, is_between(term_int(1), m, n),
            is_between(term_sub(term_ln(plus(n, 1)), term_ln(plus(m, 1))), gain,
                       term_sub(term_ln(n), term_ln(m))));
}

void deepen_harmonic(Theory *theory, Term *harmonic)
{
    Term *n = harmonic->operands[0];
    bool is_early = theory_arrival(theory, harmonic) <= 1;
    split_at_choice(theory, harmonic);
    relate_to_peers(theory, harmonic, step_between_harmonics);
    if (is_early && theory->terms[TERM_LN]->len > 0)
        law(theory, is_positive(n), is_between(term_ln(plus(n, 1)), harmonic, plus(term_ln(n), 1)));
    if (theory->round < 2)
        return;
    relate_to_peers(theory, harmonic, order_harmonics);
    if (is_early) {
        step_down(theory, n);
        expand_harmonic(theory, harmonic, 3);
    }
}

void pin_harmonic(Theory *theory, Term *harmonic, Term *point)
{
    Term *n = harmonic->operands[0];
    Term *value = term_harmonic(point);
    law(theory, term_at_most(point, n), term_at_most(value, harmonic));
    law(theory, term_at_most(n, point), term_at_most(harmonic, value));
    law(theory, term_and(is_at_least(point, 0), is_at_least(n, 0)),
        term_at_most(term_mul(plus(point, 1), term_sub(harmonic, value)), term_sub(n, point)));
}

void expand_harmonic(Theory *theory, Term *harmonic, long size)
{
    for (long n = 2; n <= size + 1; n++)
        pin_harmonic(theory, harmonic, term_int(n));
}
