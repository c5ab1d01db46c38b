#include "smt/solver/problem.h"

#include "smt/solver/effort.h"

/* Each formula gives at most one rule, which replaces a term with older ones, so rewriting ends. A formula
 * is never rewritten by its own rule, so the formulas stay equivalent. */
typedef struct {
    GHashTable *rules;   /* Term -> what it equals */
    GHashTable *sources; /* formula -> the left side of its rule */
    GHashTable *limits;  /* the variable part of a comparison -> the formulas that compare it */
    GHashTable *images;
    Arena *arena;
} Rules;

static bool is_newer(Term *a, Term *b)
{
    return a->age != b->age ? a->age > b->age : a->id > b->id;
}

/* As `n > 1` decides `n = 0`. NULL if nothing does. */
static Term *decided(const Rules *rules, Term *comparison)
{
    const Terms *limits = g_hash_table_lookup(rules->limits, variable_part(comparison));
    for (size_t i = 0; limits && i < MIN(limits->len, MOST_KNOWN_BOUNDS); i++) {
        Term *limit = terms_at(limits, limits->len - 1 - i);
        bool is_lower = limit->kind == TERM_NOT;
        Term *offset =
            term_sub(comparison->operands[0], (is_lower ? limit->operands[0] : limit)->operands[0]);
        if (offset->kind != TERM_NUMBER)
            continue;
        int sign = mpq_sgn(offset->number);
        if (is_lower ? sign >= 0 : sign < 0)
            return term_bool(!is_lower && comparison->kind == TERM_AT_MOST_ZERO);
    }
    return NULL;
}

static Term *rewritten(Term *term, void *data)
{
    Rules *rules = data;
    Term *image = g_hash_table_lookup(rules->images, term);
    if (!image) {
        Term *equal = g_hash_table_lookup(rules->rules, term);
        if (!equal && rules->limits && compares_numbers(term))
            equal = decided(rules, term);
        image = equal ? rewritten(equal, rules) : map_operands(term, rewritten, rules);
        table_put(rules->images, term, image);
    }
    return image;
}

static bool add_rule(Rules *rules, Term *formula, Term *from, Term *to)
{
    bool fits = from->sort == to->sort || from->sort->kind == SORT_REAL;
    if (!fits || g_hash_table_contains(rules->rules, from))
        return false;
    table_put(rules->rules, from, to);
    table_put(rules->sources, formula, from);
    return true;
}

static bool is_replaceable(Term *term)
{
    return term->age > 0 && (term->kind == TERM_APPLY || term->kind == TERM_LENGTH ||
                             term->kind == TERM_SUM || term->kind == TERM_FIELD || term->kind == TERM_ITEM);
}

static bool solve_for_newest(Rules *rules, Term *equation)
{
    Term *zero = equation->operands[0];
    size_t newest = 0;
    for (size_t i = 1; i < monomial_count(zero); i++)
        if (is_newer(monomial_at(zero, i), monomial_at(zero, newest)))
            newest = i;
    Term *atom = monomial_at(zero, newest);
    return is_replaceable(atom) &&
           add_rule(rules, equation, atom, term_sub(atom, term_divide(zero, coefficient_at(zero, newest))));
}

static bool name_newest(Rules *rules, Term *equation)
{
    size_t newer = is_newer(equation->operands[1], equation->operands[0]);
    Term *name = equation->operands[newer];
    return is_constant(name) && name->age > 0 &&
           add_rule(rules, equation, name, equation->operands[1 - newer]);
}

static void learn_rule(Rules *rules, Term *formula)
{
    if (g_hash_table_contains(rules->sources, formula))
        return;
    if (formula->kind == TERM_IS_ZERO && solve_for_newest(rules, formula))
        return;
    if (formula->kind == TERM_EQUAL && name_newest(rules, formula))
        return;
    bool is_denial = formula->kind == TERM_NOT;
    Term *atom = is_denial ? formula->operands[0] : formula;
    if (add_rule(rules, formula, atom, term_bool(!is_denial)) && atom->kind == TERM_AT_MOST_ZERO)
        terms_add(table_row(rules->arena, rules->limits, variable_part(atom)), formula);
}

