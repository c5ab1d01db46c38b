/* Types that nothing determines, in the names that an assertion binds.
 *
 * In `hidden ?c ** c |-> ?f ** {$1} f 1 {true}` nothing says what f returns, yet the proof will look for a
 * cell of just the type of c. So such a name takes the type of the latest thing in sight that fits. Any
 * choice is well typed, so a wrong one can only make a proof fail. */
#include "lang/check/types.h"
#include "lang/infer/inference.h"

static bool is_open(Inference *inference, Node *node)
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

/* A callee's type at one of its uses. */
static const Type *type_at_use(Inference *inference, const Type *type, Node *const *arguments)
{
    if (type && type->kind == TYPE_PARAMETER) {
        Node *argument = arguments[((const TypeParameter *)type)->index];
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

/* The distinct types of the group's expressions, the latest first, and then those of the names that its
 * callees' `ensures` bind. */
static GPtrArray *types_in_sight(Inference *inference)
{
    GPtrArray *types = arena_list(inference->arena);
    for (size_t i = inference->assignments->len; i-- > 0;) {
        Node *node = g_array_index(inference->assignments, Assignment, i).node;
        if (!is_open(inference, node))
            g_ptr_array_add(types, (void *)solved_type(inference, node));
    }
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

typedef struct {
    Inference *inference;
    GPtrArray *filled; /* the open shapes that have been given a type */
    bool only_ints;
} Match;

static bool fits(const Match *match, Node *node, const Type *type)
{
    if (!node)
        return true;
    if (unfold_node(match->inference, node)->kind == TYPE_PARAMETER && !shape_of(node)->type) {
        g_ptr_array_add(match->filled, shape_of(node));
        shape_of(node)->type = match->only_ints ? &type_int : type;
    }
    if (!node->first)
        return solved_type(match->inference, node) == type;
    bool fit = node->kind == type->kind && node->ghost_count == type->ghosts.count;
    for (size_t i = 0; fit && i < node->ghost_count; i++)
        fit = fits(match, node->ghosts[i], type->ghosts.items[i]);
    return fit && fits(match, node->first, type->first) && fits(match, node->second, type->second);
}

static bool take_first_fit(Inference *inference, Node *name, const GPtrArray *types, bool only_ints)
{
    g_autoptr(GPtrArray) filled = g_ptr_array_new();
    for (guint i = 0; i < types->len; i++) {
        if (fits(&(Match){inference, filled, only_ints}, name, types->pdata[i]))
            return true;
        while (filled->len > 0)
            ((Node *)g_ptr_array_steal_index(filled, filled->len - 1))->type = NULL;
    }
    return false;
}

/* Locations go first, as fewer things fit them. Where ints fit, the usual default stands. */
void choose_open_types(Inference *inference)
{
    static const TypeKind KINDS[] = {TYPE_REF, TYPE_GHOST_REF, TYPE_FUNCTION};
    const GPtrArray *types = NULL;
    for (size_t k = 0; k < G_N_ELEMENTS(KINDS); k++)
        for (guint i = 0; i < inference->bound_names->len; i++) {
            Node *name = inference->bound_names->pdata[i];
            if (!has_shape(name, KINDS[k]) || !is_open(inference, name))
                continue;
            types = types ? types : types_in_sight(inference);
            if (!take_first_fit(inference, name, types, true))
                take_first_fit(inference, name, types, false);
        }
}
