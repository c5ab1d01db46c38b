#include "smt/binder.h"
#include "smt/polynomial.h"

Term *term_sum(Term *index, Term *from, Term *to, Term *body)
{
    Range range = range_of(index, from, to);
    long width = 0;
    if (!term_depends_on(body, index))
        return term_mul(term_max(term_int(0), term_sub(range.to, range.from)), body);
    if (!range_is_listed(range, body, 20000, &width))
        return binder_close(TERM_SUM, body->sort, range, body);
    Total total = {0};
    for (long i = 0; i < width; i++)
        total_add(&total, rational_int(1), term_at(body, index, term_plus(range.from, i)));
    return total_finish(&total);
}
