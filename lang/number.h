/* Decimal numerals, read exactly. */
#ifndef PURSE_LANG_NUMBER_H
#define PURSE_LANG_NUMBER_H

#include "lang/diagnostic.h"

enum { DIGIT_LIMIT = 10000 };

/* The value of the numeral in `span`, such as 12, 0.25 or 1e-3. One that would take more than DIGIT_LIMIT
 * digits to write out is reported, and read as 0. */
mpq_srcptr read_numeral(Reporter *reporter, Span span);

/* Whether it is an int: it has neither a point nor an exponent. */
bool is_whole_numeral(Span span);

#endif
