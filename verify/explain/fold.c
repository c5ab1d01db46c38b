#include "verify/explain/fold.h"

static int compare_places(const void *one, const void *other)
{
    const ResultDiagnostic *first = one, *second = other;
    return span_compare(first->located.span, second->located.span);
}

/* Equal for diagnostics that say the same. A refutation's message names its item, and so is left out. */
static char *key_of(const ResultDiagnostic *diagnostic)
{
    const Located *located = &diagnostic->located;
    PackedSpan span = span_pack(located->span);
    return g_strdup_printf("%u %u %u %s %s %s", span.source_number, span.start, span.end, located->severity,
                           located->code, diagnostic->refutation ? "" : located->message);
}

static void fold_into(Arena *arena, ResultDiagnostic *first, const ResultDiagnostic *repeat)
{
    size_t count = first->also_count;
    if (!repeat->item || g_strcmp0(repeat->item, first->item) == 0 ||
        (count > 0 && g_str_equal(first->also[count - 1].item, repeat->item)))
        return;
    RepeatedFault *also = (RepeatedFault *)first->also;
    bool is_full = (count & (count - 1)) == 0; /* the room doubles at each power of two */
    if (is_full) {
        also = ARENA_ARRAY(arena, RepeatedFault, 2 * count + 1);
        for (size_t i = 0; i < count; i++)
            also[i] = first->also[i];
    }
    also[first->also_count++] = (RepeatedFault){repeat->item, repeat->refutation};
    first->also = also;
}

ResultDiagnostics sort_and_fold(Arena *arena, GArray *diagnostics)
{
    g_array_sort(diagnostics, compare_places);
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    ResultDiagnostic *kept = ARENA_ARRAY(arena, ResultDiagnostic, diagnostics->len);
    size_t count = 0;
    for (guint i = 0; i < diagnostics->len; i++) {
        const ResultDiagnostic *next = &g_array_index(diagnostics, ResultDiagnostic, i);
        g_autofree char *key = key_of(next);
        ResultDiagnostic *first = g_hash_table_lookup(firsts, key);
        if (first) {
            fold_into(arena, first, next);
        } else {
            kept[count] = *next;
            g_hash_table_insert(firsts, g_steal_pointer(&key), &kept[count++]);
        }
    }
    return (ResultDiagnostics){kept, count};
}
