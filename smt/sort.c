#include "smt/store.h"

static const Sort basic_sorts[] = {
    [SORT_BOOL] = {.kind = SORT_BOOL, .id = SORT_BOOL, .name = "bool"},
    [SORT_INT] = {.kind = SORT_INT, .id = SORT_INT, .name = "int"},
    [SORT_REAL] = {.kind = SORT_REAL, .id = SORT_REAL, .name = "real"},
};

static GHashTable *lists_by_item;
static unsigned made_count;

void sorts_reset(void)
{
    g_clear_pointer(&lists_by_item, g_hash_table_unref);
    made_count = 0;
}

const Sort *sort_bool(void)
{
    return &basic_sorts[SORT_BOOL];
}

const Sort *sort_int(void)
{
    return &basic_sorts[SORT_INT];
}

const Sort *sort_real(void)
{
    return &basic_sorts[SORT_REAL];
}

static Sort *new_sort(SortKind kind, const char *name)
{
    Sort *sort = ARENA_NEW(terms_arena(), Sort);
    sort->kind = kind;
    sort->id = G_N_ELEMENTS(basic_sorts) + made_count++;
    sort->name = arena_strdup(terms_arena(), name);
    return sort;
}

const Sort *sort_list(const Sort *item)
{
    if (!lists_by_item)
        lists_by_item = g_hash_table_new(NULL, NULL);
    Sort *list = g_hash_table_lookup(lists_by_item, item);
    if (!list) {
        g_autofree char *name = g_strdup_printf("list %.100s", item->name);
        list = new_sort(SORT_LIST, name);
        list->item = item;
        g_hash_table_insert(lists_by_item, (gpointer)item, list);
    }
    return list;
}

const Sort *sort_opaque(const char *name)
{
    return new_sort(SORT_OPAQUE, name);
}

Sort *sort_data(const char *name, size_t constructor_count)
{
    Sort *sort = new_sort(SORT_DATA, name);
    sort->constructor_count = constructor_count;
    sort->constructors = ARENA_ARRAY(terms_arena(), SortConstructor, constructor_count);
    return sort;
}

const Sort *sort_join(const Sort *a, const Sort *b)
{
    INSIST(sorts_agree(a, b));
    return a->kind == SORT_INT ? b : a;
}
