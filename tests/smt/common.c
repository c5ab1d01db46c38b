#include "tests/smt/common.h"

#include <stdio.h>

Term *m, *n, *t, *x, *y, *a, *b, *vs, *ws, *i, *k;

void start(void)
{
    terms_reset();
    m = term_fresh("m", sort_int());
    n = term_fresh("n", sort_int());
    t = term_fresh("t", sort_int());
    x = term_fresh("x", sort_real());
    y = term_fresh("y", sort_real());
    a = term_fresh("a", sort_bool());
    b = term_fresh("b", sort_bool());
    vs = term_fresh("vs", sort_list(sort_int()));
    ws = term_fresh("ws", sort_list(sort_int()));
    i = term_fresh("i", sort_int());
    k = term_fresh("k", sort_int());
}

Term *fraction(long above, long below)
{
    return term_divide(term_int(above), term_int(below));
}

Term *plus(Term *number, long constant)
{
    return term_add(number, term_int(constant));
}

Term *times(long constant, Term *number)
{
    return term_mul(term_int(constant), number);
}

Term *one_if(Term *condition)
{
    return term_ite(condition, term_int(1), term_int(0));
}

Term *with(Term *term, Term *symbol, Term *value)
{
    return term_substitute(term, 1, &symbol, &value);
}

typedef struct {
    TermKind kind;
    size_t count;
} KindCount;

static bool tally(Term *term, void *data)
{
    KindCount *census = data;
    census->count += term->kind == census->kind;
    return true;
}

size_t count_kind(Term *term, TermKind kind)
{
    KindCount census = {kind, 0};
    term_visit(term, tally, &census);
    return census.count;
}

static bool report(bool holds, Term *actual, const char *expected)
{
    if (!holds)
        (void)fprintf(stderr, "expected: %s\n  actual: %s\n", expected, term_text(actual));
    return holds;
}

bool is_same(Term *actual, Term *expected)
{
    return actual == expected || report(false, actual, term_text(expected));
}

bool has_text(Term *term, const char *expected)
{
    return report(strcmp(term_text(term), expected) == 0, term, expected);
}

int main(void)
{
    int status = run_suites((Suite[]){{"numbers", number_tests},
                                      {"structures", structure_tests},
                                      {"sums", sum_tests},
                                      {"sizes", size_tests},
                                      {"text", text_tests},
                                      {0}});
    terms_reset();
    return status;
}
