/* What the commands need beyond Jansson. */
#ifndef PURSE_CLI_JSON_H
#define PURSE_CLI_JSON_H

#include <jansson.h>
#include <stdint.h>

/* A string of any bytes: those that are not UTF-8 become U+FFFD. NULL gives null. */
json_t *json_text(const char *text);

/* Does nothing if `text` is NULL. */
void json_set_text(json_t *object, const char *key, const char *text);

/* Sets "path" and, for a name that is not UTF-8, "path_bytes": the exact name, percent-encoded. */
void json_set_path(json_t *object, const char *path);

/* The exact name that json_set_path was given, or NULL; free it. */
char *json_get_path(const json_t *object);

/* A number, or a string of digits beyond 2^53, where readers that use doubles would round it. */
json_t *json_natural(uint64_t number);

/* NULL unless the member is a string. */
const char *json_get_text(const json_t *object, const char *key);

/* 0 unless the member is a number. */
double json_get_number(const json_t *object, const char *key);

/* A duration, rounded to microseconds. */
json_t *json_seconds(double seconds);

/* An object that holds the "version" of the format. */
json_t *json_report_new(void);

/* Prints the report on standard output, in ASCII, and frees it. */
void json_report_print(json_t *report);

#endif
