/* The laws of lists, data and functions. */
#include "smt/solver/laws/laws.h"
#include "smt/solver/laws/prefix.h"

enum {
    LONGEST_LIST_SPELT_OUT = 64,
    MOST_COMPARED = 8,
    DEEPEST_DESCRIPTION = 4,
    DEEPEST_GUARDED_UNFOLDING = 6
};

void explain_item(Theory *theory, Term *item)
{
    Term *list = item->operands[0];
    Term *index = item->operands[1];
    Term *within = term_item_within(list, index);
    if (within != item)
        law(theory, term_in_range(index, term_int(0), term_length(list)), term_equal(item, within));
}

static Term *lists_agree(Term *a, Term *b)
{
    if (b->kind == TERM_LIST && a->kind != TERM_LIST)
        return lists_agree(b, a);
    Term *agree = term_equal(term_length(a), term_length(b));
    if (a->kind == TERM_LIST && a->count <= LONGEST_LIST_SPELT_OUT) {
        for (size_t i = 0; i < a->count; i++)
            agree = term_and(agree, term_equal(a->operands[i], term_item_within(b, term_int((long)i))));
        return agree;
    }
    Term *index = term_fresh("i", sort_int());
    Term *items_agree = term_equal(term_item_within(a, index), term_item_within(b, index));
    return term_and(agree, term_forall(index, term_int(0), term_length(a), items_agree));
}

static Term *data_agree(Term *a, Term *b)
{
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    for (unsigned tag = 0; tag < a->sort->constructor_count; tag++) {
        Term *agree = term_and(term_is(a, tag), term_is(b, tag));
        for (unsigned i = 0; i < a->sort->constructors[tag].field_count && agree->kind != TERM_FALSE; i++)
            agree = term_and(agree, term_equal(term_field(a, tag, i), term_field(b, tag, i)));
        terms_add(cases, agree);
    }
    return term_any(cases->len, terms_items(cases));
}

/* Lists and data are equal exactly if their parts are. */
static void compare_parts(Theory *theory, Term *equation)
{
    Term *a = equation->operands[0];
    Term *b = equation->operands[1];
    Term *agree = a->sort->kind == SORT_LIST ? lists_agree(a, b) : data_agree(a, b);
    if (theory_wants(theory, equation) & WANTED_TRUE)
        law(theory, equation, agree);
    if (theory_wants(theory, equation) & WANTED_FALSE)
        law(theory, agree, equation);
}

void explain_equation(Theory *theory, Term *equation)
{
    for (size_t i = 0; i < 2; i++) {
        TermKind kind = equation->operands[i]->kind;
        if (kind == TERM_LIST || kind == TERM_TABULATE || kind == TERM_CONSTRUCT) {
            compare_parts(theory, equation);
            return;
        }
    }
}

/* The size of data counts its constructors, down the fields of its own sort. */
static Term *define_size(Term *application)
{
    Term *data = application->operands[0];
    Term *size = term_int(1);
    for (unsigned tag = 0; tag < data->sort->constructor_count; tag++) {
        const SortConstructor *constructor = &data->sort->constructors[tag];
        for (unsigned i = 0; i < constructor->field_count; i++) {
            if (constructor->fields[i] != data->sort)
                continue;
            Term *inner = term_apply(application->symbol, (Term *[]){term_field(data, tag, i)});
            size = term_add(size, term_ite(term_is(data, tag), inner, term_int(0)));
        }
    }
    return size;
}

static Term *size_of(Term *data)
{
    static GHashTable *sizes;
    Symbol *size = g_hash_table_lookup(lasting_table(&sizes), data->sort);
    if (!size) {
        size = symbol_rigid("size", sort_int(), 1, arena_copy(terms_arena(), &data->sort, sizeof(Sort *)));
        size->define = define_size;
        size->describe = is_positive;
        table_put(sizes, data->sort, size);
    }
    return term_apply(size, &data);
}

void deepen_equation(Theory *theory, Term *equation)
{
    Term *a = equation->operands[0];
    Term *b = equation->operands[1];
    if (is_structured(a->sort))
        compare_parts(theory, equation);
    if (a->sort->kind == SORT_DATA && theory->round == 3 && theory_arrival(theory, equation) == 0)
        law(theory, equation, term_equal(size_of(a), size_of(b)));
}

