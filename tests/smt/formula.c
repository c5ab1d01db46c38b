/* Making random formulas, and their terms. */
#include "tests/smt/formula.h"

World *world_new(guint32 seed)
{
    static const char *const names[FORMULA_TYPE_COUNT][VARIABLES_PER_TYPE] = {
        {"a", "b", "c"}, {"l", "m", "n"}, {"x", "y", "z"}, {"us", "vs", "ws"}, {"d", "e", "g"}};
    World *world = ARENA_NEW(terms_arena(), World);
    world->random = arena_adopt(terms_arena(), g_rand_new_with_seed(seed), (GDestroyNotify)g_rand_free);
    Sort *data = sort_data("data", 3);
    data->constructors[0] = (SortConstructor){"Nothing", 0, {NULL}};
    data->constructors[1] = (SortConstructor){"Just", 1, {sort_int()}};
    data->constructors[2] = (SortConstructor){"Both", 2, {sort_int(), sort_bool()}};
    const Sort *sorts[] = {sort_bool(), sort_int(), sort_real(), sort_list(sort_int()), data};
    for (size_t type = 0; type < FORMULA_TYPE_COUNT; type++) {
        world->sorts[type] = sorts[type];
        for (size_t i = 0; i < VARIABLES_PER_TYPE; i++)
            world->variables[type][i] = term_fresh(names[type][i], sorts[type]);
    }
    world->function = symbol_fresh("f", sort_int(), 1, &sorts[OF_INT]);
    return world;
}

/* Operands are letters: b, i, r, l and d for the types, s for a small int, p for a place near an index,
 * and B, I and R for the body of a binder. */
typedef struct {
    FormulaType type;
    FormulaKind kind;
    const char *operands;
} Rule;

static const Rule rules[] = {
    {OF_BOOL, FORMULA_NOT, "b"},        {OF_BOOL, FORMULA_AND, "bb"},     {OF_BOOL, FORMULA_OR, "bb"},
    {OF_BOOL, FORMULA_ITE, "bbb"},      {OF_BOOL, FORMULA_EQUAL, "bb"},   {OF_BOOL, FORMULA_EQUAL, "ii"},
    {OF_BOOL, FORMULA_EQUAL, "pp"},     {OF_BOOL, FORMULA_EQUAL, "rr"},   {OF_BOOL, FORMULA_EQUAL, "ll"},
    {OF_BOOL, FORMULA_EQUAL, "dd"},     {OF_BOOL, FORMULA_AT_MOST, "ii"}, {OF_BOOL, FORMULA_AT_MOST, "pi"},
    {OF_BOOL, FORMULA_AT_MOST, "rr"},   {OF_BOOL, FORMULA_LESS, "pp"},    {OF_BOOL, FORMULA_LESS, "pr"},
    {OF_BOOL, FORMULA_LESS, "ir"},      {OF_BOOL, FORMULA_IS, "d"},       {OF_BOOL, FORMULA_FORALL, "ppB"},
    {OF_INT, FORMULA_ITE, "bii"},       {OF_INT, FORMULA_ITE, "bss"},     {OF_INT, FORMULA_ADD, "ii"},
    {OF_INT, FORMULA_SUB, "ii"},        {OF_INT, FORMULA_MUL, "ii"},      {OF_INT, FORMULA_MUL, "si"},
    {OF_INT, FORMULA_MUL, "pi"},        {OF_INT, FORMULA_DIV, "ii"},      {OF_INT, FORMULA_DIV, "is"},
    {OF_INT, FORMULA_MOD, "ii"},        {OF_INT, FORMULA_MOD, "is"},      {OF_INT, FORMULA_FLOOR, "r"},
    {OF_INT, FORMULA_MIN, "ii"},        {OF_INT, FORMULA_MAX, "ii"},      {OF_INT, FORMULA_MAX, "si"},
    {OF_INT, FORMULA_POWER, "sp"},      {OF_INT, FORMULA_POWER, "is"},    {OF_INT, FORMULA_FIELD, "d"},
    {OF_INT, FORMULA_LENGTH, "l"},      {OF_INT, FORMULA_ITEM, "lp"},     {OF_INT, FORMULA_ITEM, "li"},
    {OF_INT, FORMULA_FUNCTION, "p"},    {OF_INT, FORMULA_SUM, "ppI"},     {OF_INT, FORMULA_SUM, "siI"},
    {OF_REAL, FORMULA_ITE, "brr"},      {OF_REAL, FORMULA_ADD, "rr"},     {OF_REAL, FORMULA_SUB, "ri"},
    {OF_REAL, FORMULA_MUL, "rr"},       {OF_REAL, FORMULA_MUL, "pr"},     {OF_REAL, FORMULA_DIVIDE, "rr"},
    {OF_REAL, FORMULA_DIVIDE, "ii"},    {OF_REAL, FORMULA_DIVIDE, "ip"},  {OF_REAL, FORMULA_MIN, "rr"},
    {OF_REAL, FORMULA_MAX, "sr"},       {OF_REAL, FORMULA_POWER, "rp"},   {OF_REAL, FORMULA_HARMONIC, "p"},
    {OF_REAL, FORMULA_HARMONIC, "i"},   {OF_REAL, FORMULA_SUM, "ppR"},    {OF_LIST, FORMULA_ITE, "bll"},
    {OF_LIST, FORMULA_LIST, "i"},       {OF_LIST, FORMULA_LIST, "isi"},   {OF_LIST, FORMULA_APPEND, "ll"},
    {OF_LIST, FORMULA_SLICE, "lpp"},    {OF_LIST, FORMULA_SLICE, "lsi"},  {OF_LIST, FORMULA_UPDATE, "lpi"},
    {OF_LIST, FORMULA_TABULATE, "0pI"}, {OF_DATA, FORMULA_ITE, "bdd"},    {OF_DATA, FORMULA_CONSTRUCT, "i"},
    {OF_DATA, FORMULA_CONSTRUCT, "ib"},
};

