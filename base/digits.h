/* Whole numbers in options and in the system's files. */
#ifndef PURSE_BASE_DIGITS_H
#define PURSE_BASE_DIGITS_H

#include <stdbool.h>
#include <stdint.h>

/* Whether `text` is decimal digits alone, for a number of at most `most`. GLib's parser will not do: it
 * takes an errno that its own allocations leave behind for an overflow. */
bool parse_digits(const char *text, uint64_t most, uint64_t *number);

#endif
