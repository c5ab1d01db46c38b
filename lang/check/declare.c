#include "lang/check/declare.h"

#include "lang/check/types.h"
#include "lang/number.h"
#include "lang/operators.h"
#include "lang/spelling.h"

static void open_namespace(Checker *checker)
{
    Namespace *names = ARENA_NEW(checker->arena, Namespace);
    names->values = arena_table(checker->arena, g_str_hash, g_str_equal);
    names->types = arena_table(checker->arena, g_str_hash, g_str_equal);
    names->outer = checker->names;
    checker->names = names;
}

void declare_global(Checker *checker, const char *name, Global global)
{
    const Global *other = g_hash_table_lookup(checker->names->values, name);
    if (!other) {
        g_hash_table_insert(checker->names->values, (char *)name,
                            arena_copy(checker->arena, &global, sizeof global));
        return;
    }
    const bool is_later = span_compare(other->span, global.span) < 0;
    const Span earlier = is_later ? other->span : global.span, later = is_later ? global.span : other->span;
    report_error(&checker->reporter, CODE_NAME, later, "`%s` is already declared on %s", name,
                 span_line_text(checker->reporter.arena, earlier, later.source));
    if (global.entry)
        global.entry->decl->has_errors = true;
}

const Global *find_global(const Checker *checker, const char *name)
{
    const Global *global = NULL;
    for (const Namespace *names = checker->names; names && !global; names = names->outer)
        global = g_hash_table_lookup(names->values, name);
    return global;
}

bool is_capitalised(const char *name)
{
    return g_unichar_isupper(g_utf8_get_char(name)) || g_unichar_istitle(g_utf8_get_char(name));
}

void declare_builtins(Checker *checker)
{
    static const struct {
        const char *name;
        Global global;
    } others[] = {
        {"Tick", {.kind = GLOBAL_OPERATOR, .op = OP_TICK}},
        {"alloc", {.kind = GLOBAL_OPERATOR, .op = OP_REF}},
        {"Inl", {.kind = GLOBAL_CONSTRUCTOR, .tag = 0}},
        {"Inr", {.kind = GLOBAL_CONSTRUCTOR, .tag = 1}},
        {"sum", {.kind = GLOBAL_BINDER, .binder = BINDER_SUM}},
        {"count", {.kind = GLOBAL_BINDER, .binder = BINDER_COUNT}},
        {"forall", {.kind = GLOBAL_BINDER, .binder = BINDER_FORALL}},
        {"exists", {.kind = GLOBAL_BINDER, .binder = BINDER_EXISTS}},
        {"assert", {.kind = GLOBAL_ASSERT}},
    };
    static const Type *const types[] = {&type_int, &type_real, &type_bool, &type_unit, &type_assertion};
    open_namespace(checker);
    for (int op = 0; op < OPERATOR_COUNT; op++) {
        const char *spelling = operator_info((Operator)op)->spelling;
        if (g_ascii_isalpha(*spelling))
            declare_global(checker, spelling, (Global){.kind = GLOBAL_OPERATOR, .op = (Operator)op});
    }
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        declare_global(checker, others[i].name, others[i].global);
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        g_hash_table_insert(checker->names->types, (char *)type_text(checker->arena, types[i]),
                            (Type *)types[i]);
}

static void report_unknown_event(Checker *checker, const Member *member)
{
    Spelling spelling = {.written = member->name};
    for (int event = 0; event < EVENT_COUNT; event++)
        spelling_offer(&spelling, event_name((Event)event));
    report_error(&checker->reporter, CODE_NAME, member->span, "there is no event `%s`", member->name)->hint =
        spelling.best
            ? spelling_hint(checker->arena, &spelling)
            : "the events are tick, call, load, store, alloc, free, atomic, fork, sample, entropy and round";
}

static mpq_srcptr read_price(Checker *checker, const Member *member)
{
    mpq_srcptr numerator = read_numeral(&checker->reporter, member->numerator);
    if (!member->denominator.source)
        return numerator;
    const size_t errors_before = checker->reporter.error_count;
    mpq_srcptr denominator = read_numeral(&checker->reporter, member->denominator);
    mpq_ptr price = arena_rational(checker->arena);
    if (mpq_sgn(denominator) != 0)
        mpq_div(price, numerator, denominator);
    else if (checker->reporter.error_count == errors_before)
        report_error(&checker->reporter, CODE_TYPE, member->denominator, "a price cannot be divided by zero");
    return price;
}

static bool declare_prices(Checker *checker, const DeclSyntax *decls, Prices *prices)
{
    const size_t errors_before = checker->reporter.error_count;
    const Member *set_by[EVENT_COUNT] = {0};
    bool is_broken = false;
    for (const DeclSyntax *syntax = decls; syntax; syntax = syntax->next) {
        if (syntax->declares != DECLARES_COSTS)
            continue;
        is_broken |= syntax->is_broken;
        for (const Member *member = syntax->members; member; member = member->next) {
            Event event;
            if (!event_from_name(member->name, &event)) {
                report_unknown_event(checker, member);
            } else if (set_by[event]) {
                report_error(
                    &checker->reporter, CODE_NAME, member->span, "the price of `%s` is already set on %s",
                    member->name,
                    span_line_text(checker->reporter.arena, set_by[event]->span, member->span.source));
            } else {
                set_by[event] = member;
                prices->of[event] = read_price(checker, member);
            }
        }
    }
    return !is_broken && checker->reporter.error_count == errors_before;
}

static void declare_entry(Checker *checker, DeclEntry *entry)
{
    const Lambda *lambda = &entry->decl->lambda;
    declare_global(checker, lambda->name,
                   (Global){.kind = GLOBAL_DECL, .span = lambda->span, .entry = entry});
}

bool declare_file(Checker *checker, const DeclSyntax *decls, Prices *prices)
{
    open_namespace(checker);
    declare_variants(checker, decls);
    for (const DeclSyntax *syntax = decls; syntax; syntax = syntax->next) {
        if (syntax->declares != DECLARES_VALUE)
            continue;
        Decl *decl = ARENA_NEW(checker->arena, Decl);
        *decl = (Decl){.kind = syntax->kind,
                       .lambda = {.name = syntax->header.name, .span = syntax->header.span},
                       .has_errors = syntax->is_broken};
        DeclEntry *entry = entry_new(checker, decl);
        entry->syntax = syntax;
        g_ptr_array_add(checker->file, entry);
        declare_entry(checker, entry);
    }
    return declare_prices(checker, decls, prices);
}

void adopt_declarations(Checker *checker, Decls decls)
{
    open_namespace(checker);
    for (size_t i = 0; i < decls.count; i++)
        if (!decls.items[i]->has_errors)
            declare_entry(checker, entry_new(checker, (Decl *)decls.items[i]));
}
