#include "smt/store.h"

#include <stdlib.h>
#include <string.h>

enum { LONG_ARRAY = 32, SHELF_COUNT = 6 };

/* A long array that later ones may share or extend. A sum that grows or shrinks one summand at a time
 * thus takes memory in line with its length. */
typedef struct {
    const void **items;
    size_t used, capacity;
} Shelf;

typedef struct {
    Memo memo;
    Term *first, *second, *result;
} Remembered;

static struct {
    Arena *arena;
    GHashTable *terms, *remembered;
    unsigned term_count, symbol_count;
    Shelf shelves[SHELF_COUNT]; /* the last one used comes first */
} store;

static uint64_t mix(uint64_t hash, uintptr_t word)
{
    return (hash + word) * 0x9E3779B97F4A7C15U + (hash >> 29U);
}

static guint hash_shape(Term *term)
{
    uint64_t hash = mix(mix(term->kind, term->tag), term->index);
    hash = mix(mix(mix(hash, term->sort->id), (uintptr_t)term->symbol), (uintptr_t)term->number);
    for (size_t i = 0; i < term->count; i++)
        hash = mix(hash, (uintptr_t)term->operands[i] +
                             (term->coefficients ? 7 * (uintptr_t)term->coefficients[i] : 0));
    return (guint)(hash >> 32U);
}

static guint hash_node(gconstpointer node)
{
    return ((const StoredTerm *)node)->hash;
}

static bool same_pointers(const void *a, const void *b, size_t count)
{
    return a == b || count == 0 || memcmp(a, b, count * sizeof(void *)) == 0;
}

static gboolean same_shape(gconstpointer first, gconstpointer second)
{
    Term *a = first;
    Term *b = second;
    return a->kind == b->kind && a->sort == b->sort && a->tag == b->tag && a->index == b->index &&
           a->symbol == b->symbol && a->number == b->number && a->count == b->count &&
           same_pointers(a->operands, b->operands, a->count) &&
           same_pointers(a->coefficients, b->coefficients, a->count);
}

static guint hash_remembered(gconstpointer key)
{
    const Remembered *entry = key;
    return (guint)(mix(mix(entry->memo, (uintptr_t)entry->first), (uintptr_t)entry->second) >> 32U);
}

static gboolean same_remembered(gconstpointer first, gconstpointer second)
{
    const Remembered *a = first;
    const Remembered *b = second;
    return a->memo == b->memo && a->first == b->first && a->second == b->second;
}

Arena *terms_arena(void)
{
    if (!store.arena) {
        store.arena = arena_new();
        store.terms = g_hash_table_new(hash_node, same_shape);
        store.remembered = g_hash_table_new(hash_remembered, same_remembered);
    }
    return store.arena;
}

void terms_reset(void)
{
    if (store.arena) {
        g_hash_table_unref(store.terms);
        g_hash_table_unref(store.remembered);
        arena_free(store.arena);
    }
    memset(&store, 0, sizeof store);
    sorts_reset();
    rationals_reset();
}

size_t terms_count(void)
{
    return store.term_count;
}

static bool shelf_fits(const Shelf *shelf, const void *items, size_t count)
{
    return count <= shelf->capacity && same_pointers(shelf->items, items, MIN(count, shelf->used));
}

static const void *keep_pointers(const void *items, size_t count)
{
    if (count < LONG_ARRAY)
        return count ? arena_copy(store.arena, items, count * sizeof(void *)) : NULL;
    size_t place = 0;
    while (place < SHELF_COUNT - 1 && !shelf_fits(&store.shelves[place], items, count))
        place++;
    Shelf shelf = store.shelves[place];
    if (!shelf_fits(&shelf, items, count)) {
        size_t capacity = count + count / 8;
        shelf = (Shelf){ARENA_ARRAY(store.arena, const void *, capacity), 0, capacity};
    }
    if (count > shelf.used) {
        memcpy(shelf.items + shelf.used, (const void *const *)items + shelf.used,
               (count - shelf.used) * sizeof(void *));
        shelf.used = count;
    }
    memmove(store.shelves + 1, store.shelves, place * sizeof(Shelf));
    store.shelves[0] = shelf;
    return shelf.items;
}

static unsigned loose_in(Term *term)
{
    if (term->kind == TERM_BOUND)
        return term->tag;
    unsigned from = node_of(term->operands[0])->loose;
    unsigned to = node_of(term->operands[1])->loose;
    unsigned body = node_of(term->operands[2])->loose;
    return MAX(MAX(from, to), body > term->tag ? body : 0);
}

