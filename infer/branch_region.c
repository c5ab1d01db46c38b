#include "infer/branch_region.h"

static Term *take_branch(TermMap *map, Term *term)
{
    if (term->sort->kind == SORT_BOOL)
        return term_bool(branch_region_decide(map->data, term));
    if (term->kind != TERM_ITE)
        return NULL;
    return term_map(map, term->operands[branch_region_decide(map->data, term->operands[0]) ? 1 : 2]);
}

void branch_region_init(BranchRegion *region, Model *model)
{
    *region = (BranchRegion){model, g_ptr_array_new(), g_hash_table_new(NULL, NULL),
                             (TermMap){.before = take_branch, .data = region}};
}

void branch_region_clear(BranchRegion *region)
{
    g_ptr_array_unref(region->bounds);
    g_hash_table_unref(region->decided);
    term_map_clear(&region->map);
}

Term *branch_region_resolve(BranchRegion *region, Term *term)
{
    return term_map(&region->map, term);
}

static bool holds(const BranchRegion *region, Term *condition)
{
    return is_true(model_value(region->model, condition));
}

static void bound(BranchRegion *region, Term *number, bool is_strict)
{
    if (is_strict && number->sort->kind == SORT_INT)
        number = term_add(number, term_int(1));
    if (number->kind != TERM_NUMBER)
        g_ptr_array_add(region->bounds, (void *)number);
}

static void keep_sign(BranchRegion *region, Term *comparison, bool truth)
{
    Term *number = branch_region_resolve(region, comparison->operands[0]);
    if (!truth) {
        bound(region, holds(region, term_at_most(number, term_int(0))) ? number : term_negate(number), true);
        return;
    }
    bound(region, number, false);
    if (comparison->kind == TERM_IS_ZERO)
        bound(region, term_negate(number), false);
}

/* One operand is enough where it settles the whole. */
static void keep_operands(BranchRegion *region, Term *condition, bool truth)
{
    const bool is_settled_by_one = condition->kind == (truth ? TERM_OR : TERM_AND);
    for (size_t i = 0; i < condition->count; i++) {
        if (is_settled_by_one && holds(region, condition->operands[i]) != truth)
            continue;
        branch_region_resolve(region, condition->operands[i]);
        if (is_settled_by_one)
            return;
    }
}

bool branch_region_decide(BranchRegion *region, Term *condition)
{
    const bool truth = holds(region, condition);
    if (!g_hash_table_add(region->decided, (void *)condition) || term_is_binder(condition))
        return truth;
    if (condition->kind == TERM_AT_MOST_ZERO || condition->kind == TERM_IS_ZERO)
        keep_sign(region, condition, truth);
    else
        keep_operands(region, condition, truth);
    return truth;
}
