/* The values of formulas and of terms. No constructor of terms is called. */
#include "tests/smt/plain.h"

enum { MOST_TAGS = 16 };

typedef struct {
    const PlainValuation *valuation;
    Formula *binder;
    long indices[MOST_NESTED_BINDERS];
} FormulaScope;

static Plain *evaluate_formula(FormulaScope scope, Formula *formula);

static Plain *formula_body(long index, void *data)
{
    FormulaScope scope = *(FormulaScope *)data;
    scope.indices[scope.binder->constant] = index;
    return evaluate_formula(scope, scope.binder->operands[2]);
}

static Plain *evaluate_formula(FormulaScope scope, Formula *formula)
{
    FormulaKind kind = formula->kind;
    if (kind == FORMULA_VARIABLE)
        return scope.valuation->variables[formula->type][formula->constant];
    if (kind == FORMULA_INDEX)
        return plain_int(scope.indices[formula->constant]);
    if (kind == FORMULA_CONSTANT) {
        Plain *parts[] = {plain_int(formula->constant), plain_int(formula->type == OF_REAL ? 3 : 1)};
        return plain_apply(FORMULA_DIVIDE, 0, 2, parts, 0);
    }
    bool binds = kind == FORMULA_FORALL || kind == FORMULA_SUM || kind == FORMULA_TABULATE;
    Plain *operands[3] = {NULL};
    for (size_t i = 0; i < formula->count - binds; i++)
        operands[i] = evaluate_formula(scope, formula->operands[i]);
    scope.binder = formula;
    return binds ? plain_bind(kind, operands[0], operands[1], formula_body, &scope)
                 : plain_apply(kind, formula->constant, formula->count, operands, scope.valuation->salt);
}

Plain *formula_value(Formula *formula, const PlainValuation *valuation)
{
    return evaluate_formula((FormulaScope){.valuation = valuation}, formula);
}

typedef struct {
    const World *world;
    const PlainValuation *valuation;
    Term *binder;
    long indices[MOST_TAGS];
    GHashTable *values;
} TermScope;

static Plain *evaluate_term(const TermScope *scope, Term *term);

static Plain *evaluate_afresh(TermScope scope, Term *term)
{
    g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
    scope.values = values;
    return evaluate_term(&scope, term);
}

static Plain *term_body(long index, void *data)
{
    TermScope scope = *(TermScope *)data;
    scope.indices[scope.binder->tag] = index;
    return evaluate_afresh(scope, scope.binder->operands[2]);
}

static Plain *evaluate_binder(TermScope scope, FormulaKind kind, Term *binder)
{
    scope.binder = binder;
    Plain *from = evaluate_term(&scope, binder->operands[0]);
    return plain_bind(kind, from, evaluate_term(&scope, binder->operands[1]), term_body, &scope);
}

static Plain *combine(FormulaKind kind, Plain *a, Plain *b)
{
    return plain_apply(kind, 0, 2, (Plain *[]){a, b}, 0);
}

static Plain *fold(const TermScope *scope, FormulaKind kind, Plain *start, Term *term)
{
    for (size_t i = 0; i < term->count; i++) {
        Plain *operand = evaluate_term(scope, term->operands[i]);
        if (term->coefficients)
            operand = combine(FORMULA_MUL, plain_number(term->coefficients[i]), operand);
        start = combine(kind, start, operand);
    }
    return start;
}

static Plain *apply(const TermScope *scope, FormulaKind kind, Term *term)
{
    g_autofree Plain **operands = g_new(Plain *, term->count);
    for (size_t i = 0; i < term->count; i++)
        operands[i] = evaluate_term(scope, term->operands[i]);
    return plain_apply(kind, term->tag, term->count, operands, scope->valuation->salt);
}

static Plain *evaluate_symbol(const TermScope *scope, Term *term)
{
    for (size_t type = 0; type < FORMULA_TYPE_COUNT; type++)
        for (size_t i = 0; i < VARIABLES_PER_TYPE; i++)
            if (scope->world->variables[type][i] == term)
                return scope->valuation->variables[type][i];
    g_assert_true(term->symbol == scope->world->function);
    return apply(scope, FORMULA_FUNCTION, term);
}

