#include "lang/check/groups.h"

bool is_cycle(const GPtrArray *component, Successors *successors)
{
    const GPtrArray *next = successors(component->pdata[0]);
    return component->len > 1 || (next && g_ptr_array_find((GPtrArray *)next, component->pdata[0], NULL));
}

Decls decls_of(Checker *checker, const GPtrArray *entries)
{
    const Decls decls = {ARENA_ARRAY(checker->arena, const Decl *, entries->len), entries->len};
    for (size_t i = 0; i < entries->len; i++)
        decls.items[i] = ((const DeclEntry *)entries->pdata[i])->decl;
    return decls;
}

static const GPtrArray *all_uses(const void *entry)
{
    return ((const DeclEntry *)entry)->uses;
}

static const GPtrArray *eager_uses(const void *entry)
{
    return ((const DeclEntry *)entry)->eager_uses;
}

static void check_constant_cycles(Checker *checker, Arena *scratch)
{
    const GPtrArray *components = strong_components(scratch, checker->file, eager_uses);
    for (size_t i = 0; i < components->len; i++) {
        const GPtrArray *component = components->pdata[i];
        if (!is_cycle(component, eager_uses))
            continue;
        const Lambda *first = &((const DeclEntry *)component->pdata[0])->decl->lambda;
        report_error(&checker->reporter, CODE_CONTRACT, first->span, "the constant `%s` depends on itself",
                     first->name)
            ->hint = "only a function can be recursive: give it a parameter, such as `()`";
        for (size_t j = 0; j < component->len; j++)
            ((DeclEntry *)component->pdata[j])->decl->has_errors = true;
    }
}

GPtrArray *form_groups(Checker *checker, Arena *scratch)
{
    check_constant_cycles(checker, scratch);
    GPtrArray *groups = strong_components(scratch, checker->file, all_uses);
    for (size_t i = 0; i < groups->len; i++) {
        const GPtrArray *group = groups->pdata[i];
        const Decls members = decls_of(checker, group);
        const bool is_recursive = is_cycle(group, all_uses);
        for (size_t j = 0; j < group->len; j++) {
            Decl *decl = ((DeclEntry *)group->pdata[j])->decl;
            decl->group = members;
            decl->is_recursive = is_recursive;
        }
    }
    return groups;
}

/* Termination is not checked for the calls in a `pred` or a `def`, so a `logic` function must not be
 * recursive through one.
 */
void check_group_rules(Checker *checker, const GPtrArray *group)
{
    const Decl *term = NULL, *other = NULL;
    for (size_t i = group->len; i-- > 0;) {
        const DeclEntry *entry = group->pdata[i];
        if (entry->decl->kind == DECL_LOGIC || entry->is_term_only)
            term = entry->decl;
        if (entry->decl->kind == DECL_DEF || entry->decl->kind == DECL_PRED)
            other = entry->decl;
    }
    if (!term || !other || !term->is_recursive || term->has_errors)
        return;
    report_error(&checker->reporter, CODE_CONTRACT, term->lambda.span, "`%s` depends on itself through `%s`",
                 term->lambda.name, other->lambda.name)
        ->hint = "a term may be recursive only through `logic` functions and lemmas";
    for (size_t i = 0; i < group->len; i++)
        ((DeclEntry *)group->pdata[i])->decl->has_errors = true;
}
