#include "cli/json.h"

#include <glib.h>
#include <math.h>

enum { REPORT_VERSION = 1, SIGNIFICANT_DIGITS = 15 };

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
    return json_real(round(seconds * G_USEC_PER_SEC) / G_USEC_PER_SEC);
}

json_t *json_report_new(void)
{
    return json_pack("{si}", "version", REPORT_VERSION);
}

void json_report_print(json_t *report)
{
    json_dumpf(report, stdout, JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS));
    putchar('\n');
    json_decref(report);
}