static Plain *evaluate_ite(const TermScope *scope, Term *ite)
{
    Plain *condition = evaluate_term(scope, ite->operands[0]);
    return condition ? evaluate_term(scope, ite->operands[plain_long(condition) ? 1 : 2]) : NULL;
}

static Plain *evaluate_form(const TermScope *scope, Term *term)
{
    static const FormulaKind namesakes[] = {[TERM_NOT] = FORMULA_NOT,
                                            [TERM_EQUAL] = FORMULA_EQUAL,
                                            [TERM_IS_ZERO] = FORMULA_EQUAL,
                                            [TERM_DIV] = FORMULA_DIV,
                                            [TERM_AT_MOST_ZERO] = FORMULA_AT_MOST,
                                            [TERM_FLOOR] = FORMULA_FLOOR,
                                            [TERM_POWER] = FORMULA_POWER,
                                            [TERM_HARMONIC] = FORMULA_HARMONIC,
                                            [TERM_IS] = FORMULA_IS,
                                            [TERM_CONSTRUCT] = FORMULA_CONSTRUCT,
                                            [TERM_FIELD] = FORMULA_FIELD,
                                            [TERM_LIST] = FORMULA_LIST,
                                            [TERM_LENGTH] = FORMULA_LENGTH,
                                            [TERM_ITEM] = FORMULA_ITEM,
                                            [TERM_FORALL] = FORMULA_FORALL,
                                            [TERM_SUM] = FORMULA_SUM,
                                            [TERM_TABULATE] = FORMULA_TABULATE};
    switch (term->kind) {
    case TERM_TRUE:
    case TERM_AND:
        return fold(scope, FORMULA_AND, plain_int(1), term);
    case TERM_FALSE:
    case TERM_OR:
        return fold(scope, FORMULA_OR, plain_int(0), term);
    case TERM_NUMBER:
    case TERM_POLYNOMIAL:
        return fold(scope, FORMULA_ADD, plain_number(term->number), term);
    case TERM_PRODUCT:
        return fold(scope, FORMULA_MUL, plain_int(1), term);
    case TERM_INVERSE:
        return fold(scope, FORMULA_DIVIDE, plain_int(1), term);
    case TERM_ITE:
        return evaluate_ite(scope, term);
    case TERM_APPLY:
        return evaluate_symbol(scope, term);
    case TERM_BOUND:
        return plain_int(scope->indices[term->tag]);
    case TERM_FORALL:
    case TERM_SUM:
    case TERM_TABULATE:
        return evaluate_binder(*scope, namesakes[term->kind], term);
    case TERM_LN:
    case TERM_SQRT:
        return NULL;
    case TERM_NOT:
    case TERM_AT_MOST_ZERO:
    case TERM_IS_ZERO:
    case TERM_EQUAL:
    case TERM_DIV:
    case TERM_FLOOR:
    case TERM_POWER:
    case TERM_HARMONIC:
    case TERM_CONSTRUCT:
    case TERM_IS:
    case TERM_FIELD:
    case TERM_LIST:
    case TERM_LENGTH:
    case TERM_ITEM:
        break;
    }
    return apply(scope, namesakes[term->kind], term);
}

static Plain *evaluate_term(const TermScope *scope, Term *term)
{
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(scope->values, term, NULL, &known))
        return known;
    Plain *value = evaluate_form(scope, term);
    g_assert_true(!value || term->sort->kind != SORT_INT || mpz_cmp_ui(mpq_denref(value->number), 1) == 0);
    g_hash_table_insert(scope->values, (gpointer)term, (gpointer)value);
    return value;
}

Plain *plain_value(const World *world, Term *term, const PlainValuation *valuation)
{
    return evaluate_afresh((TermScope){.world = world, .valuation = valuation}, term);
}
