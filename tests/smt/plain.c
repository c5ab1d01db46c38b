#include "tests/smt/plain.h"

enum { MOST_STEPS = 60, MOST_BITS = 4000 };

Plain *plain_number(mpq_srcptr value)
{
    return arena_copy(terms_arena(), &(struct Plain){.number = value}, sizeof(Plain));
}

static mpq_ptr fraction(long above, unsigned long below)
{
    mpq_ptr value = arena_rational(terms_arena());
    mpq_set_si(value, above, below);
    mpq_canonicalize(value);
    return value;
}

Plain *plain_int(long value)
{
    return plain_number(fraction(value, 1));
}

Plain *plain_compound(long tag, size_t count, Plain *const *items)
{
    struct Plain value = {fraction(tag, 1), count, arena_copy(terms_arena(), items, count * sizeof(Plain *))};
    return arena_copy(terms_arena(), &value, sizeof value);
}

/* Far values count as merely large. */
long plain_long(Plain *value)
{
    double approximate = mpq_get_d(value->number);
    return (long)CLAMP(approximate, -1e15, 1e15);
}

bool plain_equal(Plain *a, Plain *b)
{
    bool is_equal = mpq_equal(a->number, b->number) && a->count == b->count;
    for (size_t i = 0; is_equal && i < a->count; i++)
        is_equal = plain_equal(a->items[i], b->items[i]);
    return is_equal;
}

static Plain *compute(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Plain *a, Plain *b)
{
    mpq_ptr result = fraction(0, 1);
    operation(result, a->number, b->number);
    return plain_number(result);
}

static Plain *divide(Plain *a, Plain *b)
{
    return mpq_sgn(b->number) ? compute(mpq_div, a, b) : b;
}

static Plain *round_down(Plain *a)
{
    mpq_ptr result = fraction(0, 1);
    mpz_fdiv_q(mpq_numref(result), mpq_numref(a->number), mpq_denref(a->number));
    return plain_number(result);
}

static Plain *modulo(Plain *a, Plain *b)
{
    mpq_ptr result = fraction(0, 1);
    if (mpq_sgn(b->number))
        mpz_mod(mpq_numref(result), mpq_numref(a->number), mpq_numref(b->number));
    return plain_number(result);
}

static Plain *power(Plain *base, long exponent)
{
    if (exponent > MOST_STEPS || mpz_sizeinbase(mpq_numref(base->number), 2) > MOST_BITS)
        return NULL;
    return exponent <= 0 ? plain_int(1) : compute(mpq_mul, base, power(base, exponent - 1));
}

static Plain *harmonic(long n)
{
    if (n > MOST_STEPS)
        return NULL;
    return n <= 0 ? plain_int(0) : compute(mpq_add, plain_number(fraction(1, n)), harmonic(n - 1));
}

/* Some small int that depends on the value alone. */
static long scramble(long salt, Plain *value)
{
    long hash = salt * 5 + (long)mpz_fdiv_ui(mpq_numref(value->number), 101) * 37 + (long)value->count;
    for (size_t i = 0; i < value->count; i++)
        hash = scramble(hash, value->items[i]);
    return hash * hash % 103 % 9 - 3;
}

static bool is_inside(Plain *list, Plain *index)
{
    return 0 <= plain_long(index) && plain_long(index) < (long)list->count;
}

static Plain *append(Plain *a, Plain *b)
{
    Plain **items = ARENA_ARRAY(terms_arena(), Plain *, a->count + b->count);
    for (size_t i = 0; i < a->count + b->count; i++)
        items[i] = i < a->count ? a->items[i] : b->items[i - a->count];
    return plain_compound(0, a->count + b->count, items);
}

static Plain *slice(Plain *list, long from, long to)
{
    from = CLAMP(from, 0, (long)list->count);
    to = CLAMP(to, from, (long)list->count);
    return plain_compound(0, to - from, list->items + from);
}

static Plain *update(Plain *list, Plain *index, Plain *item)
{
    Plain *copy = plain_compound(0, list->count, list->items);
    if (is_inside(list, index))
        copy->items[plain_long(index)] = item;
    return copy;
}

static Plain *field(Plain *data, long tag, long salt)
{
    return plain_long(data) == tag ? data->items[0] : plain_int(scramble(salt + tag, data));
}

