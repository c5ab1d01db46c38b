#include "infer/wording.h"

#include "infer/sketch/terms.h"

#include <string.h>

/* A `max 0` is left out where it changes nothing. */

static bool holds_in(const Sketch *sketch, const OpenSite *site, Term *formula, Term *holder, Facts *facts)
{
    const GPtrArray *uses = uses_in(sketch, holder, true);
    for (guint i = 0; i < uses->len; i++) {
        const SiteUse *use = uses->pdata[i];
        if (use->site == site && !solver_proves(filled_facts(filler_new(sketch, false), facts),
                                                at_use(use, formula), EFFORT_GLANCE))
            return false;
    }
    return true;
}

static bool holds_at_every_use(const Sketch *sketch, const OpenSite *site, Term *formula)
{
    for (guint i = 0; i < sketch->claims->len; i++) {
        const SketchClaim *claim = sketch->claims->pdata[i];
        if (!holds_in(sketch, site, formula, claim->claim->provided, claim->claim->facts))
            return false;
        for (guint j = 0; j < claim->nodes->len; j++) {
            Step *step = ((StepNode *)claim->nodes->pdata[j])->step;
            if (step->kind == STEP_RECEIVE &&
                !holds_in(sketch, site, formula, step->amount, facts_add(step->facts_before, step->fact)))
                return false;
        }
    }
    for (guint i = 0; i < sketch->obligations->len; i++) {
        const Obligation *obligation = sketch->obligations->pdata[i];
        if (!holds_in(sketch, site, formula, obligation->goal, obligation->facts))
            return false;
    }
    return true;
}

static Term *plainest_form(const Sketch *sketch, const OpenSite *site, const BaseFactor *factor)
{
    const bool has_hinge =
        factor->kind == FACTOR_HINGE || factor->kind == FACTOR_MINIMUM || factor->kind == FACTOR_POWER;
    if (has_hinge && holds_at_every_use(sketch, site, term_at_most(term_int(0), factor->inner)))
        return factor->base ? term_power(factor->base, factor->inner) : factor->inner;
    if (factor->kind == FACTOR_INDICATOR && holds_at_every_use(sketch, site, factor->inner))
        return term_int(1);
    return factor_term(factor);
}

/* Products */

typedef struct {
    const Sketch *sketch;
    OpenSite *site;
    Term **forms;  /* by factor */
    Term *linear;  /* the summands that merge */
    GString *text; /* the others, each after its sign */
} PotentialWriter;

static Term *form_of(PotentialWriter *writer, unsigned factor)
{
    if (!writer->forms[factor])
        writer->forms[factor] =
            plainest_form(writer->sketch, writer->site, site_factor(writer->site, factor));
    return writer->forms[factor];
}

static const char *as_operand(Term *term)
{
    const bool binds_loosely = term->kind == TERM_POLYNOMIAL || term->kind == TERM_PRODUCT ||
                               term->kind == TERM_DIV || term->kind == TERM_INVERSE ||
                               g_str_has_prefix(term_text(term), "if ");
    return binds_loosely ? TEXT("(%s)", term_text(term)) : term_text(term);
}

static bool is_divisor(const BaseFactor *factor)
{
    return factor->kind == FACTOR_RECIPROCAL && factor->inner->kind != TERM_INVERSE;
}

static const char *factor_text(PotentialWriter *writer, unsigned index)
{
    const BaseFactor *factor = site_factor(writer->site, index);
    const char *inner = term_text(factor->inner);
    if (factor->kind == FACTOR_INDICATOR)
        return TEXT("(if %s then 1 else 0)", inner);
    if (factor->kind == FACTOR_LOGARITHM)
        return strchr(inner, ' ') ? TEXT("log2 (%s)", inner) : TEXT("log2 %s", inner);
    if (is_divisor(factor))
        return as_operand(factor->inner);
    Term *form = form_of(writer, index);
    return form->kind == TERM_PRODUCT ? term_text(form) : as_operand(form);
}

/* As in 3 * n * harmonic n / 2 / p. */
static void write_product(PotentialWriter *writer, Rational coefficient, const BaseTerm *term)
{
    g_autoptr(GString) above = g_string_new(NULL);
    g_autoptr(GString) below = g_string_new(NULL);
    Term *numerator = term_rational(rational_abs(rational_of_whole(mpq_numref(coefficient))));
    if (numerator != term_int(1))
        g_string_append(above, term_text(numerator));
    if (!rational_is_whole(coefficient))
        g_string_append_printf(below, " / %s",
                               term_text(term_rational(rational_of_whole(mpq_denref(coefficient)))));
    for (unsigned i = 0; i < term->count; i++)
        if (is_divisor(site_factor(writer->site, term->factors[i])))
            g_string_append_printf(below, " / %s", factor_text(writer, term->factors[i]));
        else if (form_of(writer, term->factors[i]) != term_int(1))
            g_string_append_printf(above, "%s%s", above->len ? " * " : "",
                                   factor_text(writer, term->factors[i]));
    g_string_append_printf(writer->text, " %c %s%s", rational_sign(coefficient) < 0 ? '-' : '+',
                           above->len ? above->str : "1", below->str);
}