static bool calls_under_choice(Term *term, bool is_under_choice, GHashTable *seen)
{
    if (is_under_choice && !set_add(seen, term))
        return false;
    if (term->kind == TERM_APPLY && term->symbol->define)
        return is_under_choice;
    is_under_choice |= term->kind != TERM_POLYNOMIAL && term->kind != TERM_PRODUCT &&
                       term->kind != TERM_AND && term->kind != TERM_NOT;
    for (size_t i = 0; i < term->count; i++)
        if (calls_under_choice(term->operands[i], is_under_choice, seen))
            return true;
    return false;
}

static Term *definition_of(Term *application)
{
    static GHashTable *definitions;
    Term *definition = g_hash_table_lookup(lasting_table(&definitions), application);
    if (!definition) {
        definition = application->symbol->define(application);
        table_put(definitions, application, definition);
    }
    return definition;
}

/* Whether the arguments decide which way the recursion goes, so that unfolding it is computing. */
static bool is_computable(const Theory *theory, Term *application)
{
    bool has_numeral = false;
    bool has_structure = false;
    for (size_t i = 0; i < application->count; i++) {
        TermKind kind = application->operands[i]->kind;
        has_structure |= kind == TERM_CONSTRUCT || kind == TERM_LIST;
        has_numeral |= kind == TERM_NUMBER;
    }
    if (application->count == 0 || (has_structure && theory->depth < DEEPEST_GUARDED_UNFOLDING))
        return true;
    g_autoptr(GHashTable) seen = table_new();
    return (has_numeral || has_structure) && !calls_under_choice(definition_of(application), false, seen);
}

static void unfold(Theory *theory, Term *application)
{
    if (application->symbol->define)
        law_always(theory, term_equal(application, definition_of(application)));
}

static void describe(Theory *theory, Term *application)
{
    if (application->symbol->describe)
        premise(theory, application->symbol->describe(application));
}

void explain_application(Theory *theory, Term *application)
{
    Term *value = theory->definitions ? g_hash_table_lookup(theory->definitions, application) : NULL;
    if (value)
        premise(theory, term_equal(application, value));
    if (is_prefix(application->symbol) || !has_room(theory))
        return;
    if (theory->depth < DEEPEST_DESCRIPTION)
        describe(theory, application);
    if (application->symbol->define && is_computable(theory, application))
        unfold(theory, application);
}

/* A solver sees that equal arguments give equal results, but it must be led to ask if two lists are equal. */
static void compare_arguments(Theory *theory, Term *a, Term *b)
{
    Term *same = term_bool(true);
    bool is_needed = false;
    for (size_t i = 0; i < a->count; i++) {
        Term *x = a->operands[i];
        Term *y = b->operands[i];
        if (x->sort != y->sort && !is_numeric(x->sort))
            return;
        is_needed |= is_structured(x->sort) && x != y;
        same = term_and(same, term_equal(x, y));
    }
    if (is_needed)
        law(theory, same, term_equal(a, b));
}

static bool is_built(Term *term)
{
    return term->kind == TERM_LIST || term->kind == TERM_TABULATE || term->kind == TERM_CONSTRUCT;
}

static bool has_built_argument(Term *application)
{
    for (size_t i = 0; i < application->count; i++)
        if (is_built(application->operands[i]))
            return true;
    return false;
}

static void compare_with_other_applications(Theory *theory, Term *application, bool with_all)
{
    const Terms *siblings = g_hash_table_lookup(theory->applications, application->symbol);
    for (size_t i = 0; i < MOST_COMPARED && terms_at(siblings, i) != application; i++)
        if (with_all || has_built_argument(application) || has_built_argument(terms_at(siblings, i)))
            compare_arguments(theory, application, terms_at(siblings, i));
}

void deepen_application(Theory *theory, Term *application)
{
    if (is_prefix(application->symbol))
        return;
    describe(theory, application);
    unfold(theory, application);
    unsigned delay = theory_arrival(theory, application) / 2;
    if (theory->round >= 2 + delay)
        compare_with_other_applications(theory, application, theory->round >= 3 + delay);
}

void expand_application(Theory *theory, Term *application, G_GNUC_UNUSED long size)
{
    if (is_prefix(application->symbol))
        return;
    describe(theory, application);
    unfold(theory, application);
    if (!application->symbol->define)
        compare_with_other_applications(theory, application, true);
}

void expand_equation(Theory *theory, Term *equation, G_GNUC_UNUSED long size)
{
    deepen_equation(theory, equation);
}
