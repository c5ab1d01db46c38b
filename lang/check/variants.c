/* Declared types. Each must have a finite value, or an induction over it would prove anything. */
#include "lang/check/declare.h"
#include "lang/check/types.h"

typedef struct Declared {
    Variant variant;
    const DeclSyntax *syntax;
    bool is_finite;
    GPtrArray *users; /* of Declared: those whose payloads mention it */
} Declared;

static Declared *declared_of(const Type *type)
{
    return (Declared *)type->variant;
}

static Declared *declare_variant(Checker *checker, const DeclSyntax *syntax)
{
    Declared *declared = ARENA_NEW(checker->arena, Declared);
    Variant *variant = &declared->variant;
    *declared = (Declared){
        {syntax->header.name, syntax->header.span, NULL, 0}, syntax, false, arena_list(checker->arena)};
    Type *type = arena_copy(checker->arena, &(Type){.kind = TYPE_VARIANT, .variant = variant}, sizeof(Type));
    const Type *earlier = g_hash_table_lookup(checker->names->types, variant->name);
    if (earlier)
        report_error(&checker->reporter, CODE_NAME, variant->span, "the type `%s` is already declared on %s",
                     variant->name,
                     span_line_text(checker->reporter.arena, earlier->variant->span, variant->span.source));
    else
        g_hash_table_insert(checker->names->types, (char *)variant->name, type);

    for (const Member *member = syntax->members; member; member = member->next)
        variant->constructor_count++;
    variant->constructors = ARENA_ARRAY(checker->arena, Constructor, variant->constructor_count);
    size_t tag = 0;
    for (const Member *member = syntax->members; member; member = member->next, tag++) {
        variant->constructors[tag] = (Constructor){member->name, member->span, NULL};
        if (!syntax->is_broken || !g_hash_table_contains(checker->names->values, member->name))
            declare_global(
                checker, member->name,
                (Global){.kind = GLOBAL_CONSTRUCTOR, .span = member->span, .variant = type, .tag = tag});
    }
    return declared;
}

static void note_mentions(Declared *user, const Type *type)
{
    if (!type)
        return;
    if (type->kind == TYPE_VARIANT) {
        GPtrArray *users = declared_of(type)->users;
        if (!users->len || users->pdata[users->len - 1] != user)
            g_ptr_array_add(users, user);
    }
    note_mentions(user, type->first);
    note_mentions(user, type->second);
}

static bool resolve_payloads(Checker *checker, Declared *declared)
{
    bool is_sound = !declared->syntax->is_broken;
    Constructor *constructor = declared->variant.constructors;
    for (const Member *member = declared->syntax->members; member; member = member->next, constructor++) {
        if (!is_capitalised(member->name)) {
            report_error(&checker->reporter, CODE_NAME, member->span,
                         "a constructor starts with a capital letter, and `%s` does not", member->name)
                ->hint = "a `type` lists constructors, as in `type tree = Leaf | Node of tree * tree`";
            is_sound = false;
        }
        if (member->payload) {
            constructor->payload = resolve_type(checker, member->payload, false);
            is_sound &= constructor->payload != NULL;
            note_mentions(declared, constructor->payload);
        }
    }
    return is_sound;
}

/* `ref T` has a value even if T has none. `A -> B` has one only if B does, since terms are total. */
static bool has_finite_value(const Type *type)
{
    if (!type)
        return true;
    if (type->kind == TYPE_VARIANT)
        return declared_of(type)->is_finite;
    if (type->kind == TYPE_SUM)
        return has_finite_value(type->first) || has_finite_value(type->second);
    if (type->kind == TYPE_PAIR)
        return has_finite_value(type->first) && has_finite_value(type->second);
    return type->kind != TYPE_FUNCTION || has_finite_value(type->second);
}

/* Updates what is known of one variant from the others. True if that changed anything. */
static bool learn(Checker *checker, Declared *declared)
{
    bool is_news = false;
    for (size_t i = 0; i < declared->variant.constructor_count; i++) {
        const Type *payload = declared->variant.constructors[i].payload;
        if (!declared->is_finite && has_finite_value(payload))
            is_news = declared->is_finite = true;
        if (type_holds_function(checker, payload))
            is_news |= g_hash_table_add(checker->function_variants, declared);
    }
    return is_news;
}

static void learn_all(Checker *checker, GPtrArray *all)
{
    g_autoptr(GPtrArray) pending = g_ptr_array_copy(all, NULL, NULL);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    for (size_t next = 0; next < pending->len; next++) {
        Declared *declared = pending->pdata[next];
        g_hash_table_add(taken, declared);
        if (!learn(checker, declared))
            continue;
        for (size_t i = 0; i < declared->users->len; i++)
            if (g_hash_table_remove(taken, declared->users->pdata[i]))
                g_ptr_array_add(pending, declared->users->pdata[i]);
    }
}

static void mark_broken(Checker *checker, Declared *declared)
{
    if (g_hash_table_add(checker->broken_variants, declared))
        for (size_t i = 0; i < declared->users->len; i++)
            mark_broken(checker, declared->users->pdata[i]);
}

void declare_variants(Checker *checker, const DeclSyntax *decls)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    g_autoptr(GPtrArray) broken = g_ptr_array_new();
    for (const DeclSyntax *syntax = decls; syntax; syntax = syntax->next)
        if (syntax->declares == DECLARES_TYPE)
            g_ptr_array_add(all, declare_variant(checker, syntax));
    for (size_t i = 0; i < all->len; i++) {
        Declared *declared = all->pdata[i];
        if (!resolve_payloads(checker, declared)) {
            declared->is_finite = true;
            g_ptr_array_add(broken, declared);
        }
    }
    learn_all(checker, all);
    for (size_t i = 0; i < all->len; i++) {
        Declared *declared = all->pdata[i];
        if (declared->is_finite)
            continue;
        report_error(&checker->reporter, CODE_TYPE, declared->variant.span,
                     "the type `%s` has no finite value", declared->variant.name)
            ->hint = "give it a constructor that does not contain it again";
        g_ptr_array_add(broken, declared);
    }
    for (size_t i = 0; i < broken->len; i++)
        mark_broken(checker, broken->pdata[i]);
}
