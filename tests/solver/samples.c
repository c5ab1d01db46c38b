#include "tests/solver/samples.h"

#include "tests/solver/notation.h"

static Term *random_value(GRand *random, const Sort *sort, int depth)
{
    Term *parts[6] = {0};
    int count = g_rand_int_range(random, 0, G_N_ELEMENTS(parts));
    switch (sort->kind) {
    case SORT_BOOL:
        return term_bool(g_rand_boolean(random));
    case SORT_INT:
        return term_int(g_rand_int_range(random, g_rand_boolean(random) ? -3 : 0, 6));
    case SORT_REAL:
        return term_divide(random_value(random, sort_int(), 0), term_int(g_rand_int_range(random, 1, 5)));
    case SORT_LIST:
        for (int i = 0; i < count; i++)
            parts[i] = random_value(random, sort->item, depth);
        return term_list(sort->item, (size_t)count, parts);
    case SORT_DATA:
        if (depth == 0 || count < 2)
            return default_value(sort);
        parts[0] = random_value(random, sort, depth - 1);
        parts[1] = random_value(random, sort, depth - 1);
        return term_construct(sort, 1, parts);
    case SORT_OPAQUE:
        break;
    }
    return opaque_value(sort, (size_t)count % 2);
}

static void assign_randomly(GRand *random, Model *model, const char *text)
{
    Term *unknown = parse_term(text);
    model_assign(model, unknown, random_value(random, unknown->sort, 3));
}

Model *random_model(GRand *random)
{
    Model *model = model_new(NULL);
    g_auto(GStrv) names =
        g_strsplit("a b c i j k m n p q x y z u v w o1 o2 xs ys zs rs bs xss r s t", " ", -1);
    for (char **name = names; *name; name++)
        assign_randomly(random, model, *name);
    for (int k = -3; k < 8; k++) {
        assign_randomly(random, model, arena_printf(terms_arena(), "f(%d)", k));
        assign_randomly(random, model, arena_printf(terms_arena(), "g(%d)", k));
    }
    return model;
}

/* In a rule, F stands for a formula, I for an int, R for a real, S for a list and T for a tree. The first
 * few rules of each kind, up to the empty one, do not recurse. */
static const char *const *rules_for(char kind)
{
    static const char *const FORMULAS[] = {"u",
                                           "a < b",
                                           "n >= 0",
                                           "",
                                           "I <= I",
                                           "I = I",
                                           "R < R",
                                           "R <= R",
                                           "R = R",
                                           "F && F",
                                           "F || F",
                                           "not(F)",
                                           "S = S",
                                           "T = T",
                                           "is_leaf(T)",
                                           "forall(i in I..I, xs[i] <= I)",
                                           "exists(i in 0..I, f(i) = I)",
                                           NULL};
    static const char *const INTS[] = {"a",
                                       "b",
                                       "n",
                                       "i",
                                       "0",
                                       "1",
                                       "2",
                                       "",
                                       "I + I",
                                       "I - I",
                                       "I * I",
                                       "I div I",
                                       "I mod 3",
                                       "floor(R)",
                                       "len(S)",
                                       "S[I]",
                                       "f(I)",
                                       "ite(F, I, I)",
                                       "max(I, I)",
                                       "2 ^ I",
                                       "fib(n)",
                                       "nodes(T)",
                                       "total(S)",
                                       "hash(S)",
                                       "sum(i in I..I, xs[i])",
                                       "count(i in 0..I, f(i) <= I)",
                                       NULL};
    static const char *const REALS[] = {"x",     "y",       "n",           "1/2",   "",
                                        "I",     "R + R",   "R - R",       "R * R", "R / R",
                                        "ln(R)", "sqrt(R)", "harmonic(I)", "x ^ n", "ite(F, R, R)",
                                        NULL};
    static const char *const LISTS[] = {"xs",      "ys",        "[]",           "",  "[I, I]", "S ++ S",
                                        "S[I..I]", "S[I := I]", "ite(F, S, S)", NULL};
    static const char *const TREES[] = {"s", "t", "Leaf", "", "Node(T, T)", "left(T)", "ite(F, T, T)", NULL};
    static const char KINDS[] = "FIRST";
    const char *place = strchr(KINDS, kind);
    return place ? (const char *const *[]){FORMULAS, INTS, REALS, LISTS, TREES}[place - KINDS] : NULL;
}

static void generate(GRand *random, const char *const *rules, int depth, GString *text)
{
    int count = 0;
    while (rules[count] && (depth > 0 || rules[count][0]))
        count++;
    const char *rule = "";
    while (!rule[0])
        rule = rules[g_rand_int_range(random, 0, count)];
    g_string_append_c(text, '(');
    for (; *rule; rule++) {
        if (rules_for(*rule))
            generate(random, rules_for(*rule), depth - 1, text);
        else
            g_string_append_c(text, *rule);
    }
    g_string_append_c(text, ')');
}

const char *random_formula(GRand *random, int depth)
{
    g_autoptr(GString) text = g_string_new(NULL);
    generate(random, rules_for('F'), depth, text);
    return arena_strdup(terms_arena(), text->str);
}
