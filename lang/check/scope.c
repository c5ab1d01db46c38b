/* The names in scope, and the record of which of them each function, loop and triple mentions. */
#include "lang/check/declare.h"
#include "lang/check/resolver.h"
#include "lang/check/types.h"
#include "lang/spelling.h"

#include <string.h>

typedef struct {
    GPtrArray *captures;
    GHashTable *members;
} Frame;

Binding *binding_new(Resolver *resolver, const char *name, Span span)
{
    Local *local = ARENA_NEW(resolver->arena, Local);
    local->binding = (Binding){.name = name, .span = span};
    local->depth = resolver->frames->len;
    return &local->binding;
}

void bring_into_scope(Resolver *resolver, Binding *binding, size_t first_rival)
{
    if (strcmp(binding->name, "_") == 0 || strcmp(binding->name, "()") == 0)
        return;
    Local *local = local_of(binding);
    local->shadowed = g_hash_table_lookup(resolver->visible, binding->name);
    local->position = resolver->scope->len;
    if (local->shadowed && local->shadowed->position >= first_rival)
        report_error(resolver->reporter, CODE_NAME, binding->span, "`%s` is bound twice", binding->name)
            ->hint =
            resolver->side ? "choose a new name here; to mean the same value again, leave out the `?`" : NULL;
    g_hash_table_insert(resolver->visible, (char *)binding->name, local);
    g_ptr_array_add(resolver->scope, local);
}

Binding *declare_local(Resolver *resolver, const char *name, Span span)
{
    Binding *binding = binding_new(resolver, name, span);
    bring_into_scope(resolver, binding, resolver->scope->len);
    return binding;
}

void leave_scope(Resolver *resolver, size_t size)
{
    while (resolver->scope->len > size) {
        const Local *local = g_ptr_array_steal_index(resolver->scope, resolver->scope->len - 1);
        if (local->shadowed)
            g_hash_table_insert(resolver->visible, (char *)local->binding.name, local->shadowed);
        else
            g_hash_table_remove(resolver->visible, local->binding.name);
    }
}

Bindings bindings_of(Resolver *resolver, const GPtrArray *list)
{
    return (Bindings){arena_copy(resolver->arena, list->pdata, list->len * sizeof(Binding *)), list->len};
}

void open_frame(Resolver *resolver)
{
    const Frame frame = {g_ptr_array_new(), g_hash_table_new(NULL, NULL)};
    g_ptr_array_add(resolver->frames, g_memdup2(&frame, sizeof frame));
}

Bindings close_frame(Resolver *resolver)
{
    g_autofree Frame *frame = g_ptr_array_steal_index(resolver->frames, resolver->frames->len - 1);
    const Bindings captures = bindings_of(resolver, frame->captures);
    g_ptr_array_unref(frame->captures);
    g_hash_table_unref(frame->members);
    return captures;
}

Expr *use_local(Resolver *resolver, Binding *binding, Span span)
{
    local_of(binding)->is_used = true;
    for (size_t depth = resolver->frames->len; depth > local_of(binding)->depth; depth--) {
        const Frame *frame = resolver->frames->pdata[depth - 1];
        if (!g_hash_table_add(frame->members, binding))
            break;
        g_ptr_array_add(frame->captures, binding);
    }
    Expr *use = expr_new(resolver->checker, EXPR_LOCAL, span);
    use->binding = binding;
    return use;
}

Expr *use_declaration(Resolver *resolver, DeclEntry *entry, Span span)
{
    if (g_hash_table_add(resolver->used, entry))
        g_ptr_array_add(resolver->entry->uses, entry);
    if (resolver->frames->len == 1 && is_constant_decl(resolver->entry->decl))
        g_ptr_array_add(resolver->entry->eager_uses, entry);
    if (entry->syntax && entry->syntax->is_broken)
        return hole_at(resolver->checker, span);
    Expr *use = expr_new(resolver->checker, EXPR_GLOBAL, span);
    use->global.decl = entry->decl;
    return use;
}

const Global *lookup_global(const Resolver *resolver, const char *name)
{
    if (g_hash_table_contains(resolver->visible, name))
        return NULL;
    const bool is_alias = resolver->alias && strcmp(name, resolver->alias) == 0;
    return find_global(resolver->checker, is_alias ? resolver->entry->decl->lambda.name : name);
}

static void offer_names(Spelling *spelling, GHashTable *names)
{
    GHashTableIter iterator;
    void *name;
    for (g_hash_table_iter_init(&iterator, names); g_hash_table_iter_next(&iterator, &name, NULL);)
        spelling_offer(spelling, name);
}

static const char *unknown_name_hint(const Resolver *resolver, const char *name)
{
    static const char *const keywords[] = {"true",      "false", "requires", "ensures", "invariant",
                                           "decreases", "then",  "else",     "done",    "ghost"};
    static const char *const habits[][2] = {
        {"result", "`result` has a meaning only in an `ensures`"},
        {"old", "name the earlier content in `requires`, as in `l |-> ?before`"},
        {"return", "a function returns the value of its last expression"},
        {"assume", "nothing can be assumed: put the fact in a `requires`"},
        {"and", "write `&&`"},
        {"or", "write `||`"},
        {"length", "did you mean `len`?"},
        {"emp", "write `true`"},
        {"skip", "write `()`"},
    };
    if (resolver->defining && strcmp(name, resolver->defining) == 0)
        return "write `let rec` for a function that calls itself";
    for (size_t i = 0; i < G_N_ELEMENTS(habits); i++)
        if (strcmp(name, habits[i][0]) == 0)
            return habits[i][1];
    Spelling spelling = {.written = name};
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
        spelling_offer(&spelling, keywords[i]);
    offer_names(&spelling, resolver->visible);
    for (const Namespace *names = resolver->checker->names; names; names = names->outer)
        offer_names(&spelling, names->values);
    return spelling_hint(resolver->arena, &spelling);
}

void report_unknown_name(Resolver *resolver, const char *name, Span span)
{
    report_error(resolver->reporter, CODE_NAME, span, "`%s` is not defined", name)->hint =
        wants_hints(resolver->checker) ? unknown_name_hint(resolver, name) : NULL;
}

const Type *resolve_annotation(Resolver *resolver, const TypeSyntax *syntax, bool may_be_predicate)
{
    if (!syntax)
        return NULL;
    const Type *type = resolve_type(resolver->checker, syntax, may_be_predicate);
    resolver->entry->decl->has_errors |= type == NULL;
    return type;
}

bool is_usable_constructor(Resolver *resolver, const Global *constructor)
{
    const bool is_broken = constructor->variant && g_hash_table_contains(resolver->checker->broken_variants,
                                                                         constructor->variant->variant);
    resolver->entry->decl->has_errors |= is_broken;
    return !is_broken;
}

bool takes_payload(const Global *constructor)
{
    return !constructor->variant || constructor->variant->variant->constructors[constructor->tag].payload;
}
