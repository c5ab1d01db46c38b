/* What all binders do with their range, and the constructors of `forall` and of tabulated lists. */
#include "smt/binder.h"
#include "smt/bounds.h"
#include "smt/polynomial.h"

enum { MOST_LISTED = 16, MOST_EVALUATED_ITEMS = 1024, MOST_EVALUATED_CLAIMS = 20000 };

Term *range_simplify(IndexRange range, Term *body)
{
    return term_assuming_about(body, term_in_range(range.index, range.from, range.to), range.index);
}

typedef struct {
    Term *index;
    bool is_found;
    long size;
} SymbolSearch;

static bool find_other_symbol(Term *term, void *data)
{
    SymbolSearch *search = data;
    search->size++;
    search->is_found |= term->symbol && term != search->index;
    return !search->is_found && term_has_symbols(term);
}

bool range_is_listed(IndexRange range, Term *body, long most_evaluated, long *width)
{
    if (!term_as_long(term_sub(range.to, range.from), width))
        return false;
    if (*width <= MOST_LISTED)
        return true;
    SymbolSearch search = {range.index, term_has_symbols(range.from), 0};
    term_visit(body, find_other_symbol, &search);
    /* A body with as many parts as its range has ints is likely a lookup, as in a literal list. */
    return !search.is_found && *width <= MAX(most_evaluated, search.size);
}

/* The monomial without one factor `index`, if that leaves it index-free; else NULL. */
static Term *without_index(Term *monomial, Term *index)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    Term *rest = term_int(1);
    bool is_taken = false;
    for (size_t i = 0; i < count; i++) {
        if (atoms[i] == index && !is_taken)
            is_taken = true;
        else if (term_depends_on(atoms[i], index))
            return NULL;
        else
            rest = term_mul(rest, atoms[i]);
    }
    return rest;
}

bool term_as_affine(Term *number, Term *index, Term **slope, Term **offset)
{
    Linear linear = linear_of(number);
    Total slopes = {0};
    Total offsets = {.constant = linear.constant};
    bool is_affine = true;
    for (size_t i = 0; is_affine && i < linear.count; i++) {
        Term *monomial = linear.monomials[i];
        if (!term_depends_on(monomial, index)) {
            total_add_monomial(&offsets, linear.coefficients[i], monomial);
            continue;
        }
        Term *rest = without_index(monomial, index);
        is_affine = rest != NULL;
        if (rest)
            total_add(&slopes, linear.coefficients[i], rest);
    }
    *slope = total_finish(&slopes);
    *offset = total_finish(&offsets);
    return is_affine;
}

/* A place where the body holds slope * index + offset, with a slope of 1 or -1. */
typedef struct {
    Term *index;
    Term *slope, *offset; /* NULL until one is found */
    uint64_t rank;        /* of what it is an operand of; the smallest is the best */
} RangeAnchor;

/* Items come first, by the age of their list; then functions. 0 for what is no anchor. */
static uint64_t anchor_rank(Term *term)
{
    if (term->kind == TERM_ITEM)
        return 1 + (term_has_symbols(term->operands[0]) ? term->operands[0]->age : 0);
    uint64_t later = (uint64_t)1 << 32U;
    if (term->kind == TERM_APPLY)
        return later + term->symbol->id;
    TermKind kind = term->kind;
    bool is_function = kind == TERM_INVERSE || kind == TERM_POWER || kind == TERM_LN || kind == TERM_SQRT ||
                       kind == TERM_HARMONIC;
    return is_function ? 2 * later + kind : 0;
}

/* Among equal ranks the choice does not depend on how the index was shifted before. */
static bool is_better(const RangeAnchor *candidate, const RangeAnchor *best)
{
    if (!best->slope || candidate->rank != best->rank)
        return !best->slope || candidate->rank < best->rank;
    if (candidate->slope != best->slope)
        return candidate->slope == term_int(1);
    Linear gap = linear_of(term_sub(best->offset, candidate->offset));
    return linear_leads_positive(&gap);
}

static bool find_anchor(Term *term, void *data)
{
    RangeAnchor *best = data;
    if (!term_depends_on(term, best->index))
        return false;
    RangeAnchor candidate = {.index = best->index, .rank = anchor_rank(term)};
    for (size_t i = 0; candidate.rank && i < term->count; i++) {
        Term *operand = term->operands[i];
        if (term_is_int(operand) && !node_of(operand)->loose &&
            term_as_affine(operand, best->index, &candidate.slope, &candidate.offset) &&
            (candidate.slope == term_int(1) || candidate.slope == term_int(-1)) &&
            is_better(&candidate, best))
            *best = candidate;
    }
    return true;
}

