#include "tests/solver/notation.h"

#include <stdlib.h>

static GHashTable *names; /* name -> Term, or Symbol for a function */
static const char *next;

static Term *call(const char *name, Term *argument)
{
    return term_apply(g_hash_table_lookup(names, name), &argument);
}

static Term *define_fib(Term *application)
{
    Term *n = application->operands[0];
    return term_ite(term_at_most(n, term_int(1)), term_max(n, term_int(0)),
                    term_add(call("fib", term_sub(n, term_int(1))), call("fib", term_sub(n, term_int(2)))));
}

static Term *define_total(Term *application)
{
    Term *xs = application->operands[0];
    Term *rest = call("total", term_slice(xs, term_int(1), term_length(xs)));
    return term_ite(term_equal(term_length(xs), term_int(0)), term_int(0),
                    term_add(term_item(xs, term_int(0)), rest));
}

static Term *define_nodes(Term *application)
{
    Term *t = application->operands[0];
    Term *below = term_add(call("nodes", term_field(t, 1, 0)), call("nodes", term_field(t, 1, 1)));
    return term_ite(term_is(t, 0), term_int(0), term_add(below, term_int(1)));
}

static Term *describe_nodes(Term *application)
{
    return term_at_most(term_int(0), application);
}

static void declare(const char *list, const Sort *sort)
{
    g_auto(GStrv) words = g_strsplit(list, " ", -1);
    for (char **word = words; *word; word++) {
        char *name = arena_strdup(terms_arena(), *word);
        g_hash_table_insert(names, name, (void *)term_fresh(name, sort));
    }
}

static Symbol *declare_function(const char *name, const Sort *parameter)
{
    Symbol *symbol = symbol_rigid(name, sort_int(), 1, arena_copy(terms_arena(), &parameter, sizeof(Sort *)));
    g_hash_table_insert(names, (void *)name, symbol);
    return symbol;
}

static void declare_names(void)
{
    names = g_hash_table_new(g_str_hash, g_str_equal);
    Sort *tree = sort_data("tree", 2);
    tree->constructors[0] = (SortConstructor){.name = "Leaf"};
    tree->constructors[1] = (SortConstructor){"Node", 2, {tree, tree}};
    declare("a b c i j k m n", sort_int());
    declare("p q x y z", sort_real());
    declare("u v w", sort_bool());
    declare("o1 o2", sort_opaque("thing"));
    declare("xs ys zs", sort_list(sort_int()));
    declare("rs", sort_list(sort_real()));
    declare("bs", sort_list(sort_bool()));
    declare("xss", sort_list(sort_list(sort_int())));
    declare("r s t", tree);
    g_hash_table_insert(names, "Leaf", (void *)term_construct(tree, 0, NULL));
    g_hash_table_insert(names, "true", (void *)term_bool(true));
    g_hash_table_insert(names, "false", (void *)term_bool(false));
    declare_function("f", sort_int());
    declare_function("g", sort_int());
    declare_function("hash", sort_list(sort_int()));
    declare_function("weight", tree);
    declare_function("fib", sort_int())->define = define_fib;
    declare_function("total", sort_list(sort_int()))->define = define_total;
    Symbol *nodes = declare_function("nodes", tree);
    nodes->define = define_nodes;
    nodes->describe = describe_nodes;
}

void forget_terms(void)
{
    g_clear_pointer(&names, g_hash_table_unref);
    solver_reset();
    terms_reset();
}

static bool accept(const char *token)
{
    next += strspn(next, " ");
    if (!g_str_has_prefix(next, token))
        return false;
    next += strlen(token);
    return true;
}

static void expect(const char *token)
{
    if (!accept(token))
        g_error("expected `%s` at `%s`", token, next);
}

static char *word(void)
{
    next += strspn(next, " ");
    const char *start = next;
    while (g_ascii_isalnum(*next) || *next == '_')
        next++;
    return arena_printf(terms_arena(), "%.*s", (int)(next - start), start);
}

static Term *expression(int level);

static Term *binder(const char *kind)
{
    char *name = word();
    expect("in");
    Term *from = expression(0);
    expect("..");
    Term *to = expression(0);
    expect(",");
    void *outer = g_hash_table_lookup(names, name);
    Term *index = term_fresh(name, sort_int());
    g_hash_table_insert(names, name, (void *)index);
    Term *body = expression(0);
    g_hash_table_insert(names, name, outer);
    if (strcmp(kind, "count") == 0)
        body = term_ite(body, term_int(1), term_int(0));
    return (kind[0] == 'f' ? term_forall : kind[0] == 'e' ? term_exists : term_sum)(index, from, to, body);
}

