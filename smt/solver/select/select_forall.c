/* Instances of a `forall` that may be true, and a witness for one that may be false.
 *
 * An index is worth trying if it makes the body read a place that the theory reads too: for the body
 * `vs[i + 1] > 0` and the term `vs[k]`, that is k - 1. */
#include "smt/solver/select/instances.h"

/* A pattern is matched only with reads that have its head: the same function, or the same sort of list. */
static const void *head_of(Term *read)
{
    if (read->kind == TERM_APPLY)
        return read->symbol;
    return read->kind == TERM_ITEM ? (const void *)read->operands[0]->sort : &read->sort->kind;
}

static const TermKind READING_KINDS[] = {TERM_ITEM, TERM_APPLY, TERM_HARMONIC, TERM_POWER, TERM_LN};

static bool is_read(Term *term)
{
    for (size_t i = 0; i < G_N_ELEMENTS(READING_KINDS); i++)
        if (term->kind == READING_KINDS[i])
            return term->count > 0 && !(term->kind == TERM_APPLY && is_prefix(term->symbol));
    return false;
}

static void note_reads(Theory *theory)
{
    theory->reads = table_in(theory->arena);
    for (size_t k = 0; k < G_N_ELEMENTS(READING_KINDS); k++) {
        const Terms *terms = theory->terms[READING_KINDS[k]];
        for (size_t i = 0; i < terms->len; i++)
            if (is_read(terms_at(terms, i)))
                terms_add(table_row(theory->arena, theory->reads, head_of(terms_at(terms, i))),
                          terms_at(terms, i));
    }
}

typedef struct {
    Theory *theory;
    const Valuation *valuation; /* if there is one, one index is enough for each value in range */
    Term *binder, *index;
    GHashTable *seen, *found;
    Terms *indices;
    bool has_pattern;
} IndexMatching;

static bool varies(const IndexMatching *matching, Term *term)
{
    return term->age >= matching->index->age;
}

/* The index at which `place`, a * index + b, is `target`; or NULL. */
static Term *solve(const IndexMatching *matching, Term *place, Term *target)
{
    if (place->sort->kind != SORT_INT || target->sort->kind != SORT_INT)
        return NULL;
    for (size_t i = 0; i < monomial_count(place); i++) {
        if (monomial_at(place, i) != matching->index)
            continue;
        Term *offset = term_sub(place, summand_at(place, i));
        return varies(matching, offset) ? NULL : term_div(term_sub(target, offset), coefficient_at(place, i));
    }
    return NULL;
}

/* Two lists that are plain names, and that no equation mentions, have nothing to do with each other. */
static bool may_be_one_list(const IndexMatching *matching, Term *a, Term *b)
{
    GHashTable *compared = matching->theory->compared;
    return a == b || ((!is_constant(a) || g_hash_table_contains(compared, a)) &&
                      (!is_constant(b) || g_hash_table_contains(compared, b)));
}

static void suggest(IndexMatching *matching, Term *index)
{
    const Valuation *valuation = matching->valuation;
    if (!index || matching->indices->len == MOST_INSTANCES || !set_add(matching->found, index))
        return;
    if (valuation) {
        Term *value = valuation->value_of(valuation->solution, index);
        Term *from = valuation->value_of(valuation->solution, matching->binder->operands[0]);
        Term *to = valuation->value_of(valuation->solution, matching->binder->operands[1]);
        if (term_in_range(value, from, to)->kind != TERM_TRUE ||
            (value != index && !set_add(matching->found, value)))
            return;
    }
    terms_add(matching->indices, index);
}

static void match_read(IndexMatching *matching, Term *pattern)
{
    const Terms *reads = g_hash_table_lookup(matching->theory->reads, head_of(pattern));
    for (size_t i = 0; i < pattern->count; i++) {
        if (!solve(matching, pattern->operands[i], term_int(0)))
            continue;
        matching->has_pattern = true;
        for (size_t j = 0; reads && j < reads->len && matching->indices->len < MOST_INSTANCES; j++) {
            Term *read = terms_at(reads, j);
            if (read->kind == pattern->kind &&
                (matching->binder->kind == TERM_FORALL || theory_arrival(matching->theory, read) == 0) &&
                (read->kind != TERM_ITEM ||
                 may_be_one_list(matching, read->operands[0], pattern->operands[0])))
                suggest(matching, solve(matching, pattern->operands[i], read->operands[i]));
        }
    }
}

