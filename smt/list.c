/* Lists: literal where the places are constants, and else a length and a function of the index. */
#include "smt/binder.h"
#include "smt/polynomial.h"

#include <string.h>

Term *term_list(const Sort *item_sort, size_t count, Term *const *items)
{
    g_autofree Term **operands = terms_new_array(count);
    for (size_t i = 0; i < count; i++)
        operands[i] = term_as(item_sort, items[i]);
    return store_intern(
        (struct Term){.kind = TERM_LIST, .sort = sort_list(item_sort), .count = count, .operands = operands});
}

Term *term_length(Term *list)
{
    INSIST(term_is_list(list));
    if (list->kind == TERM_LIST)
        return term_int((long)list->count);
    if (list->kind == TERM_TABULATE)
        return term_max(term_int(0), list->operands[1]);
    if (list->kind != TERM_ITE)
        return store_unary(TERM_LENGTH, sort_int(), list);
    Term *known = store_recall(MEMO_LENGTH, list, NULL);
    if (known)
        return known;
    Term *then = term_length(list->operands[1]);
    return store_remember(MEMO_LENGTH, list, NULL,
                          term_ite(list->operands[0], then, term_length(list->operands[2])));
}

static Term *item_atom(Term *list, Term *index)
{
    return store_binary(TERM_ITEM, list->sort->item, list, index);
}

/* A binary search among the items in from..to, which is not empty. */
static Term *search_items(Term *literal, Term *index, size_t from, size_t to)
{
    if (to - from == 1)
        return literal->operands[from];
    size_t middle = (from + to) / 2;
    Term *is_lower = term_less(index, term_int((long)middle));
    if (is_lower->kind == TERM_FALSE)
        return search_items(literal, index, middle, to);
    Term *lower = search_items(literal, index, from, middle);
    return is_lower->kind == TERM_TRUE ? lower
                                       : term_ite(is_lower, lower, search_items(literal, index, middle, to));
}

static bool is_spelled_out(Term *list)
{
    return list->kind == TERM_LIST || list->kind == TERM_TABULATE;
}

static bool is_empty(Term *list)
{
    return list->kind == TERM_LIST && list->count == 0;
}

static Term *item_of_ite(Term *(*item)(Term *list, Term *index), Term *ite, Term *index)
{
    Term *then = item(ite->operands[1], index);
    return term_ite(ite->operands[0], then, item(ite->operands[2], index));
}

static Term *compute_item_within(Term *list, Term *index)
{
    if (list->kind == TERM_LIST)
        return search_items(list, index, 0, list->count);
    if (list->kind == TERM_TABULATE)
        return term_instantiate(list, index);
    if (is_empty(list->operands[1]) || is_empty(list->operands[2]))
        return term_item_within(list->operands[is_empty(list->operands[1]) ? 2 : 1], index);
    return item_of_ite(term_item_within, list, index);
}

Term *term_item_within(Term *list, Term *index)
{
    INSIST(term_is_list(list));
    index = term_floor(index);
    long place = 0;
    if (is_empty(list) || !(is_spelled_out(list) || list->kind == TERM_ITE))
        return item_atom(list, index);
    if (list->kind == TERM_LIST && term_as_long(index, &place))
        return list->operands[CLAMP(place, 0, (long)list->count - 1)];
    Term *known = store_recall(MEMO_ITEM_WITHIN, list, index);
    return known ? known : store_remember(MEMO_ITEM_WITHIN, list, index, compute_item_within(list, index));
}

static Term *is_inside(Term *list, Term *index)
{
    if (is_empty(list))
        return term_bool(false);
    Term *end = list->kind == TERM_TABULATE ? list->operands[1] : term_length(list);
    return term_in_range(index, term_int(0), end);
}

