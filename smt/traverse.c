#include "smt/binder.h"
#include "smt/bounds.h"
#include "smt/polynomial.h"

#include <string.h>

bool term_has_symbols(Term *term)
{
    return node_of(term)->symbols != 0;
}

bool term_is_closed(Term *term)
{
    return node_of(term)->loose == 0;
}

static Term *rebuild_polynomial(Term *polynomial, Term *const *operands)
{
    Total total = {.constant = polynomial->number};
    for (size_t i = 0; i < polynomial->count; i++)
        if (operands[i] == polynomial->operands[i])
            total_add_monomial(&total, polynomial->coefficients[i], operands[i]);
    for (size_t i = 0; i < polynomial->count; i++)
        if (operands[i] != polynomial->operands[i])
            total_add(&total, polynomial->coefficients[i], operands[i]);
    return total_finish(&total);
}

static Term *rebuild_product(size_t count, Term *const *operands)
{
    Term *product = operands[0];
    for (size_t i = 1; i < count; i++)
        product = term_mul(product, operands[i]);
    return product;
}

Term *term_rebuild(Term *term, Term *const *operands)
{
    if (term->count == 0 || memcmp(operands, term->operands, term->count * sizeof(Term *)) == 0)
        return term;
    switch (term->kind) {
    case TERM_NOT:
        return term_not(operands[0]);
    case TERM_AND:
        return term_all(term->count, operands);
    case TERM_OR:
        return term_any(term->count, operands);
    case TERM_AT_MOST_ZERO:
        return term_at_most(operands[0], term_int(0));
    case TERM_IS_ZERO:
        return term_is_zero(operands[0]);
    case TERM_EQUAL:
        return term_equal(operands[0], operands[1]);
    case TERM_ITE:
        return term_ite(operands[0], operands[1], operands[2]);
    case TERM_APPLY:
        return term_apply(term->symbol, operands);
    case TERM_POLYNOMIAL:
        return rebuild_polynomial(term, operands);
    case TERM_PRODUCT:
        return rebuild_product(term->count, operands);
    case TERM_INVERSE:
        return term_inverse(operands[0]);
    case TERM_DIV:
        return term_div(operands[0], operands[1]);
    case TERM_FLOOR:
        return term_floor(operands[0]);
    case TERM_POWER:
        return term_power(operands[0], operands[1]);
    case TERM_LN:
        return term_ln(operands[0]);
    case TERM_SQRT:
        return term_sqrt(operands[0]);
    case TERM_HARMONIC:
        return term_harmonic(operands[0]);
    case TERM_CONSTRUCT:
        return term_construct(term->sort, term->tag, operands);
    case TERM_IS:
        return term_is(operands[0], term->tag);
    case TERM_FIELD:
        return term_field(operands[0], term->tag, term->index);
    case TERM_LIST:
        return term_list(term->sort->item, term->count, operands);
    case TERM_LENGTH:
        return term_length(operands[0]);
    case TERM_ITEM:
        return item_rebuild(term, operands[0], operands[1]);
    case TERM_TRUE:
    case TERM_FALSE:
    case TERM_NUMBER:
    case TERM_BOUND:
    case TERM_FORALL:
    case TERM_SUM:
    case TERM_TABULATE:
        break;
    }
    g_return_val_if_reached(NULL);
}

Term *term_rebind(Term *binder, Term *index, Term *from, Term *to, Term *body)
{
    if (binder->kind == TERM_TABULATE)
        return term_tabulate(binder->sort->item, index, to, body);
    return (binder->kind == TERM_SUM ? term_sum : term_forall)(index, from, to, body);
}

static Term *map_binder(TermMap *map, Term *binder)
{
    Term *from = term_map(map, binder->operands[0]);
    Term *to = term_map(map, binder->operands[1]);
    Term *index = binder_new_index();
    Term *opened = binder_open(binder, index);
    bool is_empty = term_at_most(to, from)->kind == TERM_TRUE;
    Term *body = is_empty || binder->operands[2]->age < map->least_age ? opened : term_map(map, opened);
    if (from == binder->operands[0] && to == binder->operands[1] && body == opened)
        return binder;
    return term_rebind(binder, index, from, to, body);
}

static Term *map_ite(TermMap *map, Term *ite)
{
    Term *condition = term_map(map, ite->operands[0]);
    if (condition->kind == TERM_TRUE || condition->kind == TERM_FALSE)
        return term_map(map, ite->operands[condition->kind == TERM_TRUE ? 1 : 2]);
    Term *then = term_map(map, ite->operands[1]);
    return term_rebuild(ite, (Term *[]){condition, then, term_map(map, ite->operands[2])});
}

static bool decides(Term *operand, Term *junction)
{
    return (junction->kind == TERM_AND && operand->kind == TERM_FALSE) ||
           (junction->kind == TERM_OR && operand->kind == TERM_TRUE);
}

static Term *map_operands(TermMap *map, Term *term)
{
    if (term_is_binder(term))
        return map_binder(map, term);
    if (term->kind == TERM_ITE)
        return map_ite(map, term);
    g_autofree Term **operands = terms_new_array(term->count);
    for (size_t i = 0; i < term->count; i++) {
        Term *operand = term->operands[i];
        operands[i] = operand->age < map->least_age ? operand : term_map(map, operand);
        if (decides(operands[i], term))
            return operands[i];
    }
    return term_rebuild(term, operands);
}

Term *term_map(TermMap *map, Term *term)
{
    if (term->age < map->least_age)
        return term;
    if (!map->results)
        map->results = g_hash_table_new(NULL, NULL);
    Term *result = g_hash_table_lookup(map->results, term);
    if (result)
        return result;
    result = map->before ? map->before(map, term) : NULL;
    if (!result) {
        result = map_operands(map, term);
        if (map->after)
            result = map->after(map, term, result);
    }
    g_hash_table_insert(map->results, (gpointer)term, (gpointer)result);
    return result;
}

void term_map_clear(TermMap *map)
{
    g_clear_pointer(&map->results, g_hash_table_unref);
}

static void visit(Term *term, GHashTable *seen, bool (*enter)(Term *term, void *data), void *data)
{
    if (g_hash_table_add(seen, (gpointer)term) && enter(term, data))
        for (size_t i = 0; i < term->count; i++)
            visit(term->operands[i], seen, enter, data);
}

void term_visit(Term *term, bool (*enter)(Term *term, void *data), void *data)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    visit(term, seen, enter, data);
}
