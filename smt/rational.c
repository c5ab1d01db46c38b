#include "smt/rational.h"

#include <glib.h>
#include <stdint.h>
#include <string.h>

enum { SMALL_LIMIT = 1024, RECENT_COUNT = 1024 };

typedef void (*Operation)(mpq_ptr result, mpq_srcptr a, mpq_srcptr b);

typedef struct {
    Operation operation;
    Rational a, b, result;
} Recent;

static struct {
    GHashTable *all;
    mpq_t scratch;
    Rational small[2 * SMALL_LIMIT];
    Recent recent[RECENT_COUNT]; /* polynomials repeat the same few sums and products */
} rationals;

static guint hash_whole(mpz_srcptr value)
{
    uint64_t hash = mpz_sgn(value) < 0;
    for (size_t i = 0; i < mpz_size(value); i++)
        hash = (hash + mpz_getlimbn(value, (mp_size_t)i)) * 0x9E3779B97F4A7C15U;
    return (guint)(hash >> 32U);
}

static guint hash_rational(gconstpointer key)
{
    mpq_srcptr value = key;
    return hash_whole(mpq_numref(value)) + 31 * hash_whole(mpq_denref(value));
}

static gboolean same_rational(gconstpointer a, gconstpointer b)
{
    return mpq_equal(a, b);
}

static void free_rational(gpointer value)
{
    mpq_clear(value);
    g_free(value);
}

static void prepare(void)
{
    if (rationals.all)
        return;
    rationals.all = g_hash_table_new_full(hash_rational, same_rational, free_rational, NULL);
    mpq_init(rationals.scratch);
}

void rationals_reset(void)
{
    if (!rationals.all)
        return;
    g_hash_table_unref(rationals.all);
    mpq_clear(rationals.scratch);
    memset(&rationals, 0, sizeof rationals);
}

Rational rational_of(mpq_srcptr value)
{
    prepare();
    Rational known = g_hash_table_lookup(rationals.all, value);
    if (known)
        return known;
    mpq_ptr copy = g_malloc(sizeof(mpq_t));
    mpq_init(copy);
    mpq_set(copy, value);
    g_hash_table_add(rationals.all, copy);
    return copy;
}

Rational rational_of_whole(mpz_srcptr value)
{
    prepare();
    mpq_set_z(rationals.scratch, value);
    return rational_of(rationals.scratch);
}

Rational rational_int(long value)
{
    bool is_small = -SMALL_LIMIT <= value && value < SMALL_LIMIT;
    if (is_small && rationals.small[value + SMALL_LIMIT])
        return rationals.small[value + SMALL_LIMIT];
    prepare();
    mpq_set_si(rationals.scratch, value, 1);
    Rational result = rational_of(rationals.scratch);
    if (is_small)
        rationals.small[value + SMALL_LIMIT] = result;
    return result;
}

static Rational compute(Operation operation, Rational a, Rational b)
{
    uint64_t hash = ((uintptr_t)a * 3 + (uintptr_t)b + (uintptr_t)operation) * 0x9E3779B97F4A7C15U;
    Recent *recent = &rationals.recent[(hash >> 40U) % RECENT_COUNT];
    if (recent->operation != operation || recent->a != a || recent->b != b) {
        operation(rationals.scratch, a, b);
        *recent = (Recent){operation, a, b, rational_of(rationals.scratch)};
    }
    return recent->result;
}

Rational rational_add(Rational a, Rational b)
{
    return compute(mpq_add, a, b);
}

Rational rational_sub(Rational a, Rational b)
{
    return compute(mpq_sub, a, b);
}

Rational rational_mul(Rational a, Rational b)
{
    return compute(mpq_mul, a, b);
}

Rational rational_negate(Rational a)
{
    return rational_sub(rational_int(0), a);
}

Rational rational_abs(Rational a)
{
    return rational_sign(a) < 0 ? rational_negate(a) : a;
}

Rational rational_divide(Rational a, Rational b)
{
    return rational_sign(b) ? compute(mpq_div, a, b) : b;
}

Rational rational_inverse(Rational a)
{
    return rational_divide(rational_int(1), a);
}

static void set_floor(mpq_ptr result, mpq_srcptr a, mpq_srcptr unused)
{
    (void)unused;
    mpz_fdiv_q(mpq_numref(result), mpq_numref(a), mpq_denref(a));
    mpz_set_ui(mpq_denref(result), 1);
}

Rational rational_floor(Rational a)
{
    return rational_is_whole(a) ? a : compute(set_floor, a, a);
}

Rational rational_ceiling(Rational a)
{
    return rational_negate(rational_floor(rational_negate(a)));
}

static void set_gcd(mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    mpz_gcd(mpq_numref(result), mpq_numref(a), mpq_numref(b));
    mpz_lcm(mpq_denref(result), mpq_denref(a), mpq_denref(b));
}

Rational rational_gcd(Rational a, Rational b)
{
    return compute(set_gcd, a, b);
}

size_t rational_bits(Rational a)
{
    return mpz_sizeinbase(mpq_numref(a), 2) + mpz_sizeinbase(mpq_denref(a), 2);
}

int rational_compare(Rational a, Rational b)
{
    return a == b ? 0 : mpq_cmp(a, b);
}