typedef struct {
    World *world;
    int depth;
    long binders;
} FormulaPlace;

static long pick(FormulaPlace place, long from, long to)
{
    return g_rand_int_range(place.world->random, (gint32)from, (gint32)to);
}

static Formula *keep(struct Formula formula)
{
    return arena_copy(terms_arena(), &formula, sizeof formula);
}

static Formula *constant(FormulaType type, long value)
{
    return keep((struct Formula){.kind = FORMULA_CONSTANT, .type = type, .constant = value});
}

static Formula *leaf(FormulaPlace place, FormulaType type)
{
    if ((type == OF_INT || type == OF_REAL) && place.binders && pick(place, 0, 5) < 2)
        return keep((struct Formula){
            .kind = FORMULA_INDEX, .type = OF_INT, .constant = pick(place, 0, place.binders)});
    if (pick(place, 0, 4))
        return keep((struct Formula){
            .kind = FORMULA_VARIABLE, .type = type, .constant = pick(place, 0, VARIABLES_PER_TYPE)});
    if (type == OF_LIST || type == OF_DATA)
        return keep(
            (struct Formula){.kind = type == OF_LIST ? FORMULA_LIST : FORMULA_CONSTRUCT, .type = type});
    return constant(type, type == OF_BOOL ? pick(place, 0, 2) : pick(place, -3, 5));
}

static Formula *near_index(FormulaPlace place)
{
    struct Formula sum = {.kind = pick(place, 0, 2) ? FORMULA_ADD : FORMULA_SUB, .type = OF_INT, .count = 2};
    sum.operands[0] = leaf(place, OF_INT);
    sum.operands[1] = leaf(place, OF_INT);
    return pick(place, 0, 2) ? sum.operands[0] : keep(sum);
}

static Formula *grow(FormulaPlace place, FormulaType type);

static Formula *operand(FormulaPlace place, char letter)
{
    static const char types[] = "birld";
    if (letter == 's' || letter == '0')
        return constant(OF_INT, letter == 's' ? pick(place, -2, 5) : 0);
    if (letter == 'p')
        return near_index(place);
    place.depth--;
    place.binders += g_ascii_isupper(letter);
    return grow(place, (FormulaType)(strchr(types, g_ascii_tolower(letter)) - types));
}

static bool binds(FormulaKind kind)
{
    return kind == FORMULA_FORALL || kind == FORMULA_SUM || kind == FORMULA_TABULATE;
}

static Formula *apply_rule(FormulaPlace place, const Rule *rule)
{
    struct Formula formula = {.kind = rule->kind, .type = rule->type, .count = strlen(rule->operands)};
    formula.constant = binds(rule->kind) ? place.binders : pick(place, rule->kind == FORMULA_FIELD, 3);
    for (size_t i = 0; i < formula.count; i++)
        formula.operands[i] = operand(place, rule->operands[i]);
    return keep(formula);
}

static Formula *grow(FormulaPlace place, FormulaType type)
{
    if (place.depth <= 0 || pick(place, 0, 7) == 0)
        return leaf(place, type);
    for (;;) {
        const Rule *rule = &rules[pick(place, 0, G_N_ELEMENTS(rules))];
        if (rule->type == type && (!binds(rule->kind) || place.binders < MOST_NESTED_BINDERS))
            return apply_rule(place, rule);
    }
}

