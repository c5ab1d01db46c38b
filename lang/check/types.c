#include "lang/check/types.h"

#include "lang/spelling.h"

#include <string.h>

static const struct {
    const char *name;
    TypeKind kind;
} prefixes[] = {{"ref", TYPE_REF}, {"list", TYPE_LIST}, {"ghost_ref", TYPE_GHOST_REF}};

static const Type *resolve_parts(Checker *checker, const TypeSyntax *syntax, bool may_be_predicate);

static guint hash_type(const void *key)
{
    const Type *type = key;
    guint hash = (type->kind * 31U + g_direct_hash(type->first)) * 31U + g_direct_hash(type->second);
    for (size_t i = 0; i < type->ghosts.count; i++)
        hash = hash * 31U + g_direct_hash(type->ghosts.items[i]);
    return hash;
}

static gboolean equal_types(const void *first, const void *second)
{
    const Type *a = first, *b = second;
    bool is_equal = a->kind == b->kind && a->first == b->first && a->second == b->second &&
                    a->ghosts.count == b->ghosts.count;
    for (size_t i = 0; is_equal && i < a->ghosts.count; i++)
        is_equal = a->ghosts.items[i] == b->ghosts.items[i];
    return is_equal;
}

GHashTable *type_table_new(Arena *arena)
{
    return arena_table(arena, hash_type, equal_types);
}

const Type *type_intern(Checker *checker, Type type)
{
    Type *known = g_hash_table_lookup(checker->types, &type);
    if (known)
        return known;
    known = arena_copy(checker->arena, &type, sizeof type);
    if (type.ghosts.count)
        known->ghosts.items =
            arena_copy(checker->arena, type.ghosts.items, type.ghosts.count * sizeof(Type *));
    g_hash_table_add(checker->types, known);
    return known;
}

static const char *unknown_type_hint(const Checker *checker, const char *name)
{
    if (strcmp(name, "float") == 0 || strcmp(name, "double") == 0)
        return "did you mean `real`?";
    if (strcmp(name, "nat") == 0)
        return "write `int`, and say in `requires` that the value is >= 0";
    Spelling spelling = {.written = name};
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes); i++)
        spelling_offer(&spelling, prefixes[i].name);
    for (const Namespace *names = checker->names; names && wants_hints(checker); names = names->outer) {
        GHashTableIter iterator;
        void *known;
        for (g_hash_table_iter_init(&iterator, names->types);
             g_hash_table_iter_next(&iterator, &known, NULL);)
            spelling_offer(&spelling, known);
    }
    return spelling_hint(checker->arena, &spelling);
}

static const Type *resolve_prefixed(Checker *checker, const TypeSyntax *syntax, TypeKind kind)
{
    if (!syntax->first) {
        report_error(&checker->reporter, CODE_TYPE, syntax->span,
                     "`%s` needs the type of its contents, as in `%s int`", syntax->name, syntax->name);
        return NULL;
    }
    const Type *contents = resolve_parts(checker, syntax->first, false);
    return contents ? type_intern(checker, (Type){.kind = kind, .first = contents}) : NULL;
}

static const Type *resolve_named(Checker *checker, const TypeSyntax *syntax, bool may_be_predicate)
{
    Reporter *reporter = &checker->reporter;
    const Type *type = NULL;
    for (const Namespace *names = checker->names; names && !type; names = names->outer)
        type = g_hash_table_lookup(names->types, syntax->name);
    for (size_t i = 0; !type && i < G_N_ELEMENTS(prefixes); i++)
        if (strcmp(syntax->name, prefixes[i].name) == 0)
            return resolve_prefixed(checker, syntax, prefixes[i].kind);
    if (!type)
        report_error(reporter, CODE_NAME, syntax->span, "there is no type `%s`", syntax->name)->hint =
            unknown_type_hint(checker, syntax->name);
    else if (syntax->first)
        report_error(reporter, CODE_TYPE, syntax->span, "the type `%s` takes no argument", syntax->name)
            ->hint = "`list` and `ref` come first, as in `list int`";
    else if (type->kind == TYPE_ASSERTION && !may_be_predicate)
        report_error(reporter, CODE_TYPE, syntax->span, "a predicate cannot stand here")->hint =
            "only a parameter of a `pred` or a lemma, or a ghost parameter, can have the type `pred` or `T "
            "-> pred`";
    else if (!g_hash_table_contains(checker->broken_variants, type->variant))
        return type;
    return NULL;
}

static const Type *resolve_parts(Checker *checker, const TypeSyntax *syntax, bool may_be_predicate)
{
    if (syntax->name)
        return resolve_named(checker, syntax, may_be_predicate);
    const Type *first = resolve_parts(checker, syntax->first, false);
    const Type *second =
        resolve_parts(checker, syntax->second, may_be_predicate && syntax->kind == TYPE_FUNCTION);
    return first && second
               ? type_intern(checker, (Type){.kind = syntax->kind, .first = first, .second = second})
               : NULL;
}

static size_t annotation_size(const TypeSyntax *syntax)
{
    return syntax ? 1 + annotation_size(syntax->first) + annotation_size(syntax->second) : 0;
}

const Type *resolve_type(Checker *checker, const TypeSyntax *syntax, bool may_be_predicate)
{
    if (annotation_size(syntax) <= LARGEST_TYPE)
        return resolve_parts(checker, syntax, may_be_predicate);
    report_error(&checker->reporter, CODE_LIMIT, syntax->span, "this type has more than 10,000 parts");
    return NULL;
}

bool is_predicate_type(const Type *type)
{
    while (type && type->kind == TYPE_FUNCTION)
        type = type->second;
    return type && type->kind == TYPE_ASSERTION;
}

bool type_holds_function(const Checker *checker, const Type *type)
{
    if (!type || type->kind == TYPE_REF || type->kind == TYPE_GHOST_REF)
        return false;
    return type->kind == TYPE_FUNCTION || g_hash_table_contains(checker->function_variants, type->variant) ||
           type_holds_function(checker, type->first) || type_holds_function(checker, type->second);
}
