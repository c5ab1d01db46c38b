/* Splitting a sum at the conditions in its body, however deep they stand. */
#include "smt/bounds.h"
#include "smt/polynomial.h"
#include "smt/sum/sum.h"

/* Cases triple with each cut of the range. Later cuts clamp the point instead. */
enum { MOST_SPLITS_BY_CASES = 2 };

typedef struct {
    Term *index;
    Term *found;
} GuardSearch;

static bool is_affine_comparison(Term *term, Term *index)
{
    Term *slope = NULL;
    Term *offset = NULL;
    return (term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO) && !node_of(term)->loose &&
           term_as_affine(term->operands[0], index, &slope, &offset);
}

/* An index-free operand of this `and` or `or`, or the index-free condition of this `ite`; or NULL. */
static Term *fixed_condition(Term *term, Term *index)
{
    size_t count = term->kind == TERM_AND || term->kind == TERM_OR ? term->count : term->kind == TERM_ITE;
    for (size_t i = 0; i < count; i++)
        if (!node_of(term->operands[i])->loose && !term_depends_on(term->operands[i], index))
            return term->operands[i];
    return NULL;
}

static bool find_guard(Term *term, void *data)
{
    GuardSearch *search = data;
    if (search->found || !term_depends_on(term, search->index))
        return false;
    search->found = is_affine_comparison(term, search->index) ? term : fixed_condition(term, search->index);
    return true;
}

Term *sum_find_guard(Term *monomial, Term *index)
{
    GuardSearch search = {index, NULL};
    term_visit(monomial, find_guard, &search);
    return search.found;
}

static bool find_opaque(Term *term, void *data)
{
    GuardSearch *search = data;
    if (search->found || term == search->index || !term_depends_on(term, search->index))
        return false;
    if (term->kind == TERM_APPLY || term->kind == TERM_ITEM || term_is_binder(term))
        search->found = term;
    return true;
}

bool sum_stays_open(Term *body, Term *index)
{
    GuardSearch search = {index, NULL};
    term_visit(body, find_opaque, &search);
    return search.found != NULL;
}

/* sum of ite(c, a, b) = ite(c, sum of a, sum of b), for an index-free c. */
static Summed hoist(Summation summation, Term *body, Term *condition)
{
    Summed then = sum_body(summation, term_assuming(body, condition));
    Summed otherwise = sum_body(summation, term_assuming(body, term_not(condition)));
    Term *open = term_ite(condition, then.open, otherwise.open);
    return (Summed){open, term_ite(condition, then.closed, otherwise.closed)};
}

Summed sum_point(IndexRange range, Term *point, Term *body, Term *usual)
{
    Term *excess = term_at(term_sub(body, usual), range.index, point);
    return (Summed){term_ite(term_in_range(point, range.from, range.to), excess, term_int(0)), term_int(0)};
}

/* The body is `below` before the point, and `above` from there on. */
typedef struct {
    Term *point, *below, *above;
} Cut;

static Summed sum_both_sides(Summation summation, Cut cut)
{
    Summed below = sum_over(summation, summation.range.from, cut.point, cut.below);
    return summed_add(below, sum_over(summation, cut.point, summation.range.to, cut.above));
}

static Term *value_of(Summed summed)
{
    return term_add(summed.open, summed.closed);
}

/* The point is before the range, after it or in it. As cases, these keep `ite` out of closed forms; an
 * open sum takes the clamped point as its end. The facts from <= point <= to decide either form. */
static Summed sum_cut(Summation summation, Cut cut, bool by_cases)
{
    IndexRange range = summation.range;
    Term *is_before = term_less(cut.point, range.from);
    Term *is_after = term_less(range.to, cut.point);
    if (term_at_most(cut.point, range.from)->kind == TERM_TRUE)
        return sum_body(summation, cut.above);
    if (term_at_most(range.to, cut.point)->kind == TERM_TRUE)
        return sum_body(summation, cut.below);
    summation.splits += is_before->kind != TERM_FALSE || is_after->kind != TERM_FALSE;
    if (!by_cases) {
        cut.point = term_ite(is_before, range.from, term_ite(is_after, range.to, cut.point));
        return sum_both_sides(summation, cut);
    }
    Term *value = value_of(sum_both_sides(summation, cut));
    if (is_after->kind != TERM_FALSE)
        value = term_ite(is_after, value_of(sum_body(summation, cut.below)), value);
    if (is_before->kind != TERM_FALSE)
        value = term_ite(is_before, value_of(sum_body(summation, cut.above)), value);
    return (Summed){term_int(0), value};
}

static Term *compared(Term *comparison, Term *number)
{
    return comparison->kind == TERM_IS_ZERO ? term_is_zero(number) : term_at_most(number, term_int(0));
}

/* a * k + b has the sign of b if a = 0, and else that of k + b/a or its opposite. */
static Term *with_unit_slope(Term *body, Term *guard, Term *index, Term *slope, Term *offset)
{
    Term *distance = term_add(index, term_divide(offset, slope));
    Term *rising = compared(guard, distance);
    Term *falling = compared(guard, term_negate(distance));
    Term *sloped = term_ite(term_at_most(slope, term_int(0)), falling, rising);
    Term *level = compared(guard, offset);
    TermMap map = {.least_age = index->age, .results = g_hash_table_new(NULL, NULL)};
    g_hash_table_insert(map.results, (gpointer)guard, (gpointer)term_ite(term_is_zero(slope), level, sloped));
    Term *result = term_map(&map, body);
    term_map_clear(&map);
    return result;
}

Summed sum_split(Summation summation, Term *body, Term *guard)
{
    Term *index = summation.range.index;
    Term *slope = NULL;
    Term *offset = NULL;
    if (!term_depends_on(guard, index))
        return hoist(summation, body, guard);
    term_as_affine(guard->operands[0], index, &slope, &offset);
    if (slope->kind != TERM_NUMBER)
        return sum_body(summation, with_unit_slope(body, guard, index, slope, offset));
    Term *root = term_negate(term_divide(offset, slope));
    Term *unless = term_assuming_about(body, term_not(guard), index);
    /* An equation holds at one point at most, and cuts nothing. */
    if (guard->kind == TERM_IS_ZERO) {
        Summed usual = sum_body(summation, unless);
        return summed_add(usual, sum_point(summation.range, term_floor(root), body, unless));
    }
    /* k <= x iff k < floor x + 1, and k >= x iff k >= ceiling x. */
    Term *when = term_assuming_about(body, guard, index);
    Cut cut = rational_sign(slope->number) > 0
                  ? (Cut){term_plus(term_floor(root), 1), when, unless}
                  : (Cut){term_negate(term_floor(term_negate(root))), unless, when};
    return sum_cut(summation, cut, summation.splits < MOST_SPLITS_BY_CASES && !sum_stays_open(body, index));
}
