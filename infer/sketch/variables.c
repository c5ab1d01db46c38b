#include "infer/sketch/variables.h"

#include <string.h>

enum { MOST_VARIABLES = 40 };

static bool is_ground(const Type *type)
{
    return !type || (type->kind != TYPE_PARAMETER && is_ground(type->first) && is_ground(type->second));
}

static bool accepts(const Type *parameter, const Type *type)
{
    return !parameter || parameter->kind == TYPE_PARAMETER ||
           (parameter->kind == type->kind && parameter->variant == type->variant &&
            accepts(parameter->first, type->first) && accepts(parameter->second, type->second));
}

/* A recursive `logic` function from a list or a variant to a number, such as a tree's size. */
static bool is_measure(const Decl *decl)
{
    const Lambda *lambda = &decl->lambda;
    if (decl->has_errors || decl->kind != DECL_LOGIC || !decl->is_recursive || lambda->parameters.count != 1)
        return false;
    const TypeKind from = lambda->parameters.items[0]->type->kind, to = lambda->result_type->kind;
    return (from == TYPE_LIST || from == TYPE_VARIANT) && (to == TYPE_INT || to == TYPE_REAL);
}

static const char *applied(Arena *arena, const char *function, const char *argument)
{
    if (!argument)
        return NULL;
    return arena_printf(arena, strchr(argument, ' ') ? "%s (%s)" : "%s %s", function, argument);
}

static SiteVariable part_of(Arena *arena, SiteVariable value, const char *function, const Type *type)
{
    return (SiteVariable){applied(arena, function, value.text), applied(arena, function, value.text_at_entry),
                          type, .measure = NULL};
}

static void add(Arena *arena, OpenSite *site, SiteVariable variable)
{
    if (site->variables->len < MOST_VARIABLES)
        g_ptr_array_add(site->variables, arena_copy(arena, &variable, sizeof variable));
}

static void add_measures(Arena *arena, const Program *program, OpenSite *site, SiteVariable value)
{
    for (size_t i = 0; i < program->decls.count; i++) {
        const Lambda *lambda = &program->decls.items[i]->lambda;
        if (!is_measure(program->decls.items[i]) || !accepts(lambda->parameters.items[0]->type, value.type))
            continue;
        SiteVariable measure = part_of(arena, value, lambda->name, lambda->result_type);
        measure.measure = program->decls.items[i];
        add(arena, site, measure);
    }
}

void site_add_variables(Arena *arena, const Program *program, OpenSite *site, SiteVariable value)
{
    const TypeKind kind = value.type->kind;
    if (kind == TYPE_PAIR) {
        site_add_variables(arena, program, site, part_of(arena, value, "Fst", value.type->first));
        site_add_variables(arena, program, site, part_of(arena, value, "Snd", value.type->second));
    } else if (kind == TYPE_INT || kind == TYPE_REAL || kind == TYPE_BOOL) {
        add(arena, site, value);
    } else if (kind == TYPE_LIST || kind == TYPE_VARIANT) {
        add_measures(arena, program, site, value);
        /* A polymorphic list has another sort at each call, so it has no one formal. */
        add(arena, site, is_ground(value.type) ? value : part_of(arena, value, "len", &type_int));
    }
}
