#include "smt/journal.h"

static GArray *entries;

static void forget(void *array)
{
    g_array_unref(array);
    entries = NULL;
}

void journal_open(void)
{
    entries = arena_adopt(terms_arena(), g_array_new(FALSE, FALSE, sizeof(JournalEntry)), forget);
}

const GArray *journal_close(void)
{
    return g_steal_pointer(&entries);
}

Term *journal_add(JournalEntry entry)
{
    if (entries)
        g_array_append_val(entries, entry);
    return entry.result;
}
