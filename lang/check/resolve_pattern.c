/* Patterns of `let` and `match`. */
#include "lang/check/declare.h"
#include "lang/check/resolver.h"
#include "lang/number.h"

typedef struct {
    Resolver *resolver;
    size_t first_name; /* the position in the scope of the pattern's first name */
    bool is_arm, is_sound;
} PatternResolver;

static Pattern *read_pattern(PatternResolver *resolving, const Form *form);

static Pattern *pattern_new(Resolver *resolver, PatternKind kind, Span span)
{
    Pattern *pattern = ARENA_NEW(resolver->arena, Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

Pattern *name_pattern(Resolver *resolver, Binding *binding)
{
    Pattern *pattern = pattern_new(resolver, PATTERN_NAME, binding->span);
    pattern->binding = binding;
    return pattern;
}

/* Its names still come into scope, so that their uses are not reported too. */
static Pattern *give_up(PatternResolver *resolving, const Form *form)
{
    resolving->is_sound = false;
    for (const Form *child = form->first; child; child = child->next)
        read_pattern(resolving, child);
    return pattern_new(resolving->resolver, PATTERN_WILDCARD, form->span);
}

static Pattern *read_constructor(PatternResolver *resolving, const Form *form, const Global *constructor)
{
    Resolver *resolver = resolving->resolver;
    if (!is_usable_constructor(resolver, constructor))
        return give_up(resolving, form);
    const bool has_payload = takes_payload(constructor);
    if (has_payload != (form->first != NULL) || (form->first && form->first->next)) {
        report_error(resolver->reporter, CODE_TYPE, form->span, "`%s` takes %s argument", form->name,
                     has_payload ? "one" : "no")
            ->hint = has_payload ? "match it with `_`, a name, or a tuple such as `(left, x, right)`" : NULL;
        return give_up(resolving, form);
    }
    Pattern *pattern = pattern_new(resolver, PATTERN_CONSTRUCT,
                                   form->first ? span_join(form->span, form->first->span) : form->span);
    pattern->type = constructor->variant;
    pattern->tag = constructor->tag;
    pattern->first = form->first ? read_pattern(resolving, form->first) : NULL;
    return pattern;
}

static Pattern *read_name(PatternResolver *resolving, const Form *form)
{
    Resolver *resolver = resolving->resolver;
    const Global *global = find_global(resolver->checker, form->name);
    if (global && global->kind == GLOBAL_CONSTRUCTOR && (is_capitalised(form->name) || form->first))
        return read_constructor(resolving, form, global);
    if (!form->first && !(resolving->is_arm && is_capitalised(form->name))) {
        Binding *binding = binding_new(resolver, form->name, form->span);
        bring_into_scope(resolver, binding, resolving->first_name);
        return name_pattern(resolver, binding);
    }
    if (global || g_hash_table_contains(resolver->visible, form->name))
        report_error(resolver->reporter, CODE_NAME, form->span, "`%s` is not a constructor", form->name)
            ->hint = "in a pattern, a name that starts with a capital or takes an argument is a constructor";
    else
        report_unknown_name(resolver, form->name, form->span);
    return give_up(resolving, form);
}

static Pattern *read_number(PatternResolver *resolving, const Form *form)
{
    const Span numeral = form->first ? form->first->span : form->span;
    mpq_ptr value = arena_rational(resolving->resolver->arena);
    mpq_set(value, read_numeral(resolving->resolver->reporter, numeral));
    if (form->kind == FORM_NEGATIVE)
        mpq_neg(value, value);
    Pattern *pattern = pattern_new(resolving->resolver, PATTERN_NUMBER, form->span);
    pattern->number = value;
    pattern->type = is_whole_numeral(numeral) ? NULL : &type_real;
    return pattern;
}

/* The items from `first` on, joined by `kind`. A list ends in `[]`; a tuple or a `::` in its last item. */
static Pattern *read_items(PatternResolver *resolving, const Form *whole, const Form *first, PatternKind kind)
{
    if (!first)
        return pattern_new(resolving->resolver, PATTERN_NIL, whole->span);
    if (!first->next && whole->kind != FORM_LIST)
        return read_pattern(resolving, first);
    Pattern *pattern = pattern_new(resolving->resolver, kind, whole->span);
    pattern->first = read_pattern(resolving, first);
    pattern->second = read_items(resolving, whole, first->next, kind);
    return pattern;
}

static Pattern *read_annotated(PatternResolver *resolving, const Form *form)
{
    Pattern *pattern = read_pattern(resolving, form->first);
    const Type *type = resolve_annotation(resolving->resolver, form->type, false);
    if (!pattern->type && pattern->kind != PATTERN_CONSTRUCT)
        pattern->type = type;
    else
        report_error(resolving->resolver->reporter, CODE_SYNTAX, form->span,
                     "in a pattern, annotate a name, as in `(x: int)`");
    return pattern;
}

static Pattern *read_literal(PatternResolver *resolving, const Form *form)
{
    const bool is_bool = form->kind == FORM_TRUE || form->kind == FORM_FALSE;
    Pattern *pattern =
        pattern_new(resolving->resolver, is_bool ? PATTERN_BOOL : PATTERN_WILDCARD, form->span);
    pattern->truth = form->kind == FORM_TRUE;
    pattern->type = is_bool ? &type_bool : form->kind == FORM_UNIT ? &type_unit : NULL;
    return pattern;
}

static Pattern *read_pattern(PatternResolver *resolving, const Form *form)
{
    switch (form->kind) {
    case FORM_WILDCARD:
    case FORM_UNIT:
    case FORM_TRUE:
    case FORM_FALSE:
        return read_literal(resolving, form);
    case FORM_NAME:
        return read_name(resolving, form);
    case FORM_NUMBER:
    case FORM_NEGATIVE:
        return read_number(resolving, form);
    case FORM_TUPLE:
        return read_items(resolving, form, form->first, PATTERN_PAIR);
    case FORM_LIST:
    case FORM_CONS:
        return read_items(resolving, form, form->first, PATTERN_CONS);
    case FORM_ANNOTATED:
        return read_annotated(resolving, form);
    case FORM_GHOST:
        break;
    }
    report_error(resolving->resolver->reporter, CODE_SYNTAX, form->span,
                 "only a parameter can be marked `ghost`")
        ->hint = "a ghost name is bound by `let x := (ghost e) in ...`";
    declare_local(resolving->resolver, form->name, form->span);
    return give_up(resolving, form);
}

Pattern *resolve_pattern(Resolver *resolver, const Form *form, bool is_arm, bool *is_sound)
{
    PatternResolver resolving = {resolver, resolver->scope->len, is_arm, true};
    Pattern *pattern = read_pattern(&resolving, form);
    *is_sound &= resolving.is_sound;
    return pattern;
}
