#include "infer/template.h"

#include "infer/farkas.h"
#include "smt/traverse.h"

enum { MOST_VARIABLES = 16, MOST_CONDITIONS = 3, MOST_VALUES = 16, GUESSES_FOR_A_PIECE = 16 };

typedef struct {
    const Recurrence *recurrence;
    Term *domain; /* the states that the pieces cover */
    GPtrArray *variables, *conditions, *coefficients;
    unsigned piece_count;
} Template;

static bool is_known(const Template *template, Term *fact)
{
    return solver_proves(template->recurrence->facts, term_implies(template->domain, fact), EFFORT_GLANCE);
}

static void add_once(GPtrArray *terms, Term *term)
{
    if (!g_ptr_array_find(terms, term, NULL))
        g_ptr_array_add(terms, (void *)term);
}

static bool collect_variable(Term *term, void *data)
{
    Template *template = data;
    const bool is_number = term->sort->kind == SORT_INT || term->sort->kind == SORT_REAL;
    if (term->kind == TERM_APPLY && term->count == 0 && is_number && term != template->recurrence->infinity)
        add_once(template->variables, term);
    return !term_is_binder(term) && template->variables->len <= MOST_VARIABLES;
}

static bool collect_condition(Term *term, void *data)
{
    Template *template = data;
    if (template->conditions->len == MOST_CONDITIONS)
        return false;
    Term *condition = term->kind == TERM_ITE ? term->operands[0] : NULL;
    if (condition && !is_known(template, condition) && !is_known(template, term_not(condition)))
        add_once(template->conditions, condition);
    return !term_is_binder(term);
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
    Term *pieces = widest ? new_piece(template, widest) : NULL;
    for (long value = count - 2; value >= 0; value--)
        pieces = term_ite(term_at_most(widest, term_int(value)), new_piece(template, widest), pieces);
    return pieces;
}

/* NULL if there is nothing to split at. */
static Term *new_pieces(Template *template, Pieces pieces)
{
    switch (pieces) {
    case PIECES_ONE:
        return new_piece(template, NULL);
    case PIECES_BY_BOUND:
        term_visit(template->recurrence->provided, collect_condition, template);
        break;
    case PIECES_BY_BODY:
        term_visit(template->recurrence->need, collect_condition, template);
        break;
    case PIECES_BY_VALUES:
        return pieces_by_values(template);
    }
    return template->conditions->len ? pieces_by_conditions(template, 0) : NULL;
}

/* Fits pieces within the domain. Outside it the bound is `elsewhere`. */
static Term *fit_within(const Recurrence *recurrence, Pieces pieces, Term *domain, Term *elsewhere)
{
    Template template = {recurrence, domain, pointers_new(), pointers_new(), pointers_new(), 0};
    term_visit(recurrence->need, collect_variable, &template);
    term_visit(recurrence->provided, collect_variable, &template);
    Term *stays_finite = term_not(recurrence_is_infinite(
        recurrence, recurrence_step(recurrence, term_ite(domain, term_int(0), elsewhere))));
    if (template.variables->len > MOST_VARIABLES || !is_known(&template, stays_finite))
        return NULL;
    Term *inside = new_pieces(&template, pieces);
    if (!inside)
        return NULL;
    Term *need =
        recurrence_step(recurrence, term_ite(domain, inside, recurrence_finite_part(recurrence, elsewhere)));
    const Demand demands[] = {
        {domain, inside},
        {domain, term_sub(inside, recurrence_finite_part(recurrence, need))},
        {term_and(domain, term_not(recurrence_is_infinite(recurrence, recurrence->provided))),
         term_sub(recurrence_finite_part(recurrence, recurrence->provided), inside)},
    };
    const GPtrArray *coefficients = template.coefficients;
    Term **values = farkas_fit(&(Fitting){recurrence->facts, coefficients, demands, G_N_ELEMENTS(demands)},
                               GUESSES_FOR_A_PIECE * (template.piece_count + 1));
    if (!values)
        return NULL;
    inside = term_substitute(inside, coefficients->len, (Term *const *)coefficients->pdata, values);
    return term_ite(domain, inside, elsewhere);
}

/* The condition under which the value of a term rests on a next round. */
static Term *uses_next(TermMap *map, Term *term)
{
    const Symbol *next = map->data;
    if (term->age < next->age || term->kind == TERM_APPLY || term_is_binder(term))
        return term_bool(term->age >= next->age);
    if (term->kind == TERM_ITE)
        return term_ite(term->operands[0], term_map(map, term->operands[1]),
                        term_map(map, term->operands[2]));
    Term *uses = term_bool(false);
    for (size_t i = 0; i < term->count; i++)
        uses = term_or(uses, term_map(map, term->operands[i]));
    return uses;
}

/* Where the loop ends, the best bound is just what its exit needs. Where `provided` is infinite, a finite
 * bound may be needed, or may not exist, so both are tried. */
Term *fit_template(const Recurrence *recurrence, Pieces pieces)
{
    Term *at_exit = recurrence_step(recurrence, term_int(0));
    TermMap map = {.before = uses_next, .data = (void *)recurrence->next};
    Term *goes_on = term_map(&map, recurrence->need);
    term_map_clear(&map);
    Term *elsewhere = term_ite(goes_on, recurrence->provided, term_assuming(at_exit, term_not(goes_on)));
    Term *is_infinite = recurrence_is_infinite(recurrence, recurrence->provided);
    Term *bound = fit_within(recurrence, pieces, term_and(goes_on, term_not(is_infinite)), elsewhere);
    return bound || is_false(is_infinite) ? bound : fit_within(recurrence, pieces, goes_on, elsewhere);
}
