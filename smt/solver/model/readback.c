#include "smt/solver/model/readback.h"

#include "smt/solver/effort.h"

typedef struct {
    const Check *check;
    Model *model;
    Arena *arena;
    GHashTable *clues;  /* identity -> the terms that select from that value */
    GHashTable *values; /* identity -> value */
    size_t opaque_count;
    bool is_rounded, knows_constants;
} SolutionReader;

static Term *read_value(SolutionReader *reader, Term *term);

/* If no formula mentions the length, the list ends after the last item that is read. */
static long read_length(SolutionReader *reader, const Terms *clues)
{
    long length = 0;
    for (size_t i = 0; i < clues->len; i++) {
        Term *clue = terms_at(clues, i);
        long number = 0;
        if (clue->kind == TERM_LENGTH && as_small_int(read_value(reader, clue), &number))
            return CLAMP(number, 0, LONGEST_LIST_READ);
        if (clue->kind == TERM_ITEM && as_small_int(read_value(reader, clue->operands[1]), &number) &&
            number < LONGEST_GUESSED)
            length = MAX(length, number + 1);
    }
    return length;
}

static Term *read_list(SolutionReader *reader, const Sort *sort, const Terms *clues)
{
    long length = read_length(reader, clues);
    g_autofree Term **items = g_new0(Term *, length + 1);
    for (size_t i = 0; i < clues->len; i++) {
        Term *item = terms_at(clues, i);
        long index = 0;
        if (item->kind == TERM_ITEM && item->sort == sort->item &&
            as_small_int(read_value(reader, item->operands[1]), &index) && index >= 0 && index < length)
            items[index] = read_value(reader, item);
    }
    for (long i = 0; i < length; i++)
        items[i] = items[i] ? items[i] : i > 0 ? items[i - 1] : default_value(sort->item);
    return term_list(sort->item, (size_t)length, items);
}

static bool fits_tag(SolutionReader *reader, const Terms *clues, unsigned tag)
{
    for (size_t i = 0; i < clues->len; i++) {
        Term *is = terms_at(clues, i);
        if (is->kind == TERM_IS && (read_value(reader, is)->kind == TERM_TRUE) != (is->tag == tag))
            return false;
    }
    return true;
}

static Term *read_data(SolutionReader *reader, const Sort *sort, const Terms *clues)
{
    unsigned tag = default_value(sort)->tag;
    for (unsigned other = 0; other < sort->constructor_count && !fits_tag(reader, clues, tag); other++)
        tag = other;
    const SortConstructor *constructor = &sort->constructors[tag];
    Term *fields[MOST_FIELDS] = {0};
    for (size_t i = 0; i < constructor->field_count; i++)
        fields[i] = default_value(constructor->fields[i]);
    for (size_t i = 0; i < clues->len; i++) {
        Term *field = terms_at(clues, i);
        if (field->kind == TERM_FIELD && field->tag == tag && field->operands[0]->sort == sort)
            fields[field->index] = read_value(reader, field);
    }
    return term_construct(sort, tag, fields);
}

static Term *with_operands_read(SolutionReader *reader, Term *term)
{
    Term **values = ARENA_ARRAY(reader->arena, Term *, term->count + 1);
    for (size_t i = 0; i < term->count; i++)
        values[i] = read_value(reader, term->operands[i]);
    return term->count == 0 ? term : term_rebuild(term, values);
}

static Term *read_value(SolutionReader *reader, Term *term)
{
    const Sort *sort = term->sort;
    if (is_numeric(sort) || sort->kind == SORT_BOOL)
        return check_value(reader->check, term, &reader->is_rounded);
    if (term->kind == TERM_CONSTRUCT || term->kind == TERM_LIST)
        return with_operands_read(reader, term);
    Term *value = NULL;
    if (term->kind == TERM_TABULATE && reader->knows_constants)
        value = model_evaluate(reader->model, term, FUEL_PER_LIST);
    if (value)
        return value;
    const void *identity = check_identity(reader->check, term);
    value = g_hash_table_lookup(reader->values, identity);
    if (value && value->sort == sort)
        return value;
    table_put(reader->values, identity, default_value(sort)); /* ends a cycle */
    const Terms *clues = table_row(reader->arena, reader->clues, identity);
    value = sort->kind == SORT_LIST   ? read_list(reader, sort, clues)
            : sort->kind == SORT_DATA ? read_data(reader, sort, clues)
                                      : opaque_value(sort, reader->opaque_count++);
    table_put(reader->values, identity, value);
    return value;
}

static void gather_clues(SolutionReader *reader, const Terms *selectors)
{
    for (size_t i = 0; i < selectors->len; i++) {
        const void *identity = check_identity(reader->check, terms_at(selectors, i)->operands[0]);
        terms_add(table_row(reader->arena, reader->clues, identity), terms_at(selectors, i));
    }
}

/* An item inside its list, or a field that is there, is no unknown: it simplifies to a value. */
static void assign_unknown(SolutionReader *reader, Term *term)
{
    if (term->kind == TERM_APPLY && term->symbol->define)
        return;
    Term *unknown = with_operands_read(reader, term);
    if (unknown->kind == term->kind && unknown->count == term->count && unknown->symbol == term->symbol &&
        !g_hash_table_contains(reader->model->values, unknown))
        model_assign(reader->model, unknown, read_value(reader, term));
}

static void assign_unknowns(SolutionReader *reader, const Terms *terms, bool constants)
{
    for (size_t i = 0; i < terms->len; i++)
        if (is_constant(terms_at(terms, i)) == constants)
            assign_unknown(reader, terms_at(terms, i));
}

Model *read_model(const Theory *theory, GHashTable *definitions, const Check *check, bool *is_rounded)
{
    static const TermKind SELECTORS[] = {TERM_LENGTH, TERM_ITEM, TERM_IS, TERM_FIELD};
    static const TermKind UNKNOWNS[] = {TERM_APPLY, TERM_ITEM, TERM_FIELD};
    Arena *arena = arena_new();
    Model *model = model_new(definitions);
    SolutionReader reader = {check, model, arena, table_in(arena), table_in(arena), 0, false, false};
    for (size_t i = 0; i < G_N_ELEMENTS(SELECTORS); i++)
        gather_clues(&reader, theory->terms[SELECTORS[i]]);
    assign_unknowns(&reader, theory->terms[TERM_APPLY], true);
    reader.knows_constants = true;
    for (size_t i = 0; i < G_N_ELEMENTS(UNKNOWNS); i++)
        assign_unknowns(&reader, theory->terms[UNKNOWNS[i]], false);
    arena_free(arena);
    *is_rounded = reader.is_rounded;
    return model;
}