static void match_within(IndexMatching *matching, Term *term)
{
    if (!varies(matching, term) || !set_add(matching->seen, term))
        return;
    if (is_read(term))
        match_read(matching, term);
    for (size_t i = 0; i < free_operand_count(term); i++)
        match_within(matching, term->operands[i]);
    if (term_is_binder(term))
        match_within(matching, open_binder(term).body);
}

/* Indices to try besides the matches: the ends of the range, and the ints that have a name. */
static void guess(IndexMatching *matching, Term *binder)
{
    suggest(matching, binder->operands[0]);
    suggest(matching, plus(binder->operands[1], -1));
    if (matching->has_pattern)
        return;
    const Terms *names = matching->theory->terms[TERM_APPLY];
    for (size_t i = 0; i < names->len && matching->indices->len < MOST_GUESSES; i++) {
        Term *name = terms_at(names, i);
        if (is_constant(name) && name->sort->kind == SORT_INT)
            suggest(matching, name);
    }
}

static void collect_indices(Theory *theory, Term *binder, const Valuation *valuation, Terms *indices)
{
    if (!theory->reads)
        note_reads(theory);
    g_autoptr(GHashTable) seen = table_new();
    g_autoptr(GHashTable) found = table_new();
    Opened opened = open_binder(binder);
    IndexMatching matching = {theory, valuation, binder, opened.index, seen, found, indices, false};
    match_within(&matching, opened.body);
    if (binder->kind == TERM_FORALL && theory->round >= (matching.has_pattern ? 4 : 2))
        guess(&matching, binder);
}

void collect_matches(Theory *theory, Term *binder, Terms *indices)
{
    collect_indices(theory, binder, NULL, indices);
}

void explain_forall(Theory *theory, Term *forall)
{
    if (theory_wants(theory, forall) & WANTED_FALSE)
        theory_add(theory, ROLE_INSTANCE, law_forall_witness(forall));
}

/* Whether the formula has a `forall` that is not yet in the theory. The solution gives it no real value. */
static bool has_new_forall(const Theory *theory, Term *formula)
{
    if (!formula->has_forall || theory_has(theory, formula))
        return false;
    bool is_new = formula->kind == TERM_FORALL;
    for (size_t i = 0; i < formula->count && !is_new; i++)
        is_new =
            formula->operands[i]->sort->kind == SORT_BOOL && has_new_forall(theory, formula->operands[i]);
    return is_new;
}

/* A `forall` in a new instance is instantiated in this call too. A read in one is matched only in the next.
 */
void instantiate_foralls(Theory *theory, const Valuation *valuation)
{
    const Terms *foralls = theory->terms[TERM_FORALL];
    theory->reads = NULL;
    for (size_t i = 0, old = foralls->len; i < foralls->len && has_room(theory); i++) {
        Term *forall = terms_at(foralls, i);
        if (!(theory_wants(theory, forall) & WANTED_TRUE) || (i < old && !may_hold(valuation, forall, true)))
            continue;
        g_autoptr(GPtrArray) indices = g_ptr_array_new();
        collect_indices(theory, forall, valuation, indices);
        for (size_t j = 0; j < indices->len; j++) {
            Law *instance = law_forall_instance(forall, terms_at(indices, j));
            Term *claim = law_conclusion(instance);
            if (has_new_forall(theory, claim) || may_hold(valuation, claim, false))
                theory_add(theory, ROLE_INSTANCE, instance);
        }
    }
}

void expand_forall(Theory *theory, Term *forall, long size)
{
    for (long k = 0; k < size && theory_wants(theory, forall) & WANTED_TRUE; k++)
        theory_add(theory, ROLE_INSTANCE, law_forall_instance(forall, plus(forall->operands[0], k)));
}
