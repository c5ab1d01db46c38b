#include "smt/solver/term_parts.h"

#include "smt/interval.h"

bool is_numeric(const Sort *sort)
{
    return sort->kind == SORT_INT || sort->kind == SORT_REAL;
}

bool is_structured(const Sort *sort)
{
    return sort->kind == SORT_LIST || sort->kind == SORT_DATA;
}

bool is_constant(Term *term)
{
    return term->kind == TERM_APPLY && term->count == 0;
}

size_t free_operand_count(Term *term)
{
    return term_is_binder(term) ? 2 : term->count;
}

static GHashTable *has_opened_index; /* Term -> whether it has */

bool mentions_opened_index(Term *term)
{
    void *known = NULL;
    if (g_hash_table_lookup_extended(lasting_table(&has_opened_index), term, NULL, &known))
        return known;
    bool has = false;
    for (size_t i = 0; i < term->count && !has; i++)
        has = mentions_opened_index(term->operands[i]);
    table_put(has_opened_index, term, has ? term : NULL);
    return has;
}

Opened open_binder(Term *binder)
{
    static GHashTable *known;
    Opened *opened = g_hash_table_lookup(lasting_table(&known), binder);
    if (!opened) {
        opened = ARENA_NEW(terms_arena(), Opened);
        opened->index = term_fresh("i", sort_int());
        table_put(lasting_table(&has_opened_index), opened->index, opened->index);
        opened->body = term_instantiate(binder, opened->index);
        table_put(known, binder, opened);
    }
    return *opened;
}

Term *binder_span(Term *binder)
{
    return term_sub(binder->operands[1], binder->operands[0]);
}

static Term *product_of(size_t count, Term *const *factors)
{
    if (count <= 1)
        return count == 1 ? factors[0] : term_int(1);
    return term_mul(product_of(count / 2, factors), product_of(count - count / 2, factors + count / 2));
}

static Term *map_binder(Term *binder, Term *(*image)(Term *, void *), void *data)
{
    Opened opened = open_binder(binder);
    Term *from = image(binder->operands[0], data);
    Term *to = image(binder->operands[1], data);
    Term *body = image(opened.body, data);
    if (from == binder->operands[0] && to == binder->operands[1] && body == opened.body)
        return binder;
    return term_rebind(binder, opened.index, from, to, body);
}

Term *map_operands(Term *term, Term *(*image)(Term *, void *), void *data)
{
    if (term_is_binder(term))
        return map_binder(term, image, data);
    g_autoptr(GPtrArray) images = g_ptr_array_sized_new(term->count);
    bool has_changed = false;
    for (size_t i = 0; i < term->count; i++) {
        terms_add(images, image(term->operands[i], data));
        has_changed |= terms_at(images, i) != term->operands[i];
    }
    return has_changed ? term_rebuild(term, terms_items(images)) : term;
}

typedef struct {
    Term *from;
    GHashTable *images;
} Replacement;

static Term *replaced(Term *term, void *data)
{
    Replacement *replacement = data;
    Term *image = g_hash_table_lookup(replacement->images, term);
    if (!image) {
        image = term->id < replacement->from->id ? term : map_operands(term, replaced, data);
        table_put(replacement->images, term, image);
    }
    return image;
}

Term *replace_subterm(Term *term, Term *from, Term *to)
{
    g_autoptr(GHashTable) images = table_new();
    table_put(images, from, to);
    return replaced(term, &(Replacement){from, images});
}

void collect_symbols(Term *term, GHashTable *seen, GPtrArray *symbols)
{
    if (!set_add(seen, term))
        return;
    if (term->kind == TERM_APPLY && set_add(seen, term->symbol))
        g_ptr_array_add(symbols, (void *)term->symbol);
    for (size_t i = 0; i < term->count; i++)
        collect_symbols(term->operands[i], seen, symbols);
}

static unsigned kinds_in(Term *term)
{
    static GHashTable *known;
    unsigned kinds = GPOINTER_TO_UINT(g_hash_table_lookup(lasting_table(&known), term));
    if (kinds == 0) {
        kinds = KIND(term->kind);
        for (size_t i = 0; i < term->count; i++)
            kinds |= kinds_in(term->operands[i]);
        table_put(known, term, GUINT_TO_POINTER(kinds));
    }
    return kinds;
}

bool has_any_kind(Term *term, unsigned kinds)
{
    return (kinds_in(term) & kinds) != 0;
}

void collect_conjuncts(Term *formula, Terms *conjuncts)
{
    if (formula->kind == TERM_AND) {
        for (size_t i = 0; i < formula->count; i++)
            collect_conjuncts(formula->operands[i], conjuncts);
    } else if (formula->kind == TERM_NOT && formula->operands[0]->kind == TERM_OR) {
        for (size_t i = 0; i < formula->operands[0]->count; i++)
            collect_conjuncts(term_not(formula->operands[0]->operands[i]), conjuncts);
    } else if (formula->kind != TERM_TRUE) {
        terms_add(conjuncts, formula);
    }
}

