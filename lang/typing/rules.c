/* Rules on solved types: what `=` compares, what terms apply, what a program holds, and what measures are. */
#include "lang/check/types.h"
#include "lang/typing/inference.h"

static const Site *site_at(const GArray *sites, size_t index)
{
    return &g_array_index(sites, Site, index);
}

static void require_equality(const Type *type)
{
    if (!type || type->kind == TYPE_REF || type->kind == TYPE_GHOST_REF)
        return;
    if (type->kind == TYPE_PARAMETER)
        ((TypeParameter *)type)->needs_equality = true;
    require_equality(type->first);
    require_equality(type->second);
}

static void check_equality(Inference *inference, const Site *site)
{
    const Type *type = solved_type(inference, site->node);
    if (type_holds_function(inference->checker, type))
        report_error(&inference->checker->reporter, CODE_TYPE, site->span,
                     "`%s` would compare values of type `%s`, but functions cannot be compared",
                     span_excerpt(inference->arena, site->span), type_text(inference->arena, type));
    else
        require_equality(type);
}

/* Terms are total. A program's function need not be, and one taken out of data can be applied to itself. */
static void check_applications(Inference *inference)
{
    for (size_t i = 0; i < inference->opaque->len; i++)
        if (has_shape(inference->opaque->pdata[i], TYPE_FUNCTION))
            shape_of(inference->opaque->pdata[i])->marks |= MARK_OPAQUE;
    for (size_t i = 0; i < inference->applied->len; i++) {
        const Site *site = site_at(inference->applied, i);
        TypeNode *shape = shape_of(site->node);
        if (shape->marks == MARK_OPAQUE)
            report_error(
                &inference->checker->reporter, CODE_CONTRACT, site->span,
                "through `%s`, a term would apply a function that a program made or that is kept in data",
                span_excerpt(inference->arena, site->span))
                ->hint = "terms apply `logic` functions and `fun`s written in terms or as `(ghost fun x => "
                         "e)`; a triple describes a program's function";
        shape->marks |= MARK_APPLIED;
    }
}

static bool holds_ghost_cell(const Type *type)
{
    return type &&
           (type->kind == TYPE_GHOST_REF || holds_ghost_cell(type->first) || holds_ghost_cell(type->second));
}

static void check_run_time_values(Inference *inference)
{
    for (size_t i = 0; i < inference->run_time->len; i++) {
        const Site *site = site_at(inference->run_time, i);
        if (!holds_ghost_cell(solved_type(inference, site->node)))
            continue;
        report_error(&inference->checker->reporter, CODE_CONTRACT, site->span,
                     "`%s` would bring a ghost cell into the program",
                     span_excerpt(inference->arena, site->span))
            ->hint = "a function gets a ghost cell as a ghost parameter, as in `(ghost g: ghost_ref int)`";
        return;
    }
}

static bool has_int_probability(Inference *inference, TypeNode *node)
{
    if (!node)
        return false;
    if (unfold_node(inference, node)->kind == TYPE_INT)
        return (node->marks & MARK_PROBABILITY) && !node->is_real;
    return has_int_probability(inference, node->first) || has_int_probability(inference, node->second);
}

static void check_probabilities(Inference *inference, Bindings parameters)
{
    for (size_t i = 0; i < parameters.count; i++) {
        const Binding *parameter = parameters.items[i];
        TypeNode *node = local_of(parameter)->node;
        if (local_of(parameter)->is_annotated || !has_int_probability(inference, node))
            continue;
        const bool is_number = node->kind == TYPE_INT;
        report_error(&inference->checker->reporter, CODE_TYPE, parameter->span,
                     "%s`%s` is used as a probability, but with no annotation it is an int",
                     is_number ? "" : "a number in ", parameter->name)
            ->hint = is_number
                         ? arena_printf(inference->checker->arena, "annotate it `%s: real`", parameter->name)
                         : "annotate its type, with `real` for the probability";
    }
}

static void check_measure(Inference *inference, const Expr *measure)
{
    const TypeKind kind = measure->type->kind;
    if (kind != TYPE_INT && kind != TYPE_LIST && kind != TYPE_VARIANT)
        report_error(&inference->checker->reporter, CODE_TYPE, measure->span,
                     "a measure is an int, a list or a variant, but this has type `%s`",
                     type_text(inference->arena, measure->type))
            ->hint = kind == TYPE_REAL ? "a real can fall for ever; round it with `ceil`" : NULL;
}

void check_type_rules(Inference *inference, const GPtrArray *group)
{
    for (size_t i = 0; i < inference->compared->len; i++)
        check_equality(inference, site_at(inference->compared, i));
    check_applications(inference);
    check_run_time_values(inference);
    for (size_t i = 0; i < group->len; i++) {
        const Lambda *lambda = &((const DeclEntry *)group->pdata[i])->decl->lambda;
        check_probabilities(inference, lambda->parameters);
        check_probabilities(inference, lambda->ghosts);
        if (lambda->decreases)
            check_measure(inference, lambda->decreases);
    }
}
