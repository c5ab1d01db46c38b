#include "infer/exact/template.h"

#include "infer/exact/demands.h"
#include "infer/exact/farkas.h"
#include "infer/shapes/factor.h"
#include "infer/sketch/terms.h"

enum { MOST_VARIABLES = 16, MOST_CONDITIONS = 3, MOST_VALUES = 16, GUESSES_FOR_A_PIECE = 16 };

typedef struct {
    GPtrArray *coefficients;
    unsigned piece_count;

    /* Of the site at hand. */
    Term *facts;
    GPtrArray *variables, *conditions;
} Template;

static bool is_known(const Template *template, Term *fact)
{
    return solver_proves(NULL, term_implies(template->facts, fact), EFFORT_GLANCE);
}

static Term *new_coefficient(Template *template)
{
    Term *coefficient = term_fresh("coefficient", sort_real());
    g_ptr_array_add(template->coefficients, (void *)coefficient);
    return coefficient;
}

/* `fixed`, which may be NULL, has one value throughout the piece. */
static Term *new_piece(Template *template, Term *fixed)
{
    Term *piece = new_coefficient(template);
    for (size_t i = 0; i < template->variables->len; i++)
        if (template->variables->pdata[i] != fixed)
            piece = term_add(piece, term_mul(new_coefficient(template), template->variables->pdata[i]));
    template->piece_count++;
    return piece;
}

static Term *pieces_by_conditions(Template *template, size_t first)
{
    if (first == template->conditions->len)
        return new_piece(template, NULL);
    Term *then = pieces_by_conditions(template, first + 1);
    return term_ite(template->conditions->pdata[first], then, pieces_by_conditions(template, first + 1));
}

/* How many values from 0 on the variable may have; 0 if that is many. */
static long value_count(const Template *template, Term *variable)
{
    long count = 0;
    for (long end = MOST_VALUES; end > 0 && variable->sort->kind == SORT_INT; end--) {
        if (!is_known(template, term_in_range(variable, term_int(0), term_int(end))))
            break;
        count = end;
    }
    return count;
}

static Term *pieces_by_values(Template *template)
{
    Term *widest = NULL;
    long count = 1;
    for (size_t i = 0; i < template->variables->len; i++) {
        const long own_count = value_count(template, template->variables->pdata[i]);
        widest = own_count > count ? template->variables->pdata[i] : widest;
        count = MAX(count, own_count);
    }
    Term *pieces = new_piece(template, widest);
    for (long value = count - 2; value >= 0; value--)
        pieces = term_ite(term_at_most(widest, term_int(value)), new_piece(template, widest), pieces);
    return pieces;
}

/* The first guard stands in for the conditions of a bound. */
void split_at_indicators(OpenSite *site)
{
    site->bound_splits = pointers_new();
    site->body_splits = pointers_new();
    for (guint i = 0; i < site->factors->len; i++) {
        const BaseFactor *factor = site_factor(site, i);
        if (factor->kind != FACTOR_INDICATOR)
            continue;
        if (conjuncts_of(factor->inner)->len == 1)
            g_ptr_array_add(site->body_splits, (void *)factor->inner);
        if (factor->is_guard && site->bound_splits->len == 0)
            g_ptr_array_add(site->bound_splits, (void *)factor->inner);
    }
}

static GPtrArray *open_conditions(const Template *template, const GPtrArray *splits)
{
    GPtrArray *conditions = pointers_new();
    for (guint i = 0; i < splits->len && conditions->len < MOST_CONDITIONS; i++) {
        Term *split = term_in(splits, i);
        if (!g_ptr_array_find(conditions, term_not(split), NULL) && !is_known(template, split) &&
            !is_known(template, term_not(split)))
            g_ptr_array_add(conditions, (void *)split);
    }
    return conditions;
}

/* NULL if the site has too many variables. */
static Term *new_template(Template *template, const OpenSite *site, Pieces pieces)
{
    template->facts = term_all(site->facts->len, (Term *const *)site->facts->pdata);
    template->variables = pointers_new();
    for (guint i = 0; i < site->variables->len; i++)
        if (sort_is_number(site_variable(site, i)->formal->sort))
            g_ptr_array_add(template->variables, (void *)site_variable(site, i)->formal);
    if (template->variables->len > MOST_VARIABLES)
        return NULL;
    if (pieces == PIECES_BY_VALUES)
        return pieces_by_values(template);
    template->conditions = pieces == PIECES_BY_BOUND  ? open_conditions(template, site->bound_splits)
                           : pieces == PIECES_BY_BODY ? open_conditions(template, site->body_splits)
                                                      : pointers_new();
    return pieces_by_conditions(template, 0);
}

bool fit_templates(const Sketch *sketch, const GArray *demands, Pieces pieces)
{
    Template template = {.coefficients = pointers_new()};
    unsigned site_count = 0;
    for (guint i = 0; i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        Term *potential = site->takes_potential ? new_template(&template, site, pieces) : term_int(0);
        if (!potential)
            return false;
        site->potential = potential;
        site_count += site->takes_potential;
    }
    /* With nothing to split at, this is the problem of PIECES_ONE again. */
    if (site_count == 0 || (pieces != PIECES_ONE && template.piece_count == site_count))
        return false;
    const GPtrArray *coefficients = template.coefficients;
    Term **values = farkas_fit(coefficients, filled_demands(sketch, demands),
                               GUESSES_FOR_A_PIECE * (template.piece_count + 1));
    for (guint i = 0; values && i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        site->potential =
            term_substitute(site->potential, coefficients->len, (Term *const *)coefficients->pdata, values);
    }
    return values != NULL;
}