size_t monomial_count(Term *number)
{
    if (number->kind == TERM_POLYNOMIAL)
        return number->count;
    return number->kind == TERM_NUMBER ? 0 : 1;
}

Term *monomial_at(Term *number, size_t i)
{
    return number->kind == TERM_POLYNOMIAL ? number->operands[i] : number;
}

Term *coefficient_at(Term *number, size_t i)
{
    return number->kind == TERM_POLYNOMIAL ? term_number(number->coefficients[i]) : term_int(1);
}

Term *summand_at(Term *number, size_t i)
{
    return term_mul(coefficient_at(number, i), monomial_at(number, i));
}

Term *constant_part(Term *number)
{
    bool has_one = number->kind == TERM_POLYNOMIAL || number->kind == TERM_NUMBER;
    return has_one ? term_number(number->number) : term_int(0);
}

size_t factor_count(Term *monomial)
{
    return monomial->kind == TERM_PRODUCT ? monomial->count : 1;
}

Term *factor_at(Term *monomial, size_t i)
{
    return monomial->kind == TERM_PRODUCT ? monomial->operands[i] : monomial;
}

Term *without_factor(Term *monomial, Term *factor)
{
    if (monomial->kind != TERM_PRODUCT)
        return monomial == factor ? term_int(1) : NULL;
    for (size_t i = 0; i < monomial->count; i++)
        if (monomial->operands[i] == factor)
            return term_mul(product_of(i, monomial->operands),
                            product_of(monomial->count - i - 1, monomial->operands + i + 1));
    return NULL;
}

Term *find_factor(Term *number, TermKind kind)
{
    for (size_t i = 0; i < monomial_count(number); i++) {
        Term *monomial = monomial_at(number, i);
        for (size_t j = 0; j < factor_count(monomial); j++)
            if (factor_at(monomial, j)->kind == kind)
                return factor_at(monomial, j);
    }
    return NULL;
}

bool compares_numbers(Term *term)
{
    return term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO;
}

Term *variable_part(Term *comparison)
{
    return term_sub(comparison->operands[0], constant_part(comparison->operands[0]));
}

Term *times_denominator(Term *number, Term *inverse)
{
    Term *q = inverse->operands[0];
    Term *numerator = term_mul(constant_part(number), q);
    for (size_t i = 0; i < monomial_count(number); i++) {
        Term *cancelled = without_factor(monomial_at(number, i), inverse);
        Term *scaled = cancelled ? cancelled : term_mul(monomial_at(number, i), q);
        numerator = term_add(numerator, term_mul(coefficient_at(number, i), scaled));
    }
    return numerator;
}

Term *content_of(Term *polynomial)
{
    mpq_t content;
    mpq_init(content);
    mpq_abs(content, polynomial->number);
    for (size_t i = 0; i < polynomial->count; i++) {
        mpz_gcd(mpq_numref(content), mpq_numref(content), mpq_numref(polynomial->coefficients[i]));
        mpz_lcm(mpq_denref(content), mpq_denref(content), mpq_denref(polynomial->coefficients[i]));
    }
    mpq_canonicalize(content);
    Term *number = term_number(content);
    mpq_clear(content);
    return number;
}

bool as_small_int(Term *term, long *value)
{
    if (term->kind != TERM_NUMBER || mpz_cmp_ui(mpq_denref(term->number), 1) != 0 ||
        mpz_cmpabs_ui(mpq_numref(term->number), 999999999) > 0)
        return false;
    *value = mpz_get_si(mpq_numref(term->number));
    return true;
}

NumberBounds enclosure_of(Term *number, unsigned bits)
{
    if (number->kind == TERM_NUMBER)
        return (NumberBounds){number, number};
    if (number->age > 0)
        return (NumberBounds){0};
    mpq_t low, high;
    mpq_inits(low, high, NULL);
    NumberBounds bounds = {0};
    if (term_enclose(number, bits, low, high))
        bounds = (NumberBounds){term_number(low), term_number(high)};
    mpq_clears(low, high, NULL);
    return bounds;
}

static Term *define_identity(Term *application)
{
    return application->operands[0];
}

Term *unsimplified(Term *number)
{
    static GHashTable *identities;
    Symbol *identity = g_hash_table_lookup(lasting_table(&identities), number->sort);
    if (!identity) {
        identity = symbol_rigid("identity", number->sort, 1,
                                arena_copy(terms_arena(), &number->sort, sizeof(Sort *)));
        identity->define = define_identity;
        table_put(identities, number->sort, identity);
    }
    return term_apply(identity, &number);
}

Term *unwrapped(Term *term)
{
    return term->kind == TERM_APPLY && term->symbol->define == define_identity ? term->operands[0] : term;
}
