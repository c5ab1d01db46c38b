#include "infer/branch_region.h"

#include "vcgen/state/path.h"

static Term *take_branch(TermMap *map, Term *term)
{
    if (term->sort->kind == SORT_BOOL)
        return term_bool(branch_region_decide(map->data, term));
    if (term->kind != TERM_ITE)
        return NULL;
    return term_map(map, term->operands[branch_region_decide(map->data, term->operands[0]) ? 1 : 2]);
}

void branch_region_init(BranchRegion *vicinity, Model *model)
{
    *vicinity = (BranchRegion){model, g_ptr_array_new(), g_hash_table_new(NULL, NULL),
                               (TermMap){.before = take_branch, .data = vicinity}};
}

void branch_region_clear(BranchRegion *vicinity)
{
    g_ptr_array_unref(vicinity->bounds);
    g_hash_table_unref(vicinity->decided);
    term_map_clear(&vicinity->map);
}

Term *branch_region_resolve(BranchRegion *vicinity, Term *term)
{
    return term_map(&vicinity->map, term);
}

static bool holds(const BranchRegion *vicinity, Term *condition)
{
    return is_true(model_value(vicinity->model, condition));
}

static void bound(BranchRegion *vicinity, Term *number, bool is_strict)
{
    if (is_strict && number->sort->kind == SORT_INT)
        number = term_add(number, term_int(1));
    if (number->kind != TERM_NUMBER)
        g_ptr_array_add(vicinity->bounds, (void *)number);
}

static void keep_sign(BranchRegion *vicinity, Term *comparison, bool truth)
{
    Term *number = branch_region_resolve(vicinity, comparison->operands[0]);
    if (!truth) {
        bound(vicinity, holds(vicinity, term_at_most(number, term_int(0))) ? number : term_negate(number),
              true);
        return;
    }
    bound(vicinity, number, false);
    if (comparison->kind == TERM_IS_ZERO)
        bound(vicinity, term_negate(number), false);
}

/* One operand is enough where it settles the whole. */
static void keep_operands(BranchRegion *vicinity, Term *condition, bool truth)
{
    const bool is_settled_by_one = condition->kind == (truth ? TERM_OR : TERM_AND);
    for (size_t i = 0; i < condition->count; i++) {
        if (is_settled_by_one && holds(vicinity, condition->operands[i]) != truth)
            continue;
        branch_region_resolve(vicinity, condition->operands[i]);
        if (is_settled_by_one)
            return;
    }
}

bool branch_region_decide(BranchRegion *vicinity, Term *condition)
{
    const bool truth = holds(vicinity, condition);
    if (!g_hash_table_add(vicinity->decided, (void *)condition) || term_is_binder(condition))
        return truth;
    if (condition->kind == TERM_AT_MOST_ZERO || condition->kind == TERM_IS_ZERO)
        keep_sign(vicinity, condition, truth);
    else
        keep_operands(vicinity, condition, truth);
    return truth;
}
