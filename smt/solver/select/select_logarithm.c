/* When to use the laws of `ln` and `harmonic`. */
#include "smt/solver/select/instances.h"

static Term *inverse_of(Term *x)
{
    return term_divide(term_int(1), x);
}

static void take_ln_apart(Theory *theory, Term *ln)
{
    Term *x = unwrapped(ln->operands[0]);
    Term *inverse = find_factor(x, TERM_INVERSE);
    if (inverse)
        add_law(theory, law_ln_of_quotient(ln, inverse));
    else if (x->kind == TERM_POLYNOMIAL && content_of(x) != term_int(1))
        add_law(theory, law_ln_of_product(content_of(x), term_divide(x, content_of(x))));
    else if (x->kind == TERM_PRODUCT)
        add_law(theory, law_ln_of_product(x->operands[0], without_factor(x, x->operands[0])));
    else if (x->kind == TERM_SQRT)
        add_law(theory, law_ln_of_sqrt(ln->operands[0]));
    else if (x->kind == TERM_POWER)
        add_law(theory, law_ln_of_power(ln->operands[0]));
}

void explain_ln(Theory *theory, Term *ln)
{
    if (bound_constant(theory, ln))
        return;
    add_law(theory, law_ln(ln));
    if (has_room(theory))
        take_ln_apart(theory, ln);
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
        add_law(theory, law_ln_rises(a, term_int(1), b));
    if (has_constant || theory->round < 2)
        return;
    g_autoptr(GPtrArray) ratios = g_ptr_array_new();
    collect_ratios(theory, ratios);
    for (size_t i = 0; i < ratios->len; i++)
        add_law(theory, law_ln_rises(a, terms_at(ratios, i), b));
    Term *whole = term_ln(term_mul(a->operands[0], b->operands[0]));
    if (whole->kind == TERM_LN && theory_has(theory, whole))
        add_law(theory, law_ln_of_product(a->operands[0], b->operands[0]));
}

static bool is_early_ln(const Theory *theory, Term *ln)
{
    return !is_ln_of_number(ln) && theory_arrival(theory, ln) <= 1;
}

static void use_tangent(Theory *theory, Term *a, Term *b)
{
    if (is_early_ln(theory, a) && theory_arrival(theory, b) <= 1)
        add_law(theory, law_ln_tangent(a->operands[0], b->operands[0]));
}

/* Cubic in the logarithms, so each instance waits until a solution breaks it. */
static void use_means(Theory *theory, Term *a, Term *b)
{
    const Terms *lns = theory->terms[TERM_LN];
    if (a->id > b->id || !is_early_ln(theory, a) || !is_early_ln(theory, b))
        return;
    for (size_t i = 0; i < MIN(lns->len, MOST_MEANS); i++) {
        Term *c = terms_at(lns, i);
        if (c != a && c != b && is_early_ln(theory, c))
            add_if_broken(theory, law_ln_mean(a, b, c));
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
        add_law(theory, law_ln_tangent(term_int(1), ln->operands[0]));
        if (ln->operands[0]->sort->kind == SORT_REAL)
            add_law(theory, law_ln_tangent(inverse_of(term_int(2)), ln->operands[0]));
        for (long point = 2; point <= 4; point++)
            pin_ln(theory, ln, term_int(point));
    }
}

void pin_ln(Theory *theory, Term *ln, Term *point)
{
    add_law(theory, law_ln_at(ln, point));
    add_law(theory, law_ln_tangent(ln->operands[0], point));
}

void expand_ln(Theory *theory, Term *ln, long size)
{
    for (long point = 2; point <= size + 1 && !is_ln_of_number(ln); point++)
        pin_ln(theory, ln, term_int(point));
}

void explain_harmonic(Theory *theory, Term *harmonic)
{
    if (!bound_constant(theory, harmonic))
        add_law(theory, law_harmonic(harmonic));
}

static void step_between_harmonics(Theory *theory, Term *low, Term *high)
{
    long steps = 0;
    if (as_small_int(term_sub(high->operands[0], low->operands[0]), &steps) && steps <= LONGEST_STEP)
        for (long i = 0; i < steps; i++)
            add_law(theory, law_harmonic_step(plus(high->operands[0], -i)));
}

static void order_harmonics(Theory *theory, Term *low, Term *high)
{
    add_law(theory, law_harmonic_rises(low, high));
    if (theory->round < 3 || theory_arrival(theory, low) > 1 || theory_arrival(theory, high) > 1)
        return;
    add_law(theory, law_harmonic_difference(low, high));
    if (theory->terms[TERM_LN]->len > 0)
        add_law(theory, law_harmonic_difference_ln(low, high));
}

void deepen_harmonic(Theory *theory, Term *harmonic)
{
    Term *n = harmonic->operands[0];
    bool is_early = theory_arrival(theory, harmonic) <= 1;
    split_at_choice(theory, harmonic);
    relate_to_peers(theory, harmonic, step_between_harmonics);
    if (is_early && theory->terms[TERM_LN]->len > 0)
        add_law(theory, law_harmonic_ln(harmonic));
    if (theory->round < 2)
        return;
    relate_to_peers(theory, harmonic, order_harmonics);
    if (is_early) {
        add_law(theory, law_harmonic_step(n));
        expand_harmonic(theory, harmonic, 3);
    }
}

void pin_harmonic(Theory *theory, Term *harmonic, Term *point)
{
    add_law(theory, law_harmonic_at(harmonic, point));
}

void expand_harmonic(Theory *theory, Term *harmonic, long size)
{
    for (long n = 2; n <= size + 1; n++)
        pin_harmonic(theory, harmonic, term_int(n));
}