Term *range_shift(IndexRange *range, Term *body)
{
    RangeAnchor anchor = {.index = range->index};
    term_visit(body, find_anchor, &anchor);
    if (!anchor.slope || (anchor.slope == term_int(1) && anchor.offset == term_int(0)))
        return body;
    IndexRange old = *range;
    if (anchor.slope == term_int(1)) {
        range->from = term_add(old.from, anchor.offset);
        range->to = term_add(old.to, anchor.offset);
        return term_at(body, old.index, term_sub(old.index, anchor.offset));
    }
    range->from = term_plus(term_sub(anchor.offset, old.to), 1);
    range->to = term_plus(term_sub(anchor.offset, old.from), 1);
    return term_at(body, old.index, term_sub(anchor.offset, old.index));
}

static Term *listed_forall(IndexRange range, long width, Term *body)
{
    g_autoptr(GPtrArray) claims = g_ptr_array_new();
    for (long i = 0; i < width; i++) {
        Term *claim = term_at(body, range.index, term_plus(range.from, i));
        if (claim->kind == TERM_FALSE)
            return claim;
        g_ptr_array_add(claims, (gpointer)claim);
    }
    return term_all(claims->len, (Term *const *)claims->pdata);
}

/* from .. max from to is from..to. */
IndexRange range_of(Term *index, Term *from, Term *to)
{
    INSIST(term_is_int(index) && index->kind == TERM_APPLY && index->count == 0 && index->age > 0);
    from = term_floor(from);
    return (IndexRange){index, from, term_floor(term_without_floor_at(term_floor(to), from))};
}

static Term *simplified_forall(IndexRange range, Term *body)
{
    Term *index = range.index;
    Term *is_empty = term_at_most(range.to, range.from);
    long width = 0;
    if (is_empty->kind == TERM_TRUE || !term_depends_on(body, index))
        return term_or(is_empty, body);
    if (range_is_listed(range, body, MOST_EVALUATED_CLAIMS, &width))
        return listed_forall(range, width, body);
    body = range_simplify(range, body);
    body = range_shift(&range, body);
    if (!term_depends_on(body, index))
        return term_or(is_empty, body);
    return binder_close(TERM_FORALL, sort_bool(), range, body);
}

Term *term_forall(Term *index, Term *from, Term *to, Term *body)
{
    INSIST(term_is_truth(body));
    Term *forall = simplified_forall(range_of(index, from, to), body);
    return journal_add((JournalEntry){ENTRY_BINDER, forall, {index, from, to, body}, TERM_FORALL});
}

Term *term_exists(Term *index, Term *from, Term *to, Term *body)
{
    return term_not(term_forall(index, from, to, term_not(body)));
}

static Term *listed_items(const Sort *item_sort, Term *index, size_t count, Term *body)
{
    g_autofree Term **items = terms_new_array(count);
    for (size_t i = 0; i < count; i++)
        items[i] = term_at(body, index, term_int((long)i));
    return term_list(item_sort, count, items);
}

/* The list of xs[k] for k in 0..len xs is xs. */
static bool copies_list(IndexRange range, Term *body)
{
    return body->kind == TERM_ITEM && body->operands[1] == range.index &&
           term_length(body->operands[0]) == range.to && !term_depends_on(body->operands[0], range.index);
}

static Term *simplified_table(const Sort *item_sort, IndexRange range, Term *body)
{
    long width = 0;
    if (term_at_most(range.to, range.from)->kind == TERM_TRUE)
        return term_list(item_sort, 0, NULL);
    if (range_is_listed(range, body, MOST_EVALUATED_ITEMS, &width))
        return listed_items(item_sort, range.index, (size_t)width, body);
    body = term_as(item_sort, range_simplify(range, body));
    if (body->sort == item_sort && copies_list(range, body))
        return body->operands[0];
    return binder_close(TERM_TABULATE, sort_list(item_sort), range, body);
}

Term *term_tabulate(const Sort *item_sort, Term *index, Term *length, Term *body)
{
    INSIST(sorts_agree(item_sort, body->sort));
    Term *zero = term_int(0);
    Term *list = simplified_table(item_sort, range_of(index, zero, length), body);
    return journal_add((JournalEntry){ENTRY_BINDER, list, {index, zero, length, body}, TERM_TABULATE});
}
