#include "smt/solver/export/script.h"

#include <stdint.h>

enum { LONGEST_INLINE = 72, MOST_SCOPES = 32 };

typedef struct {
    const char *text;
    uint32_t scopes; /* bit d is set if it mentions the variable of the quantifier at depth d */
} ScriptText;

/* A long phrase is given a name in the outermost scope that has all its variables. */
typedef struct {
    Z3_context z3;
    Arena *arena;
    GHashTable *phrases; /* Z3_ast -> ScriptText */
    GHashTable *declared;
    GString *declarations;
    GString *definitions[MOST_SCOPES]; /* `define-fun`s at depth 0, open `let`s further in */
    unsigned open_lets[MOST_SCOPES];
    unsigned depth, names;
    bool has_value_sort;
} ScriptPrinter;

static ScriptText phrase_of(ScriptPrinter *printer, Z3_ast expression);

static const char *sort_name(ScriptPrinter *printer, Z3_sort sort)
{
    Z3_sort_kind kind = Z3_get_sort_kind(printer->z3, sort);
    printer->has_value_sort |= kind == Z3_UNINTERPRETED_SORT;
    return kind == Z3_BOOL_SORT   ? "Bool"
           : kind == Z3_INT_SORT  ? "Int"
           : kind == Z3_REAL_SORT ? "Real"
                                  : "Value";
}

static const char *numeral_text(ScriptPrinter *printer, Z3_ast numeral)
{
    bool is_real = Z3_get_sort_kind(printer->z3, Z3_get_sort(printer->z3, numeral)) == Z3_REAL_SORT;
    const char *digits = Z3_get_numeral_string(printer->z3, numeral);
    bool is_negative = digits[0] == '-';
    digits += is_negative;
    const char *slash = strchr(digits, '/');
    const char *size =
        slash ? arena_printf(printer->arena, "(/ %.*s.0 %s.0)", (int)(slash - digits), digits, slash + 1)
              : arena_printf(printer->arena, "%s%s", digits, is_real ? ".0" : "");
    return is_negative ? arena_printf(printer->arena, "(- %s)", size) : size;
}

static const char *function_name(ScriptPrinter *printer, Z3_func_decl function)
{
    Z3_context z3 = printer->z3;
    Z3_decl_kind kind = Z3_get_decl_kind(z3, function);
    if (kind == Z3_OP_ITE)
        return "ite";
    const char *name = arena_strdup(printer->arena, Z3_get_symbol_string(z3, Z3_get_decl_name(z3, function)));
    if (kind == Z3_OP_UNINTERPRETED && set_add(printer->declared, function)) {
        g_string_append_printf(printer->declarations, "(declare-fun %s (", name);
        for (unsigned i = 0; i < Z3_get_arity(z3, function); i++)
            g_string_append_printf(printer->declarations, "%s%s", i > 0 ? " " : "",
                                   sort_name(printer, Z3_get_domain(z3, function, i)));
        g_string_append_printf(printer->declarations, ") %s)\n",
                               sort_name(printer, Z3_get_range(z3, function)));
    }
    return name;
}

static ScriptText application_phrase(ScriptPrinter *printer, Z3_app application)
{
    Z3_context z3 = printer->z3;
    Z3_func_decl function = Z3_get_app_decl(z3, application);
    Z3_decl_kind kind = Z3_get_decl_kind(z3, function);
    unsigned count = Z3_get_app_num_args(z3, application);
    if (count == 1 && (kind == Z3_OP_AND || kind == Z3_OP_OR))
        return phrase_of(printer, Z3_get_app_arg(z3, application, 0));
    ScriptText phrase = {function_name(printer, function), 0};
    if (count == 0)
        return phrase;
    g_autoptr(GString) text = g_string_new(phrase.text);
    for (unsigned i = 0; i < count; i++) {
        ScriptText argument = phrase_of(printer, Z3_get_app_arg(z3, application, i));
        g_string_append_printf(text, " %s", argument.text);
        phrase.scopes |= argument.scopes;
    }
    phrase.text = arena_printf(printer->arena, "(%s)", text->str);
    return phrase;
}

static void remember(ScriptPrinter *printer, Z3_ast expression, ScriptText phrase)
{
    table_put(printer->phrases, expression, arena_copy(printer->arena, &phrase, sizeof phrase));
}

