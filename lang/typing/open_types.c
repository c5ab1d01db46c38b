/* Types that nothing determines, in the names that an assertion binds.
 *
 * In `hidden ?c ** c |-> ?f ** {$1} f 1 {true}` nothing says what f returns, yet the proof will look for a
 * cell of just the type of c. In a `requires` or a `pred`, the declaration is polymorphic in such a part of a
 * function's type. Elsewhere, and at each use of such a declaration, the name takes the type of the latest
 * thing in sight that fits. The choice is checked like any type, so a wrong one can only make a proof fail.
 */
#include "lang/check/types.h"
#include "lang/typing/inference.h"

static bool is_open(Inference *inference, TypeNode *node)
{
    if (!node || !use_type_fuel(inference))
        return false;
    node = shape_of(node);
    if (node->kind == TYPE_PARAMETER)
        return !node->type;
    for (size_t i = 0; i < node->ghost_count; i++)
        if (is_open(inference, node->ghosts[i]))
            return true;
    return is_open(inference, node->first) || is_open(inference, node->second);
}

/* Adds the function types in the node that have an open part. */
static void find_open_functions(Inference *inference, TypeNode *node, GPtrArray *found)
{
    if (!is_open(inference, node) || has_shape(node, TYPE_PARAMETER))
        return;
    if (has_shape(node, TYPE_FUNCTION)) {
        g_ptr_array_add(found, node);
        return;
    }
    find_open_functions(inference, shape_of(node)->first, found);
    find_open_functions(inference, shape_of(node)->second, found);
}

GPtrArray *open_functions_in_given_cells(Inference *inference)
{
    GPtrArray *found = arena_list(inference->arena);
    for (guint i = 0; i < inference->bound_names->len; i++) {
        BoundName *name = &g_array_index(inference->bound_names, BoundName, i);
        const guint before = found->len;
        if (name->is_given && (has_shape(name->node, TYPE_REF) || has_shape(name->node, TYPE_GHOST_REF)))
            find_open_functions(inference, name->node, found);
        name->is_generic = found->len > before;
    }
    return found;
}

Types generic_cell_types(Inference *inference)
{
    Types types = {ARENA_ARRAY(inference->checker->arena, const Type *, inference->bound_names->len), 0};
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < inference->bound_names->len; i++) {
        const BoundName *name = &g_array_index(inference->bound_names, BoundName, i);
        const Type *type = name->is_generic ? solved_type(inference, name->node) : NULL;
        if (type && g_hash_table_add(seen, (void *)type))
            types.items[types.count++] = type;
    }
    return types;
}

/* A callee's type at one of its uses. */
static const Type *type_at_use(Inference *inference, const Type *type, TypeNode *const *arguments)
{
    if (type && type->kind == TYPE_PARAMETER) {
        TypeNode *argument = arguments[((const TypeParameter *)type)->index];
        return is_open(inference, argument) ? &type_int : solved_type(inference, argument);
    }
    if (!type || !type->first)
        return type;
    Type copy = {type->kind, type_at_use(inference, type->first, arguments),
                 .second = type_at_use(inference, type->second, arguments)};
    if (type->ghosts.count > 0)
        copy.ghosts =
            (Types){ARENA_ARRAY(inference->arena, const Type *, type->ghosts.count), type->ghosts.count};
    for (size_t i = 0; i < type->ghosts.count; i++)
        copy.ghosts.items[i] = type_at_use(inference, type->ghosts.items[i], arguments);
    return type_intern(inference->checker, copy);
}

static void add_if_determined(Inference *inference, GPtrArray *types, TypeNode *node)
{
    if (!is_open(inference, node))
        g_ptr_array_add(types, (void *)solved_type(inference, node));
}

/* Distinct types, the latest first: of the cells that the group allocates, of its expressions, of the names
 * that it binds, and of those that its callees' `ensures` bind. */
