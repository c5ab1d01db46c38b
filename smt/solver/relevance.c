#include "smt/solver/relevance.h"

#include "smt/solver/effort.h"

/* The newest symbols of a term, newest first. */
typedef struct {
    size_t count;
    const Symbol *symbols[];
} Mentions;

/* An index of the facts that were last asked about. The next ones mostly share a long tail with them. */
typedef struct {
    Arena *arena;
    GPtrArray *tails;     /* Facts, oldest first */
    GHashTable *mentions; /* Term -> Mentions */
    GHashTable *uses;     /* Symbol -> a GArray of its Uses, oldest first */
} Index;

static Index known;

void relevance_reset(void)
{
    if (known.arena)
        arena_free(known.arena);
    known = (Index){0};
}

static size_t insert_symbol(const Symbol **symbols, size_t count, const Symbol *symbol)
{
    size_t place = 0;
    while (place < count && symbols[place]->id > symbol->id)
        place++;
    if (place == MOST_SYMBOLS || (place < count && symbols[place] == symbol))
        return count;
    count = MIN(count + 1, MOST_SYMBOLS);
    for (size_t i = count - 1; i > place; i--)
        symbols[i] = symbols[i - 1];
    symbols[place] = symbol;
    return count;
}

static const Mentions *mentions_of(Term *term)
{
    Mentions *mentions = g_hash_table_lookup(known.mentions, term);
    if (mentions)
        return mentions;
    const Symbol *symbols[MOST_SYMBOLS];
    size_t count = term->kind == TERM_APPLY ? insert_symbol(symbols, 0, term->symbol) : 0;
    for (size_t i = 0; i < term->count; i++) {
        const Mentions *inner = mentions_of(term->operands[i]);
        for (size_t j = 0; j < inner->count; j++)
            count = insert_symbol(symbols, count, inner->symbols[j]);
    }
    mentions = arena_alloc(known.arena, sizeof(Mentions) + count * sizeof(const Symbol *));
    for (; mentions->count < count; mentions->count++)
        mentions->symbols[mentions->count] = symbols[mentions->count];
    table_put(known.mentions, term, mentions);
    return mentions;
}

static GArray *uses_of(const Symbol *symbol)
{
    GArray *uses = g_hash_table_lookup(known.uses, symbol);
    if (!uses) {
        uses =
            arena_adopt(known.arena, g_array_new(FALSE, FALSE, sizeof(Use)), (GDestroyNotify)g_array_unref);
        table_put(known.uses, symbol, uses);
    }
    return uses;
}

static void update_uses(Facts *facts, bool is_arriving)
{
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    collect_conjuncts(facts->fact, conjuncts);
    for (size_t i = 0; i < conjuncts->len; i++) {
        const Mentions *mentions = mentions_of(terms_at(conjuncts, i));
        for (size_t j = 0; j < mentions->count; j++) {
            GArray *uses = uses_of(mentions->symbols[j]);
            if (is_arriving)
                g_array_append_vals(uses, &(Use){terms_at(conjuncts, i), facts}, 1);
            else
                g_array_remove_index(uses, uses->len - 1);
        }
    }
}

bool relevance_has_tail(Facts *tail)
{
    return !tail || (tail->count <= known.tails->len && known.tails->pdata[tail->count - 1] == tail);
}

void relevance_move_to(Facts *facts)
{
    if (!known.arena) {
        Arena *arena = arena_new();
        known = (Index){arena, arena_list(arena), table_in(arena), table_in(arena)};
    }
    GPtrArray *tails = known.tails;
    g_autoptr(GPtrArray) arriving = g_ptr_array_new();
    for (; !relevance_has_tail(facts); facts = facts->earlier)
        g_ptr_array_add(arriving, (void *)facts);
    while (tails->len > (facts ? facts->count : 0))
        update_uses(g_ptr_array_remove_index(tails, tails->len - 1), false);
    for (size_t i = arriving->len; i > 0; i--) {
        g_ptr_array_add(tails, arriving->pdata[i - 1]);
        update_uses(arriving->pdata[i - 1], true);
    }
}

size_t relevance_uses(Term *term, size_t most, Use *uses)
{
    const Mentions *mentions = mentions_of(term);
    if (mentions->count == 0)
        return 0;
    const GArray *all = uses_of(mentions->symbols[0]);
    size_t count = MIN(most, all->len);
    for (size_t i = 0; i < count; i++)
        uses[i] = g_array_index(all, Use, i < count / 2 ? i : all->len - count + i);
    return count;
}

typedef struct {
    GHashTable *seen;
    GPtrArray *symbols; /* a queue */
    Terms *found;
    size_t room;
} RelevanceWalk;

static void take(RelevanceWalk *walk, Term *conjunct)
{
    if (walk->room == 0 || !set_add(walk->seen, conjunct))
        return;
    walk->room--;
    terms_add(walk->found, conjunct);
    const Mentions *mentions = mentions_of(conjunct);
    for (size_t i = 0; i < mentions->count; i++)
        if (set_add(walk->seen, mentions->symbols[i]))
            g_ptr_array_add(walk->symbols, (void *)mentions->symbols[i]);
}

/* If many facts mention a symbol, takes the oldest, which define it, and the newest, which guard this path.
 */
static void take_uses(RelevanceWalk *walk, const GArray *uses, size_t share)
{
    for (size_t i = 0; i < MIN(uses->len, share); i++)
        take(walk, g_array_index(uses, Use, uses->len - 1 - i).conjunct);
    for (size_t i = 0; i < MIN(uses->len, share / 2); i++)
        take(walk, g_array_index(uses, Use, i).conjunct);
}

static void take_newest(RelevanceWalk *walk, Facts *facts)
{
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    for (; facts && conjuncts->len < walk->room / 2; facts = facts->earlier)
        collect_conjuncts(facts->fact, conjuncts);
    for (size_t i = 0; i < conjuncts->len; i++)
        take(walk, terms_at(conjuncts, i));
}

void collect_relevant(Facts *facts, Term *goal, size_t most, Terms *relevant)
{
    relevance_move_to(facts);
    g_autoptr(GHashTable) seen = table_new();
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    RelevanceWalk walk = {seen, symbols, relevant, most};
    const Mentions *mentions = mentions_of(goal);
    for (size_t i = 0; i < mentions->count; i++) {
        set_add(seen, mentions->symbols[i]);
        g_ptr_array_add(symbols, (void *)mentions->symbols[i]);
    }
    if (symbols->len == 0)
        take_newest(&walk, facts);
    for (size_t i = 0; i < symbols->len && walk.room > 0; i++)
        take_uses(&walk, uses_of(symbols->pdata[i]), most / 3);
}