static void add_summand(PotentialWriter *writer, Rational coefficient, const BaseTerm *term)
{
    Term *product = term_rational(coefficient);
    unsigned count = 0;
    bool is_plain = true;
    for (unsigned i = 0; i < term->count; i++) {
        Term *form = form_of(writer, term->factors[i]);
        const BaseFactor *factor = site_factor(writer->site, term->factors[i]);
        product = term_mul(product, form);
        count += form != term_int(1);
        is_plain &= form == term_int(1) || (form == factor->inner && factor->kind == FACTOR_HINGE);
    }
    writer->site->potential = term_add(writer->site->potential, product);
    if (is_plain && count <= 1)
        writer->linear = term_add(writer->linear, product);
    else
        write_product(writer, coefficient, term);
}

static int fastest_first(const void *a, const void *b, void *basis)
{
    const BaseTerm *first = base_term(basis, *(const size_t *)a),
                   *second = base_term(basis, *(const size_t *)b);
    return (int)second->growth - (int)first->growth;
}

static bool is_bracketed(const char *text)
{
    int depth = 0;
    for (; text[1] && (depth += (*text == '(') - (*text == ')')) > 0; text++)
        continue;
    return depth > 0 && !text[1];
}

static const char *with_dollar(const char *amount)
{
    return strpbrk(amount, " /!") && !is_bracketed(amount) ? TEXT("$(%s)", amount) : TEXT("$%s", amount);
}

static const char *potential_text(const Sketch *sketch, const Basis *basis, const Rational *coefficients,
                                  OpenSite *site)
{
    const SiteBasis *own = g_hash_table_lookup(basis->sites, site);
    GArray *order = array_new(sizeof(size_t));
    for (size_t j = own ? own->first : 0; own && j < own->end; j++)
        if (rational_sign(coefficients[j]) != 0)
            g_array_append_val(order, j);
    g_array_sort_with_data(order, fastest_first, (void *)basis);

    g_autoptr(GString) text = g_string_new(NULL);
    PotentialWriter writer = {sketch, site, NEW_ARRAY(Term *, site->factors->len + 1), term_int(0), text};
    site->potential = term_int(0);
    for (int sign = 1; sign >= -1; sign -= 2)
        for (guint i = 0; i < order->len; i++) {
            const size_t j = g_array_index(order, size_t, i);
            if (rational_sign(coefficients[j]) == sign)
                add_summand(&writer, coefficients[j], base_term(basis, j));
        }
    const char *linear = term_text(writer.linear);
    if (text->len == 0 || (text->str[1] == '-' && !is_zero(writer.linear)))
        g_string_prepend(text, linear);
    else if (!is_zero(writer.linear))
        g_string_append_printf(text, " %c %s", linear[0] == '-' ? '-' : '+', linear + (linear[0] == '-'));
    const char *sum = g_str_has_prefix(text->str, " + ") ? text->str + 3 : g_strchug(text->str);
    return with_dollar(sum);
}

/* Each piece of a template is written on its own, with its own denominator. */
static const char *text_by_cases(Term *amount)
{
    const GPtrArray *branches = subterms_of(amount, TERM_ITE);
    if (branches->len == 0)
        return term_text(amount);
    Term *condition = term_in(branches, 0)->operands[0];
    return TEXT("if %s then %s else %s", term_text(condition),
                text_by_cases(replaced(amount, condition, term_bool(true))),
                text_by_cases(replaced(amount, condition, term_bool(false))));
}

/* Clauses */

/* Two inequalities that meet are one equation. */
static void add_fact_texts(GPtrArray *conjuncts, const GPtrArray *facts)
{
    for (guint i = 0; i < facts->len; i++) {
        Term *fact = term_in(facts, i);
        const bool is_denial = fact->kind == TERM_NOT;
        Term *atom = is_denial ? fact->operands[0] : fact;
        guint place = 0;
        if (atom->kind == TERM_AT_MOST_ZERO && (!is_denial || term_is_int(atom->operands[0]))) {
            Term *excess = is_denial ? term_sub(term_int(1), atom->operands[0]) : atom->operands[0];
            if (g_ptr_array_find((GPtrArray *)facts, term_at_most(term_int(0), excess), &place))
                fact = place > i ? term_equal(excess, term_int(0)) : NULL;
        }
        if (fact)
            g_ptr_array_add(conjuncts, (void *)(fact->kind == TERM_ITE ? as_operand(fact) : term_text(fact)));
    }
}

GArray *word_clauses(const Sketch *sketch, const Basis *basis, const Rational *coefficients)
{
    GArray *clauses = array_new(sizeof(InferredClause));
    for (guint i = 0; i < sketch->all_sites->len; i++) {
        OpenSite *site = sketch->all_sites->pdata[i];
        GPtrArray *conjuncts = pointers_new();
        add_all_new(conjuncts, site->cells);
        const char *potential = !site->uses ? "$0"
                                : basis     ? potential_text(sketch, basis, coefficients, site)
                                            : with_dollar(text_by_cases(site->potential));
        if (site->uses)
            add_fact_texts(conjuncts, site->facts);
        if (!g_str_equal(potential, "$0") || site->is_hole || (site->is_required && conjuncts->len == 0))
            g_ptr_array_add(conjuncts, (void *)potential);
        g_ptr_array_add(conjuncts, NULL);
        const InferredClause clause = site_clause(
            site, arena_adopt(terms_arena(), g_strjoinv(" ** ", (char **)conjuncts->pdata), g_free));
        if (clause.text[0])
            g_array_append_val(clauses, clause);
    }
    return clauses;
}
