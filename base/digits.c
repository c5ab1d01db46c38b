#include "base/digits.h"

bool parse_digits(const char *text, uint64_t most, uint64_t *number)
{
    uint64_t value = 0;
    do {
        if (*text < '0' || *text > '9' || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, *text - '0', &value) || value > most)
            return false;
    } while (*++text);
    *number = value;
    return true;
}