Term *term_item(Term *list, Term *index)
{
    INSIST(term_is_list(list));
    index = term_floor(index);
    if (list->kind == TERM_ITE) {
        Term *known = store_recall(MEMO_ITEM, list, index);
        return known ? known : store_remember(MEMO_ITEM, list, index, item_of_ite(term_item, list, index));
    }
    Term *inside = is_spelled_out(list) ? is_inside(list, index) : term_bool(false);
    if (inside->kind == TERM_FALSE)
        return item_atom(list, index);
    Term *within = term_item_within(list, index);
    return inside->kind == TERM_TRUE ? within : term_ite(inside, within, item_atom(list, index));
}

/* term_item has already put such an item under the guard "outside the list", so that is not added again. */
Term *item_rebuild(Term *item, Term *list, Term *index)
{
    index = term_floor(index);
    if (is_spelled_out(item->operands[0]) && is_spelled_out(list) &&
        is_inside(list, index)->kind != TERM_TRUE)
        return item_atom(list, index);
    return term_item(list, index);
}

static Term *append_literals(const Sort *item_sort, Term *a, Term *b)
{
    g_autofree Term **items = terms_new_array(a->count + b->count);
    memcpy(items, a->operands, a->count * sizeof(Term *));
    memcpy(items + a->count, b->operands, b->count * sizeof(Term *));
    return term_list(item_sort, a->count + b->count, items);
}

Term *term_append(Term *a, Term *b)
{
    INSIST(term_is_list(a) && a->sort == b->sort);
    if (is_empty(a) || is_empty(b))
        return is_empty(a) ? b : a;
    const Sort *item_sort = a->sort->item;
    if (a->kind == TERM_LIST && b->kind == TERM_LIST)
        return append_literals(item_sort, a, b);
    Term *middle = term_length(a);
    Term *length = term_add(middle, term_length(b));
    Term *index = binder_new_index();
    Term *early = term_item_within(a, index);
    Term *late = term_item_within(b, term_sub(index, middle));
    return term_tabulate(item_sort, index, length, term_ite(term_less(index, middle), early, late));
}

Term *term_slice(Term *list, Term *from, Term *to)
{
    Term *length = term_length(list);
    from = term_max(term_int(0), term_floor(from));
    to = term_floor(to);
    to = term_ite(term_at_most(length, to)->kind == TERM_TRUE ? term_bool(false) : term_at_most(to, length),
                  to, length);
    long first = 0;
    long end = 0;
    if (list->kind == TERM_LIST && term_as_long(from, &first) && term_as_long(to, &end))
        return first < end ? term_list(list->sort->item, (size_t)(end - first), list->operands + first)
                           : term_list(list->sort->item, 0, NULL);
    if (from == term_int(0) && to == length)
        return list;
    Term *index = binder_new_index();
    Term *body = term_item_within(list, term_add(from, index));
    return term_tabulate(list->sort->item, index, term_sub(to, from), body);
}

Term *term_update(Term *list, Term *index, Term *item)
{
    INSIST(term_is_list(list) && sorts_agree(list->sort->item, item->sort));
    index = term_floor(index);
    if (is_inside(list, index)->kind == TERM_FALSE)
        return list;
    long place = 0;
    if (list->kind == TERM_LIST && term_as_long(index, &place)) {
        g_autofree Term **items = g_memdup2(list->operands, list->count * sizeof(Term *));
        items[place] = item;
        return term_list(list->sort->item, list->count, items);
    }
    /* The body stays closed, so that a run of updates takes time in line with its length. */
    if (list->kind == TERM_TABULATE) {
        Term *is_updated = term_equal(binder_variable(list), index);
        Term *body = term_ite(is_updated, term_as(list->sort->item, item), list->operands[2]);
        return journal_add(
            (JournalEntry){ENTRY_UPDATE, binder_with_body(list, body), .operands = {list, index, item}});
    }
    Term *other = binder_new_index();
    Term *body = term_ite(term_equal(other, index), item, term_item_within(list, other));
    return term_tabulate(list->sort->item, other, term_length(list), body);
}