static Term *simplified(Problem *problem, Rules *rules, Term *formula)
{
    Term *left = g_hash_table_lookup(rules->sources, formula);
    if (!left)
        return rewritten(formula, rules);
    Term *right = rewritten(left, rules);
    if (is_constant(left) && left->age > 0) {
        table_put(problem->definitions, left, right);
        return term_bool(true);
    }
    Term *kept = map_operands(left, rewritten, rules);
    if (left->sort->kind == SORT_BOOL && (right->kind == TERM_TRUE || right->kind == TERM_FALSE))
        return right->kind == TERM_TRUE ? kept : term_not(kept);
    return term_equal(kept, right);
}

/* Whether any changed. */
static bool simplify_all(Problem *problem, Rules *rules, Terms *formulas)
{
    g_autoptr(GPtrArray) before = g_ptr_array_copy(formulas, NULL, NULL);
    bool has_changed = false;
    g_ptr_array_set_size(formulas, 0);
    for (size_t i = 0; i < before->len; i++) {
        Term *after = simplified(problem, rules, terms_at(before, i));
        has_changed |= after != terms_at(before, i);
        problem->is_absurd |= after->kind == TERM_FALSE;
        collect_conjuncts(after, formulas);
    }
    return has_changed;
}

static bool simplify_once(Problem *problem)
{
    Arena *arena = arena_new();
    Rules rules = {table_in(arena), table_in(arena), table_in(arena), table_in(arena), arena};
    for (size_t i = 0; i < problem->far->len; i++)
        learn_rule(&rules, terms_at(problem->far, i));
    for (size_t i = 0; i < problem->near->len; i++)
        learn_rule(&rules, terms_at(problem->near, i));
    bool has_changed = simplify_all(problem, &rules, problem->far);
    has_changed |= simplify_all(problem, &rules, problem->near);
    arena_free(arena);
    return has_changed;
}

/* Union-find over subterms and symbols. A term with no symbols is in no class. */
static const void *class_of(GHashTable *parents, const void *member)
{
    const void *parent = g_hash_table_lookup(parents, member);
    if (!parent || parent == member)
        return member;
    const void *root = class_of(parents, parent);
    table_put(parents, member, root);
    return root;
}

static void unite(GHashTable *parents, const void *a, const void *b)
{
    table_put(parents, class_of(parents, a), class_of(parents, b));
}

static bool link_symbols(GHashTable *parents, GHashTable *seen, Term *term)
{
    if (set_add(seen, term)) {
        if (term->kind == TERM_APPLY)
            unite(parents, term, term->symbol);
        for (size_t i = 0; i < term->count; i++)
            if (link_symbols(parents, seen, term->operands[i]))
                unite(parents, term, term->operands[i]);
    }
    return g_hash_table_contains(parents, term);
}

static void draw_linked_facts_near(Problem *problem)
{
    g_autoptr(GHashTable) parents = table_new();
    g_autoptr(GHashTable) seen = table_new();
    g_autoptr(GPtrArray) facts = g_ptr_array_copy(problem->far, NULL, NULL);
    for (size_t i = 0; i < problem->near->len; i++) {
        link_symbols(parents, seen, terms_at(problem->near, i));
        unite(parents, terms_at(problem->near, i), problem);
    }
    for (size_t i = 0; i < facts->len; i++)
        link_symbols(parents, seen, terms_at(facts, i));
    g_ptr_array_set_size(problem->far, 0);
    for (size_t i = 0; i < facts->len; i++) {
        bool is_near = class_of(parents, terms_at(facts, i)) == class_of(parents, problem);
        terms_add(is_near ? problem->near : problem->far, terms_at(facts, i));
    }
}

Problem problem_new(Arena *arena, const Terms *facts, Term *goal)
{
    Problem problem = {arena_list(arena), arena_list(arena), table_in(terms_arena()), false};
    collect_conjuncts(term_not(goal), problem.near);
    for (size_t i = 0; i < facts->len; i++)
        collect_conjuncts(terms_at(facts, i), problem.far);
    for (int pass = 0; pass < MOST_PASSES && !problem.is_absurd; pass++)
        if (!simplify_once(&problem))
            break;
    draw_linked_facts_near(&problem);
    return problem;
}

Term *problem_translate(const Problem *problem, Term *term)
{
    g_autoptr(GHashTable) images = table_new();
    return rewritten(term, &(Rules){.rules = problem->definitions, .images = images});
}
