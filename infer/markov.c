/* Gaussian elimination, last row first. Rows that are numbered breadth first fill in little. */
#include "infer/markov.h"

static int compare_indices(const void *a, const void *b)
{
    return (GPOINTER_TO_SIZE(a) > GPOINTER_TO_SIZE(b)) - (GPOINTER_TO_SIZE(a) < GPOINTER_TO_SIZE(b));
}

MarkovRow markov_row_new(void)
{
    return (MarkovRow){term_int(0),
                       arena_adopt(terms_arena(), g_tree_new(compare_indices), (GDestroyNotify)g_tree_unref)};
}

void markov_row_add(MarkovRow *row, size_t to, Term *chance)
{
    Term *earlier = g_tree_lookup(row->chances, GSIZE_TO_POINTER(to));
    g_tree_insert(row->chances, GSIZE_TO_POINTER(to), (void *)(earlier ? term_add(earlier, chance) : chance));
}

static size_t target_of(GTreeNode *edge)
{
    return GPOINTER_TO_SIZE(g_tree_node_key(edge));
}

static void add_scaled(MarkovRow *row, Term *factor, const MarkovRow *other)
{
    row->reward = term_add(row->reward, term_mul(factor, other->reward));
    for (GTreeNode *edge = g_tree_node_first(other->chances); edge; edge = g_tree_node_next(edge))
        markov_row_add(row, target_of(edge), term_mul(factor, g_tree_node_value(edge)));
}

/* Row `index` in terms of earlier rows alone, given that form of all later ones. */
static MarkovRow reduce(const MarkovRow *row, size_t index, const MarkovRow *reduced)
{
    MarkovRow sum = markov_row_new(), result = markov_row_new();
    add_scaled(&sum, term_int(1), row);
    Term *leaves = term_int(1);
    for (GTreeNode *edge; (edge = g_tree_node_last(sum.chances)) && target_of(edge) >= index;) {
        const size_t to = target_of(edge);
        Term *chance = g_tree_node_value(edge);
        g_tree_remove(sum.chances, GSIZE_TO_POINTER(to));
        if (to == index)
            leaves = term_sub(leaves, chance);
        else
            add_scaled(&sum, chance, &reduced[to]);
    }
    if (!is_zero(leaves))
        add_scaled(&result, term_divide(term_int(1), leaves), &sum);
    return result;
}

Term **markov_solve(const MarkovRow *rows, size_t count)
{
    MarkovRow *reduced = NEW_ARRAY(MarkovRow, count);
    for (size_t i = count; i-- > 0;)
        reduced[i] = reduce(&rows[i], i, reduced);
    Term **values = NEW_ARRAY(Term *, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = reduced[i].reward;
        for (GTreeNode *edge = g_tree_node_first(reduced[i].chances); edge; edge = g_tree_node_next(edge))
            values[i] = term_add(values[i], term_mul(g_tree_node_value(edge), values[target_of(edge)]));
    }
    return values;
}
