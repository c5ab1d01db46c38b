/* Between nodes and finished types: a declaration's type is generalised once, and copied for each use. */
#include "lang/check/types.h"
#include "lang/typing/inference.h"

/* The making of nodes for one finished type. */
typedef struct {
    Inference *inference;
    TypeNode **arguments; /* one for each type parameter */
    const uint8_t *marks; /* those of the parts still to come, or NULL */
    Span span;
    GPtrArray *returned; /* the numbers that flow into the result */
} Copy;

static void apply_marks(Copy *copy, TypeNode *node, uint8_t marks)
{
    if (marks & (MARK_PROBABILITY | MARK_WEIGHT))
        mark_number(copy->inference, node, marks & (MARK_PROBABILITY | MARK_WEIGHT));
    if (marks & MARK_RETURNED)
        g_ptr_array_add(copy->returned, node);
    if (marks & MARK_APPLIED)
        add_site(copy->inference->applied, node, copy->span);
    if (marks & MARK_OPAQUE)
        g_ptr_array_add(copy->inference->opaque, node);
}

static TypeNode *copy_type(Copy *copy, const Type *type)
{
    if (!type)
        return NULL;
    const uint8_t marks = copy->marks ? *copy->marks++ : 0;
    if (type->kind == TYPE_PARAMETER)
        return copy->arguments ? copy->arguments[((const TypeParameter *)type)->index]
                               : unknown_new(copy->inference);
    TypeNode *first = copy_type(copy, type->first);
    TypeNode *node = node_new(copy->inference, type->kind, first, copy_type(copy, type->second));
    node->type = type->kind == TYPE_VARIANT ? type : NULL;
    node->ghosts =
        type->ghosts.count ? ARENA_ARRAY(copy->inference->arena, TypeNode *, type->ghosts.count) : NULL;
    for (; node->ghost_count < type->ghosts.count; node->ghost_count++)
        node->ghosts[node->ghost_count] = copy_type(copy, type->ghosts.items[node->ghost_count]);
    apply_marks(copy, node, marks);
    return node;
}

TypeNode *node_of(Inference *inference, const Type *type)
{
    return copy_type(&(Copy){.inference = inference}, type);
}

/* In the order of copy_type. */
static void append_marks(Inference *inference, GByteArray *marks, TypeNode *node)
{
    if (!node)
        return;
    const uint8_t own = unfold_node(inference, node)->kind == TYPE_FUNCTION ? shape_of(node)->marks
                        : node->kind == TYPE_INT                            ? node->marks
                                                                            : 0;
    g_byte_array_append(marks, &own, 1);
    append_marks(inference, marks, node->first);
    append_marks(inference, marks, node->second);
    for (size_t i = 0; i < node->ghost_count; i++)
        append_marks(inference, marks, node->ghosts[i]);
}

const uint8_t *export_marks(Inference *inference, TypeNode *node)
{
    g_autoptr(GByteArray) marks = g_byte_array_new();
    append_marks(inference, marks, node);
    return arena_copy(inference->checker->arena, marks->data, marks->len);
}

static const Type *function_type(Checker *checker, const Lambda *lambda)
{
    const Type **ghosts = ARENA_ARRAY(checker->arena, const Type *, lambda->ghosts.count);
    for (size_t i = 0; i < lambda->ghosts.count; i++)
        ghosts[i] = lambda->ghosts.items[i]->type;
    const Type *type = lambda->result_type;
    for (size_t i = lambda->parameters.count, ghost_count = lambda->ghosts.count; i-- > 0; ghost_count = 0)
        type = type_intern(checker, (Type){.kind = TYPE_FUNCTION,
                                           .first = lambda->parameters.items[i]->type,
                                           .second = type,
                                           .ghosts = {ghost_count ? ghosts : NULL, ghost_count}});
    return type;
}

/* No signature shows a hidden type parameter, so unification would not relate its uses. Within a group they
 * share one node. */
static TypeNode *type_argument(Inference *inference, const TypeParameter *parameter)
{
    if (!parameter->is_hidden)
        return unknown_new(inference);
    if (!g_hash_table_contains(inference->hidden_arguments, parameter))
        g_hash_table_insert(inference->hidden_arguments, (void *)parameter, unknown_new(inference));
    return g_hash_table_lookup(inference->hidden_arguments, parameter);
}

