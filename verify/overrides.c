#include "verify/overrides.h"

#include <string.h>

/* A natural or decimal number, as in 2, 0.25 or 1e-3. */
static bool parse_decimal(mpq_ptr value, const char *text)
{
    g_autoptr(GRegex) form =
        g_regex_new("^(?=\\.?[0-9])([0-9]*)\\.?([0-9]*)(?:[eE]([-+]?[0-9]{1,3}))?$", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return false;
    g_auto(GStrv) fields = g_match_info_fetch_all(match);
    g_autofree char *digits = g_strconcat(fields[1], fields[2], NULL);
    gint64 shift = (fields[3] ? g_ascii_strtoll(fields[3], NULL, 10) : 0) - (gint64)strlen(fields[2]);
    mpz_set_str(mpq_numref(value), digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)ABS(shift));
    if (shift > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    return true;
}

mpq_srcptr price_from_text(Arena *arena, const char *text)
{
    g_autofree char *price = g_strndup(text, strcspn(text, ","));
    g_auto(GStrv) fields = g_strsplit(price, "/", 2);
    mpq_ptr value = arena_rational(arena), divisor = arena_rational(arena);
    if (!fields[0] || !parse_decimal(value, g_strstrip(fields[0])))
        return NULL;
    if (!parse_decimal(divisor, fields[1] ? g_strstrip(fields[1]) : "1") || mpq_sgn(divisor) == 0)
        return NULL;
    mpq_div(value, value, divisor);
    return value;
}

void costs_apply(const CostOverrides *overrides, Program *program)
{
    Reporter reporter = {.arena = program->arena, .diagnostics = program->diagnostics};
    for (int event = 0; event < EVENT_COUNT; event++) {
        const char *text = overrides->of[event];
        mpq_srcptr price = text ? price_from_text(program->arena, text) : NULL;
        if (price)
            program->prices.of[event] = price;
        else if (text)
            report_error(&reporter, CODE_SYNTAX, (Span){0}, "`%s` is no price for `%s`", text,
                         event_name(event));
    }
}