Formula *formula_random(World *world, FormulaType type, int depth)
{
    return grow((FormulaPlace){world, depth, 0}, type);
}

Formula *formula_random_sum(World *world, int depth)
{
    FormulaPlace place = {world, depth, 0};
    return apply_rule(place, &(Rule){OF_REAL, FORMULA_SUM, pick(place, 0, 2) ? "ppR" : "ppI"});
}

typedef struct {
    const World *world;
    Term *indices[MOST_NESTED_BINDERS];
} IndexScope;

static Term *constant_term(Formula *formula)
{
    if (formula->type == OF_BOOL)
        return term_bool(formula->constant);
    Term *whole = term_int(formula->constant);
    return formula->type == OF_INT ? whole : term_divide(whole, term_int(3));
}

static Term *construct(const IndexScope *scope, Formula *formula, Term *const *of)
{
    static Term *(*const binary[])(Term *, Term *) = {
        [FORMULA_AND] = term_and,         [FORMULA_OR] = term_or,       [FORMULA_EQUAL] = term_equal,
        [FORMULA_AT_MOST] = term_at_most, [FORMULA_LESS] = term_less,   [FORMULA_ADD] = term_add,
        [FORMULA_SUB] = term_sub,         [FORMULA_MUL] = term_mul,     [FORMULA_DIVIDE] = term_divide,
        [FORMULA_DIV] = term_div,         [FORMULA_MOD] = term_mod,     [FORMULA_MIN] = term_min,
        [FORMULA_MAX] = term_max,         [FORMULA_POWER] = term_power, [FORMULA_APPEND] = term_append,
        [FORMULA_ITEM] = term_item};
    static Term *(*const unary[])(Term *) = {[FORMULA_NOT] = term_not,
                                             [FORMULA_FLOOR] = term_floor,
                                             [FORMULA_HARMONIC] = term_harmonic,
                                             [FORMULA_LENGTH] = term_length};
    static Term *(*const ternary[])(Term *, Term *, Term *) = {
        [FORMULA_ITE] = term_ite, [FORMULA_SLICE] = term_slice, [FORMULA_UPDATE] = term_update};
    const World *world = scope->world;
    switch (formula->kind) {
    case FORMULA_CONSTANT:
        return constant_term(formula);
    case FORMULA_VARIABLE:
        return world->variables[formula->type][formula->constant];
    case FORMULA_INDEX:
        return scope->indices[formula->constant];
    case FORMULA_FUNCTION:
        return term_apply(world->function, of);
    case FORMULA_CONSTRUCT:
        return term_construct(world->sorts[OF_DATA], formula->count, of);
    case FORMULA_IS:
        return term_is(of[0], formula->constant);
    case FORMULA_FIELD:
        return term_field(of[0], formula->constant, 0);
    case FORMULA_LIST:
        return term_list(sort_int(), formula->count, of);
    case FORMULA_FORALL:
        return term_forall(scope->indices[formula->constant], of[0], of[1], of[2]);
    case FORMULA_SUM:
        return term_sum(scope->indices[formula->constant], of[0], of[1], of[2]);
    case FORMULA_TABULATE:
        return term_tabulate(sort_int(), scope->indices[formula->constant], of[1], of[2]);
    case FORMULA_NOT:
    case FORMULA_FLOOR:
    case FORMULA_HARMONIC:
    case FORMULA_LENGTH:
        return unary[formula->kind](of[0]);
    case FORMULA_ITE:
    case FORMULA_SLICE:
    case FORMULA_UPDATE:
        return ternary[formula->kind](of[0], of[1], of[2]);
    case FORMULA_AND:
    case FORMULA_OR:
    case FORMULA_EQUAL:
    case FORMULA_AT_MOST:
    case FORMULA_LESS:
    case FORMULA_ADD:
    case FORMULA_SUB:
    case FORMULA_MUL:
    case FORMULA_DIVIDE:
    case FORMULA_DIV:
    case FORMULA_MOD:
    case FORMULA_MIN:
    case FORMULA_MAX:
    case FORMULA_POWER:
    case FORMULA_APPEND:
    case FORMULA_ITEM:
        break;
    }
    return binary[formula->kind](of[0], of[1]);
}

static Term *translate(IndexScope scope, Formula *formula)
{
    Term *operands[3] = {NULL};
    if (binds(formula->kind))
        scope.indices[formula->constant] = term_fresh("k", sort_int());
    for (size_t i = 0; i < formula->count; i++)
        operands[i] = translate(scope, formula->operands[i]);
    return construct(&scope, formula, operands);
}

Term *formula_term(const World *world, Formula *formula)
{
    return translate((IndexScope){.world = world}, formula);
}