static TypeNode *instantiate(Inference *inference, Expr *expr, const DeclEntry *entry)
{
    const Types parameters = entry->decl->type_parameters;
    g_autoptr(GPtrArray) returned = g_ptr_array_new();
    Copy copy = {inference, ARENA_ARRAY(inference->arena, TypeNode *, parameters.count), entry->marks,
                 expr->span, returned};
    expr->global.type_arguments =
        (Types){ARENA_ARRAY(inference->checker->arena, const Type *, parameters.count), parameters.count};
    for (size_t i = 0; i < parameters.count; i++) {
        copy.arguments[i] = assign_type(inference, &expr->global.type_arguments.items[i],
                                        type_argument(inference, (const TypeParameter *)parameters.items[i]));
        if (((const TypeParameter *)parameters.items[i])->needs_equality)
            add_site(inference->compared, copy.arguments[i], expr->span);
    }
    for (size_t i = 0; i < entry->generic_cells.count; i++)
        note_bound_name(inference, copy_type(&(Copy){inference, .arguments = copy.arguments},
                                             entry->generic_cells.items[i]));
    const Instantiation use = {entry->decl, copy.arguments};
    g_array_append_val(inference->instances, use);
    TypeNode *node = copy_type(&copy, function_type(inference->checker, &entry->decl->lambda)),
             *result = node;
    for (size_t i = 0; i < entry->decl->lambda.parameters.count; i++)
        result = result->second;
    for (size_t i = 0; result->kind == TYPE_INT && i < returned->len; i++)
        link_marks(inference, returned->pdata[i], result);
    return node;
}

TypeNode *infer_global(Inference *inference, Expr *expr)
{
    const DeclEntry *entry = entry_of(inference->checker, expr->global.decl);
    if (entry->node) {
        g_ptr_array_add(inference->own_uses, expr);
        return entry->node;
    }
    return entry->is_unreliable ? unknown_new(inference) : instantiate(inference, expr, entry);
}

static void gather_parameters(Inference *inference, TypeNode *node, GPtrArray *parameters)
{
    if (!node || !use_type_fuel(inference))
        return;
    node = shape_of(node);
    if (node->kind == TYPE_PARAMETER && !node->type) {
        Arena *arena = inference->checker->arena;
        TypeParameter *parameter = ARENA_NEW(arena, TypeParameter);
        const size_t index = parameters->len, letters = 'z' - 'a' + 1;
        const char *name = index < letters ? arena_printf(arena, "'%c", (char)('a' + index))
                                           : arena_printf(arena, "'t%zu", index);
        *parameter = (TypeParameter){.type = {.kind = TYPE_PARAMETER, .name = name}, .index = index};
        node->type = &parameter->type;
        g_ptr_array_add(parameters, parameter);
    }
    gather_parameters(inference, node->first, parameters);
    for (size_t i = 0; i < node->ghost_count; i++)
        gather_parameters(inference, node->ghosts[i], parameters);
    gather_parameters(inference, node->second, parameters);
}

Types generalise_group(Inference *inference, const GPtrArray *group)
{
    g_autoptr(GPtrArray) parameters = g_ptr_array_new();
    for (size_t i = 0; i < group->len; i++)
        gather_parameters(inference, ((const DeclEntry *)group->pdata[i])->node, parameters);
    const size_t shown = parameters->len;
    const GPtrArray *functions = open_functions_in_given_cells(inference);
    for (size_t i = 0; i < functions->len; i++)
        gather_parameters(inference, functions->pdata[i], parameters);
    for (size_t i = shown; i < parameters->len; i++)
        ((TypeParameter *)parameters->pdata[i])->is_hidden = true;
    return (Types){arena_copy(inference->checker->arena, parameters->pdata, parameters->len * sizeof(Type *)),
                   parameters->len};
}

static const Type *solved_part(Inference *inference, TypeNode *whole, TypeNode *part)
{
    if (!part)
        return NULL;
    const Type *type = solved_type(inference, part);
    whole->size += 1 + part->size;
    inference->is_exhausted |= whole->size > LARGEST_TYPE;
    return type;
}

/* An unknown that no signature shows could be any type, and is an int unless open_types.c chose one. */
const Type *solved_type(Inference *inference, TypeNode *node)
{
    static const Type *const simple[TYPE_PARAMETER + 1] = {
        [TYPE_BOOL] = &type_bool, [TYPE_UNIT] = &type_unit, [TYPE_ASSERTION] = &type_assertion};
    if (unfold_node(inference, node)->kind == TYPE_PARAMETER)
        return shape_of(node)->type ? shape_of(node)->type : &type_int;
    if (node->kind == TYPE_INT || inference->is_exhausted)
        return node->is_real ? &type_real : &type_int;
    if (node->type || !node->first)
        return node->type ? node->type : simple[node->kind];
    Type type = {.kind = node->kind, .first = solved_part(inference, node, node->first)};
    type.second = solved_part(inference, node, node->second);
    if (node->ghost_count)
        type.ghosts =
            (Types){ARENA_ARRAY(inference->arena, const Type *, node->ghost_count), node->ghost_count};
    for (size_t i = 0; i < node->ghost_count; i++)
        type.ghosts.items[i] = solved_part(inference, node, node->ghosts[i]);
    node->type = type_intern(inference->checker, type);
    return node->type;
}
