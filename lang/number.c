#include "lang/number.h"

/* An exponent is capped far above the limit, so that sums of exponents and lengths cannot overflow. */
static long read_exponent(const char *text, const char *end)
{
    const long sign = *text == '-' ? -1 : 1, cap = 4L * SOURCE_SIZE_LIMIT;
    long exponent = 0;
    for (; text < end; text++)
        if (g_ascii_isdigit(*text))
            exponent = MIN(10 * exponent + (*text - '0'), cap);
    return sign * exponent;
}

mpq_srcptr read_numeral(Reporter *reporter, Span span)
{
    const char *text = span.source->text + span.start, *end = span.source->text + span.end;
    g_autoptr(GString) digits = g_string_new(NULL);
    long scale = 0;
    for (bool in_fraction = false; text < end && g_ascii_tolower(*text) != 'e'; text++) {
        scale -= in_fraction;
        if (*text == '.')
            in_fraction = true;
        else if (digits->len || *text != '0')
            g_string_append_c(digits, *text);
    }
    if (text < end)
        scale += read_exponent(text + 1, end);

    mpq_ptr value = arena_rational(reporter->arena);
    if ((long)digits->len + MAX(scale, 0) > DIGIT_LIMIT || -scale > DIGIT_LIMIT) {
        report_error(reporter, CODE_LIMIT, span, "this number has more than 10,000 digits");
    } else if (digits->len) {
        mpz_set_str(mpq_numref(value), digits->str, 10);
        mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)ABS(scale));
        if (scale > 0) {
            mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
            mpz_set_ui(mpq_denref(value), 1);
        }
        mpq_canonicalize(value);
    }
    return value;
}

bool is_whole_numeral(Span span)
{
    uint32_t at = span.start;
    while (at < span.end && g_ascii_isdigit(span.source->text[at]))
        at++;
    return at == span.end;
}