Plain *plain_apply(FormulaKind kind, long constant, size_t count, Plain *const *operands, long salt)
{
    for (size_t i = 0; i < count; i++)
        if (!operands[i])
            return NULL;
    Plain *zero = plain_int(0);
    Plain *a = count > 0 ? operands[0] : zero;
    Plain *b = count > 1 ? operands[1] : zero;
    Plain *c = count > 2 ? operands[2] : zero;
    int order = mpq_cmp(a->number, b->number);
    switch (kind) {
    case FORMULA_FUNCTION:
        return plain_int(scramble(salt, a));
    case FORMULA_NOT:
        return plain_int(!plain_long(a));
    case FORMULA_ITE:
        return plain_long(a) ? b : c;
    case FORMULA_EQUAL:
        return plain_int(plain_equal(a, b));
    case FORMULA_AT_MOST:
        return plain_int(order <= 0);
    case FORMULA_LESS:
        return plain_int(order < 0);
    case FORMULA_ADD:
        return compute(mpq_add, a, b);
    case FORMULA_SUB:
        return compute(mpq_sub, a, b);
    case FORMULA_MUL:
        return compute(mpq_mul, a, b);
    case FORMULA_DIVIDE:
        return divide(a, b);
    case FORMULA_DIV:
        return divide(compute(mpq_sub, a, modulo(a, b)), b);
    case FORMULA_MOD:
        return modulo(a, b);
    case FORMULA_FLOOR:
        return round_down(a);
    case FORMULA_AND:
    case FORMULA_MIN:
        return order <= 0 ? a : b;
    case FORMULA_OR:
    case FORMULA_MAX:
        return order <= 0 ? b : a;
    case FORMULA_POWER:
        return power(a, plain_long(b));
    case FORMULA_HARMONIC:
        return harmonic(plain_long(a));
    case FORMULA_CONSTRUCT:
        return plain_compound((long)count, count, operands);
    case FORMULA_IS:
        return plain_int(plain_long(a) == constant);
    case FORMULA_FIELD:
        return field(a, constant, salt);
    case FORMULA_LIST:
        return plain_compound(0, count, operands);
    case FORMULA_APPEND:
        return append(a, b);
    case FORMULA_SLICE:
        return slice(a, plain_long(b), plain_long(c));
    case FORMULA_UPDATE:
        return update(a, b, c);
    case FORMULA_LENGTH:
        return plain_int((long)a->count);
    case FORMULA_ITEM:
        return is_inside(a, b) ? a->items[plain_long(b)] : plain_int(scramble(scramble(salt, a), b));
    case FORMULA_CONSTANT:
    case FORMULA_VARIABLE:
    case FORMULA_INDEX:
    case FORMULA_FORALL:
    case FORMULA_SUM:
    case FORMULA_TABULATE:
        break;
    }
    return NULL;
}

Plain *plain_bind(FormulaKind kind, Plain *from, Plain *to, PlainBody body, void *data)
{
    if (!from || !to || labs(plain_long(from)) > G_MAXINT || plain_long(to) - plain_long(from) > MOST_STEPS)
        return NULL;
    Plain *items[MOST_STEPS];
    size_t count = 0;
    Plain *result = plain_int(kind == FORMULA_FORALL);
    for (long i = plain_long(from); result && i < plain_long(to); i++) {
        items[count] = body(i, data);
        Plain *pair[] = {result, items[count++]};
        result = plain_apply(kind == FORMULA_FORALL ? FORMULA_AND : FORMULA_ADD, 0, 2, pair, 0);
    }
    return result && kind == FORMULA_TABULATE ? plain_compound(0, count, items) : result;
}

static Plain *random_value(GRand *random, FormulaType type)
{
    Plain *items[4];
    size_t count = g_rand_int_range(random, 0, type == OF_LIST ? 5 : 3);
    switch (type) {
    case OF_BOOL:
        return plain_int(g_rand_boolean(random));
    case OF_INT:
        return plain_int(g_rand_int_range(random, -3, 7));
    case OF_REAL:
        return plain_number(fraction(g_rand_int_range(random, -4, 7), count + 1));
    case OF_LIST:
    case OF_DATA:
        break;
    }
    for (size_t i = 0; i < count; i++)
        items[i] = random_value(random, type == OF_DATA && i == 1 ? OF_BOOL : OF_INT);
    return plain_compound(type == OF_DATA ? (long)count : 0, count, items);
}

PlainValuation valuation_random(World *world)
{
    PlainValuation valuation = {.salt = g_rand_int_range(world->random, 0, 100)};
    for (FormulaType type = 0; type <= OF_DATA; type++)
        for (size_t i = 0; i < VARIABLES_PER_TYPE; i++)
            valuation.variables[type][i] = random_value(world->random, type);
    return valuation;
}

Term *plain_term(const World *world, FormulaType type, Plain *value)
{
    if (type == OF_BOOL)
        return term_bool(plain_long(value));
    if (type == OF_INT || type == OF_REAL)
        return term_number(value->number);
    g_autofree Term **items = g_new(Term *, value->count);
    for (size_t i = 0; i < value->count; i++)
        items[i] = plain_term(world, type == OF_DATA && i == 1 ? OF_BOOL : OF_INT, value->items[i]);
    return type == OF_LIST ? term_list(sort_int(), value->count, items)
                           : term_construct(world->sorts[OF_DATA], value->count, items);
}
