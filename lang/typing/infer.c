#include "lang/typing/infer.h"

#include "lang/typing/inference.h"
#include "lang/walk.h"

enum { BASE_FUEL = 500000, FUEL_PER_EXPRESSION = 40 };

static void count_expressions(Expr **slot, void *count)
{
    ++*(size_t *)count;
    visit_children(*slot, count_expressions, count);
}

static GArray *array_new(Arena *arena, size_t item_size)
{
    return arena_adopt(arena, g_array_new(FALSE, FALSE, (guint)item_size), (GDestroyNotify)g_array_unref);
}

static Inference inference_new(Checker *checker, const GPtrArray *group)
{
    size_t size = 0;
    for (size_t i = 0; i < group->len; i++)
        visit_declaration(((DeclEntry *)group->pdata[i])->decl, count_expressions, &size);
    Arena *arena = arena_new();
    return (Inference){
        .checker = checker,
        .arena = arena,
        .fuel = BASE_FUEL + FUEL_PER_EXPRESSION * size,
        .flows = arena_list(arena),
        .sums = arena_list(arena),
        .reals = arena_list(arena),
        .marked = arena_list(arena),
        .ready = arena_list(arena),
        .located = arena_list(arena),
        .opaque = arena_list(arena),
        .measures = arena_list(arena),
        .own_uses = arena_list(arena),
        .annotations = arena_list(arena),
        .allocations = arena_list(arena),
        .hidden_arguments = arena_table(arena, NULL, NULL),
        .bound_names = array_new(arena, sizeof(BoundName)),
        .instances = array_new(arena, sizeof(Instantiation)),
        .assignments = array_new(arena, sizeof(Assignment)),
        .applied = array_new(arena, sizeof(Site)),
        .compared = array_new(arena, sizeof(Site)),
        .run_time = array_new(arena, sizeof(Site)),
    };
}

static bool is_program(const DeclEntry *entry)
{
    return entry->decl->kind == DECL_DEF && !entry->is_term_only;
}

static void find_shapes(Inference *inference, const GPtrArray *group)
{
    for (size_t i = 0; i < group->len; i++) {
        DeclEntry *entry = group->pdata[i];
        inference->in_program = is_program(entry);
        entry->node = declare_function(inference, &entry->decl->lambda);
    }
    for (size_t i = 0; i < group->len; i++) {
        const DeclEntry *entry = group->pdata[i];
        inference->in_program = is_program(entry);
        inference->giver = &entry->decl->lambda;
        infer_side(inference, &entry->decl->definition);
        infer_function(inference, &entry->decl->lambda);
    }
    solve_sums(inference);
    for (size_t i = 0; i < inference->measures->len; i++)
        if (has_shape(inference->measures->pdata[i], TYPE_PARAMETER))
            unify_shapes(inference, inference->measures->pdata[i], number_new(inference));
}

static void default_to_int(Inference *inference, Bindings parameters)
{
    for (size_t i = 0; i < parameters.count; i++) {
        const Local *local = local_of(parameters.items[i]);
        if (!local->is_annotated && unfold_node(inference, local->node)->kind == TYPE_INT) {
            local->node->is_int = true;
            local->node->parameter = &local->binding;
        }
    }
}

static void find_numbers(Inference *inference, const GPtrArray *group)
{
    for (size_t i = 0; i < group->len; i++) {
        const Lambda *lambda = &((const DeclEntry *)group->pdata[i])->decl->lambda;
        default_to_int(inference, lambda->parameters);
        default_to_int(inference, lambda->ghosts);
        TypeNode *result = unfold_node(inference, local_of(lambda->contract.result)->node);
        if (result->kind == TYPE_INT)
            mark_number(inference, result, MARK_RETURNED);
    }
    solve_numbers(inference);
}

static void write_types(Inference *inference, const GPtrArray *group)
{
    const Types parameters = generalise_group(inference, group);
    choose_open_types(inference);
    const Types generic_cells = generic_cell_types(inference);
    for (size_t i = 0; i < group->len; i++) {
        DeclEntry *entry = group->pdata[i];
        entry->decl->type_parameters = parameters;
        entry->generic_cells = generic_cells;
        solved_type(inference, entry->node);
    }
    for (size_t i = 0; i < inference->own_uses->len; i++)
        ((Expr *)inference->own_uses->pdata[i])->global.type_arguments = parameters;
    for (size_t i = 0; i < inference->assignments->len && !inference->is_exhausted; i++) {
        const Assignment *assignment = &g_array_index(inference->assignments, Assignment, i);
        const Type *type = solved_type(inference, assignment->node);
        if (!inference->is_exhausted)
            *assignment->slot = type;
    }
    for (size_t i = 0; i < inference->flows->len; i++)
        solved_type(inference, ((const Flow *)inference->flows->pdata[i])->to);
}

/* An int may stand for a real as it is. An annotation that converts nothing is removed. */
static void write_conversions(Inference *inference)
{
    for (size_t i = 0; i < inference->flows->len; i++) {
        const Flow *flow = inference->flows->pdata[i];
        const Type *wanted = solved_type(inference, flow->to);
        if (flow->slot && wanted->first && (*flow->slot)->type != wanted) {
            *flow->slot = expr_wrap(inference->checker, EXPR_CONVERT, *flow->slot);
            (*flow->slot)->type = wanted;
        }
    }
    for (size_t i = 0; i < inference->annotations->len; i++) {
        Expr *annotation = inference->annotations->pdata[i];
        if (annotation->type == annotation->inner->type)
            *annotation = *annotation->inner;
    }
}

bool infer_types(Checker *checker, const GPtrArray *group)
{
    const Decl *first = ((const DeclEntry *)group->pdata[0])->decl;
    if (!is_parsed(first))
        return false;
    Inference inference = inference_new(checker, group);
    find_shapes(&inference, group);
    find_numbers(&inference, group);
    if (!inference.is_exhausted)
        write_types(&inference, group);
    const bool is_typed = !inference.is_exhausted;
    if (is_typed) {
        inference.fuel = SIZE_MAX;
        check_type_rules(&inference, group);
        write_conversions(&inference);
    } else {
        report_error(&checker->reporter, CODE_LIMIT, first->lambda.span, "the types in `%s` grow too large",
                     first->lambda.name)
            ->hint = "a type may have 10,000 parts; declare a large one with `type`";
    }
    for (size_t i = 0; i < group->len; i++) {
        DeclEntry *entry = group->pdata[i];
        entry->marks = is_typed ? export_marks(&inference, entry->node) : NULL;
        entry->node = NULL;
    }
    arena_free(inference.arena);
    return is_typed;
}
