#include "cli/json.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>

enum { REPORT_VERSION = 1 };

/* Beyond this, DBL_DIG digits lose whole units, and DBL_MAX would be rounded up to no double at all. */
static const double LARGE = 1e15;

json_t *json_text(const char *text)
{
    if (!text)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

void json_set_text(json_t *object, const char *key, const char *text)
{
    if (text)
        json_object_set_new(object, key, json_text(text));
}

void json_set_path(json_t *object, const char *path)
{
    json_set_text(object, "path", path);
    g_autofree char *exact = g_utf8_validate(path, -1, NULL) ? NULL : g_uri_escape_string(path, "/", FALSE);
    json_set_text(object, "path_bytes", exact);
}

char *json_get_path(const json_t *object)
{
    const char *exact = json_get_text(object, "path_bytes");
    return exact ? g_uri_unescape_string(exact, NULL) : g_strdup(json_get_text(object, "path"));
}

json_t *json_natural(uint64_t number)
{
    if (number <= (uint64_t)1 << DBL_MANT_DIG)
        return json_integer((json_int_t)number);
    return json_sprintf("%" G_GUINT64_FORMAT, number);
}

const char *json_get_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

double json_get_number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

json_t *json_seconds(double seconds)
{
    return json_real(round(CLAMP(seconds, 0, LARGE) * G_USEC_PER_SEC) / G_USEC_PER_SEC);
}

json_t *json_report_new(void)
{
    return json_pack("{si}", "version", REPORT_VERSION);
}

static bool has_large_real(json_t *value)
{
    const char *key = NULL;
    json_t *part = NULL;
    size_t index = 0;
    json_object_foreach (value, key, part)
        if (has_large_real(part))
            return true;
    json_array_foreach (value, index, part)
        if (has_large_real(part))
            return true;
    return fabs(json_real_value(value)) >= LARGE;
}

void json_report_print(json_t *report)
{
    int digits = has_large_real(report) ? DBL_DECIMAL_DIG : DBL_DIG;
    json_dumpf(report, stdout, JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(digits));
    putchar('\n');
    json_decref(report);
}