static Term *log2_of(Term *x)
{
    return term_divide(term_ln(x), term_ln(term_int(2)));
}

static Term *application(const char *name)
{
    static const struct {
        const char *name;
        Term *(*make)(Term *);
    } UNARY[] = {
        {"ln", term_ln},       {"log2", log2_of},    {"sqrt", term_sqrt}, {"harmonic", term_harmonic},
        {"floor", term_floor}, {"len", term_length}, {"not", term_not}};
    if (g_strv_contains((const char *[]){"forall", "exists", "sum", "count", NULL}, name))
        return binder(name);
    Term *operands[3] = {expression(0)};
    for (size_t i = 1; i < 3 && accept(","); i++)
        operands[i] = expression(0);
    for (size_t i = 0; i < G_N_ELEMENTS(UNARY); i++)
        if (strcmp(name, UNARY[i].name) == 0)
            return UNARY[i].make(operands[0]);
    if (strcmp(name, "ite") == 0)
        return term_ite(operands[0], operands[1], operands[2]);
    if (strcmp(name, "min") == 0 || strcmp(name, "max") == 0)
        return (name[1] == 'i' ? term_min : term_max)(operands[0], operands[1]);
    if (strcmp(name, "Node") == 0)
        return term_construct(operands[0]->sort, 1, operands);
    if (strcmp(name, "is_leaf") == 0)
        return term_is(operands[0], 0);
    if (strcmp(name, "left") == 0 || strcmp(name, "right") == 0)
        return term_field(operands[0], 1, name[0] == 'r');
    return call(name, operands[0]);
}

static Term *list(void)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    while (!accept("]")) {
        g_ptr_array_add(items, (void *)expression(0));
        accept(",");
    }
    return term_list(sort_int(), items->len, (Term *const *)items->pdata);
}

static Term *primary(void)
{
    if (accept("["))
        return list();
    const char *name = word();
    if (g_ascii_isdigit(name[0]))
        return term_int(strtol(name, NULL, 10));
    if (!accept("("))
        return g_hash_table_lookup(names, name);
    Term *term = name[0] ? application(name) : expression(0);
    expect(")");
    return term;
}

static Term *operand(void)
{
    if (accept("-"))
        return term_negate(operand());
    Term *term = primary();
    if (!term)
        g_error("unknown name before `%s`", next);
    while (accept("[")) {
        Term *index = expression(0);
        term = accept("..")   ? term_slice(term, index, expression(0))
               : accept(":=") ? term_update(term, index, expression(0))
                              : term_item(term, index);
        expect("]");
    }
    return term;
}

static Term *differ(Term *a, Term *b)
{
    return term_not(term_equal(a, b));
}

static Term *at_least(Term *a, Term *b)
{
    return term_at_most(b, a);
}

static Term *greater(Term *a, Term *b)
{
    return term_less(b, a);
}

static Term *expression(int level)
{
    static const struct {
        const char *token;
        int level;
        Term *(*make)(Term *, Term *);
    } BINARY[] = {{"==>", 1, term_implies}, {"||", 2, term_or},    {"&&", 3, term_and},
                  {"=", 4, term_equal},     {"!=", 4, differ},     {"<=", 4, term_at_most},
                  {">=", 4, at_least},      {"<", 4, term_less},   {">", 4, greater},
                  {"++", 5, term_append},   {"+", 6, term_add},    {"-", 6, term_sub},
                  {"*", 7, term_mul},       {"/", 7, term_divide}, {"div", 7, term_div},
                  {"mod", 7, term_mod},     {"^", 8, term_power}};
    Term *left = operand();
    for (;;) {
        const char *start = next;
        size_t i = 0;
        while (i < G_N_ELEMENTS(BINARY) && !accept(BINARY[i].token))
            i++;
        if (i == G_N_ELEMENTS(BINARY) || BINARY[i].level <= level) {
            next = start;
            return left;
        }
        left = BINARY[i].make(left, expression(BINARY[i].level));
    }
}

Term *parse_term(const char *text)
{
    if (!names)
        declare_names();
    next = text;
    Term *term = expression(0);
    if (*next)
        g_error("cannot read `%s`", next);
    return term;
}

Facts *parse_facts(const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text, ";", -1);
    Facts *facts = NULL;
    for (char **part = parts; *part; part++)
        facts = facts_add(facts, parse_term(*part));
    return facts;
}