static ScriptText forall_phrase(ScriptPrinter *printer, Z3_ast forall)
{
    Z3_context z3 = printer->z3;
    unsigned depth = ++printer->depth;
    g_autoptr(GString) lets = g_string_new(NULL);
    printer->definitions[depth] = lets;
    printer->open_lets[depth] = 0;
    Z3_ast variable = Z3_mk_fresh_const(z3, "bound", Z3_mk_int_sort(z3));
    const char *name = arena_printf(printer->arena, "i%u", ++printer->names);
    remember(printer, variable, (ScriptText){name, 1U << depth});
    ScriptText body =
        phrase_of(printer, Z3_substitute_vars(z3, Z3_get_quantifier_body(z3, forall), 1, &variable));
    g_autofree char *brackets = g_strnfill(printer->open_lets[depth], ')');
    printer->definitions[printer->depth--] = NULL;
    return (ScriptText){
        arena_printf(printer->arena, "(forall ((%s Int)) %s%s%s)", name, lets->str, body.text, brackets),
        body.scopes & ~(1U << depth)};
}

static const char *define(ScriptPrinter *printer, ScriptText phrase, Z3_sort sort)
{
    const char *name = arena_printf(printer->arena, "t%u", ++printer->names);
    if (phrase.scopes == 0) {
        g_string_append_printf(printer->definitions[0], "(define-fun %s () %s %s)\n", name,
                               sort_name(printer, sort), phrase.text);
    } else {
        int depth = g_bit_nth_msf(phrase.scopes, -1);
        g_string_append_printf(printer->definitions[depth], "(let ((%s %s)) ", name, phrase.text);
        printer->open_lets[depth]++;
    }
    return name;
}

static ScriptText phrase_of(ScriptPrinter *printer, Z3_ast expression)
{
    const ScriptText *known = g_hash_table_lookup(printer->phrases, expression);
    if (known)
        return *known;
    Z3_ast_kind kind = Z3_get_ast_kind(printer->z3, expression);
    ScriptText phrase = kind == Z3_NUMERAL_AST ? (ScriptText){numeral_text(printer, expression), 0}
                        : kind == Z3_QUANTIFIER_AST
                            ? forall_phrase(printer, expression)
                            : application_phrase(printer, Z3_to_app(printer->z3, expression));
    /* Linear arithmetic wants to see that a coefficient is a numeral. */
    if (kind != Z3_NUMERAL_AST && strlen(phrase.text) > LONGEST_INLINE)
        phrase.text = define(printer, phrase, Z3_get_sort(printer->z3, expression));
    remember(printer, expression, phrase);
    return phrase;
}

static void assert_conjuncts(ScriptPrinter *printer, Z3_ast formula, GString *assertions)
{
    Z3_context z3 = printer->z3;
    Z3_app conjunction = Z3_is_app(z3, formula) ? Z3_to_app(z3, formula) : NULL;
    bool is_conjunction = conjunction && Z3_get_decl_kind(z3, Z3_get_app_decl(z3, conjunction)) == Z3_OP_AND;
    for (unsigned i = 0; i < (is_conjunction ? Z3_get_app_num_args(z3, conjunction) : 1); i++) {
        ScriptText conjunct =
            phrase_of(printer, is_conjunction ? Z3_get_app_arg(z3, conjunction, i) : formula);
        g_string_append_printf(assertions, "(assert %s)\n", conjunct.text);
    }
}

const char *script_of(Z3_ast formula)
{
    Arena *arena = arena_new();
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) definitions = g_string_new(NULL);
    g_autoptr(GString) assertions = g_string_new(NULL);
    ScriptPrinter printer = {.z3 = z3_context(),
                             .arena = arena,
                             .phrases = table_in(arena),
                             .declared = table_in(arena),
                             .declarations = declarations,
                             .definitions = {definitions}};
    assert_conjuncts(&printer, formula, assertions);
    arena_free(arena);
    return arena_printf(terms_arena(), "(set-logic ALL)\n%s%s%s%s(check-sat)\n",
                        printer.has_value_sort ? "(declare-sort Value 0)\n" : "", declarations->str,
                        definitions->str, assertions->str);
}