static void summarise(StoredTerm *node)
{
    struct Term *term = &node->term;
    unsigned age = term->symbol ? term->symbol->age : 0;
    uint64_t symbols = term->symbol ? (uint64_t)1 << (term->symbol->id % 64) : 0;
    bool has_forall = term->kind == TERM_FORALL;
    unsigned loose = 0;
    for (size_t i = 0; i < term->count; i++) {
        const StoredTerm *operand = node_of(term->operands[i]);
        age = MAX(age, operand->term.age);
        has_forall |= operand->term.has_forall;
        symbols |= operand->symbols;
        loose = MAX(loose, operand->loose);
    }
    term->age = age;
    term->has_forall = has_forall;
    node->symbols = symbols;
    node->loose = term->kind == TERM_BOUND || term_is_binder(term) ? loose_in(term) : loose;
}

Term *store_intern(struct Term shape)
{
    Arena *arena = terms_arena();
    StoredTerm key = {.term = shape, .hash = hash_shape(&shape)};
    Term *known = g_hash_table_lookup(store.terms, &key);
    if (known)
        return known;
    StoredTerm *node = arena_copy(arena, &key, sizeof key);
    node->self = &node->term;
    node->term.id = ++store.term_count;
    node->term.operands = keep_pointers(shape.operands, shape.count);
    if (shape.coefficients)
        node->term.coefficients = keep_pointers(shape.coefficients, shape.count);
    summarise(node);
    g_hash_table_add(store.terms, node);
    return node->self;
}

Term *store_unary(TermKind kind, const Sort *sort, Term *operand)
{
    return store_intern((struct Term){.kind = kind, .sort = sort, .count = 1, .operands = &operand});
}

Term *store_binary(TermKind kind, const Sort *sort, Term *first, Term *second)
{
    Term *operands[] = {first, second};
    return store_intern((struct Term){.kind = kind, .sort = sort, .count = 2, .operands = operands});
}

Term *store_recall(Memo memo, Term *first, Term *second)
{
    const Remembered *entry = g_hash_table_lookup(store.remembered, &(Remembered){memo, first, second, NULL});
    return entry ? entry->result : NULL;
}

Term *store_remember(Memo memo, Term *first, Term *second, Term *result)
{
    Remembered entry = {memo, first, second, result};
    g_hash_table_add(store.remembered, arena_copy(store.arena, &entry, sizeof entry));
    return result;
}

Term **terms_new_array(size_t count)
{
    return g_new0(Term *, count);
}

int terms_compare(const void *first, const void *second)
{
    unsigned a = (*(Term *const *)first)->id;
    unsigned b = (*(Term *const *)second)->id;
    return (a > b) - (a < b);
}

size_t terms_sort_distinct(size_t count, Term **terms)
{
    if (count < 2)
        return count;
    qsort(terms, count, sizeof(Term *), terms_compare);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (terms[i] != terms[kept - 1])
            terms[kept++] = terms[i];
    return kept;
}

Symbol *symbol_rigid(const char *name, const Sort *sort, size_t arity, const Sort *const *parameters)
{
    Arena *arena = terms_arena();
    Symbol *symbol = ARENA_NEW(arena, Symbol);
    symbol->name = arena_strdup(arena, name ? name : "_");
    symbol->id = ++store.symbol_count;
    symbol->sort = sort;
    symbol->arity = arity;
    symbol->parameters = arity ? arena_copy(arena, parameters, arity * sizeof(Sort *)) : NULL;
    return symbol;
}

Symbol *symbol_fresh(const char *name, const Sort *sort, size_t arity, const Sort *const *parameters)
{
    Symbol *symbol = symbol_rigid(name, sort, arity, parameters);
    symbol->age = symbol->id;
    return symbol;
}

unsigned symbols_next_age(void)
{
    return store.symbol_count + 1;
}

Term *term_as(const Sort *sort, Term *term)
{
    INSIST(sorts_agree(sort, term->sort));
    return sort->kind == SORT_INT && term->sort->kind == SORT_REAL ? term_floor(term) : term;
}

Term *term_apply(const Symbol *symbol, Term *const *arguments)
{
    g_autofree Term **operands = terms_new_array(symbol->arity);
    for (size_t i = 0; i < symbol->arity; i++)
        operands[i] = term_as(symbol->parameters[i], arguments[i]);
    return store_intern((struct Term){.kind = TERM_APPLY,
                                      .sort = symbol->sort,
                                      .symbol = symbol,
                                      .count = symbol->arity,
                                      .operands = operands});
}

Term *term_fresh(const char *name, const Sort *sort)
{
    return term_apply(symbol_fresh(name, sort, 0, NULL), NULL);
}