static GPtrArray *types_in_sight(Inference *inference)
{
    GPtrArray *types = arena_list(inference->arena);
    for (size_t i = inference->allocations->len; i-- > 0;)
        add_if_determined(inference, types, inference->allocations->pdata[i]);
    for (size_t i = inference->assignments->len; i-- > 0;)
        add_if_determined(inference, types, g_array_index(inference->assignments, Assignment, i).node);
    for (size_t i = inference->bound_names->len; i-- > 0;)
        add_if_determined(inference, types, g_array_index(inference->bound_names, BoundName, i).node);
    for (size_t i = inference->instances->len; i-- > 0;) {
        const Instantiation *use = &g_array_index(inference->instances, Instantiation, i);
        const Bindings names = use->decl->lambda.contract.ensures.names;
        for (size_t j = 0; j < names.count; j++)
            g_ptr_array_add(types, (void *)type_at_use(inference, names.items[j]->type, use->arguments));
    }
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    guint kept = 0;
    for (guint i = 0; i < types->len; i++)
        if (types->pdata[i] && g_hash_table_add(seen, types->pdata[i]))
            types->pdata[kept++] = types->pdata[i];
    g_ptr_array_set_size(types, (gint)kept);
    return types;
}

static bool occurs_in(const TypeNode *shape, TypeNode *node)
{
    if (!node)
        return false;
    node = shape_of(node);
    return node == shape ||
           (node->kind != TYPE_FUNCTION && (occurs_in(shape, node->first) || occurs_in(shape, node->second)));
}

/* `=` never reaches a function. */
static bool may_take(Inference *inference, const TypeNode *shape, const Type *type)
{
    for (guint i = 0; i < inference->compared->len && type_holds_function(inference->checker, type); i++)
        if (occurs_in(shape, g_array_index(inference->compared, Site, i).node))
            return false;
    return true;
}

/* `filled` gets the open shapes that have been given a type. Outside a function's type, an open part is an
 * int or a location, so that a cell of some unrelated type does not attract it. */
static bool fits(Inference *inference, TypeNode *node, const Type *type, bool in_function, GPtrArray *filled)
{
    if (!node)
        return true;
    if (unfold_node(inference, node)->kind == TYPE_PARAMETER && !shape_of(node)->type) {
        g_ptr_array_add(filled, shape_of(node));
        const bool is_taken =
            (in_function || type->kind == TYPE_REF) && may_take(inference, shape_of(node), type);
        shape_of(node)->type = is_taken ? type : &type_int;
    }
    if (!node->first)
        return solved_type(inference, node) == type;
    in_function |= node->kind == TYPE_FUNCTION;
    bool fit = node->kind == type->kind && node->ghost_count == type->ghosts.count;
    for (size_t i = 0; fit && i < node->ghost_count; i++)
        fit = fits(inference, node->ghosts[i], type->ghosts.items[i], true, filled);
    return fit && fits(inference, node->first, type->first, in_function, filled) &&
           fits(inference, node->second, type->second, in_function, filled);
}

static void take_first_fit(Inference *inference, TypeNode *name, const GPtrArray *types)
{
    g_autoptr(GPtrArray) filled = g_ptr_array_new();
    for (guint i = 0; i < types->len && !fits(inference, name, types->pdata[i], false, filled); i++)
        while (filled->len > 0)
            ((TypeNode *)g_ptr_array_steal_index(filled, filled->len - 1))->type = NULL;
}

/* Locations are chosen first, since they have fewer candidates. */
void choose_open_types(Inference *inference)
{
    static const TypeKind KINDS[] = {TYPE_REF, TYPE_GHOST_REF, TYPE_FUNCTION};
    const GPtrArray *types = NULL;
    for (size_t k = 0; k < G_N_ELEMENTS(KINDS); k++)
        for (guint i = 0; i < inference->bound_names->len; i++) {
            const BoundName *name = &g_array_index(inference->bound_names, BoundName, i);
            if (name->is_given || !has_shape(name->node, KINDS[k]) || !is_open(inference, name->node))
                continue;
            types = types ? types : types_in_sight(inference);
            take_first_fit(inference, name->node, types);
        }
}
