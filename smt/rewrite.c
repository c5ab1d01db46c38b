/* Replacing symbols, and looking for them. */
#include "smt/store.h"

#include <limits.h>

typedef struct {
    Rewriter rewriter;
    void *data;
} Rewriting;

static Term *offer_application(TermMap *map, Term *term, Term *rebuilt)
{
    const Rewriting *rewriting = map->data;
    if (term->kind != TERM_APPLY || term->symbol->age < map->least_age || term->symbol->is_index)
        return rebuilt;
    Term *replacement = rewriting->rewriter(term->symbol, rebuilt->operands, rewriting->data);
    INSIST(!replacement || sorts_agree(term->sort, replacement->sort));
    return replacement ? replacement : rebuilt;
}

Term *term_rewrite(Term *term, unsigned least_age, Rewriter rewriter, void *data)
{
    TermMap map = {.after = offer_application, .data = &(Rewriting){rewriter, data}, .least_age = least_age};
    Term *result = term_map(&map, term);
    term_map_clear(&map);
    return result;
}

static Term *keep_unaffected(TermMap *map, Term *term)
{
    const uint64_t *replaced = map->data;
    return node_of(term)->symbols & *replaced ? NULL : term;
}

Term *term_substitute(Term *term, size_t count, Term *const *from, Term *const *to)
{
    uint64_t replaced = 0;
    TermMap map = {.before = keep_unaffected, .data = &replaced, .least_age = UINT_MAX};
    for (size_t i = 0; i < count; i++) {
        INSIST(sorts_agree(from[i]->sort, to[i]->sort));
        replaced |= node_of(from[i])->symbols;
        map.least_age = MIN(map.least_age, from[i]->age);
    }
    if (term->age < map.least_age || !(node_of(term)->symbols & replaced))
        return term;
    map.results = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < count; i++)
        g_hash_table_insert(map.results, (gpointer)from[i], (gpointer)to[i]);
    Term *result = term_map(&map, term);
    term_map_clear(&map);
    return result;
}

typedef struct {
    unsigned least_age, end_age;
    bool is_found;
} AgeSearch;

static bool is_sought(const AgeSearch *search, unsigned age)
{
    return search->least_age <= age && age < search->end_age;
}

static bool find_age(Term *term, void *data)
{
    AgeSearch *search = data;
    search->is_found |=
        is_sought(search, term->age) || (term->symbol && is_sought(search, term->symbol->age));
    return !search->is_found && term->age >= search->least_age;
}

bool term_mentions(Term *term, unsigned least_age, unsigned end_age)
{
    AgeSearch search = {least_age, end_age, false};
    if (term->age < end_age || end_age <= least_age)
        return is_sought(&search, term->age);
    term_visit(term, find_age, &search);
    return search.is_found;
}
