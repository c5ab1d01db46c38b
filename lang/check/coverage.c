/* Whether patterns cover every value, and if not, a value that they miss.
 * The method is Maranget's, from "Warnings for pattern matching" (2007). */
#include "lang/check/passes.h"
#include "lang/walk.h"

#include <string.h>

enum { BASE_FUEL = 2000000, FUEL_PER_ARM = 1000, LONGEST_EXAMPLE = 200 };

/* The patterns that one arm has left to match. A NULL pattern matches anything. */
typedef struct PatternRow {
    const Pattern *pattern;
    const struct PatternRow *rest;
} PatternRow;

/* The values of a missed case, one for each column. */
typedef struct Example {
    const char *text;
    enum { SHAPE_ATOM, SHAPE_APPLIED, SHAPE_CONS } shape;
    const struct Example *rest;
} Example;

typedef struct {
    Arena *arena;
    size_t fuel;
} CoverageSearch;

static const Example no_values = {"", SHAPE_ATOM, NULL};

static bool is_open(const Pattern *pattern)
{
    return !pattern || pattern->kind == PATTERN_WILDCARD || pattern->kind == PATTERN_NAME;
}

/* Which of its type's cases a pattern is. */
static size_t case_of(const Pattern *pattern)
{
    return pattern->kind == PATTERN_BOOL ? pattern->truth : pattern->kind == PATTERN_CONS ? 1 : pattern->tag;
}

/* 0 for numbers, whose cases no patterns exhaust. */
static size_t case_count(const Pattern *pattern)
{
    if (pattern->kind == PATTERN_NUMBER || pattern->kind == PATTERN_PAIR)
        return pattern->kind == PATTERN_PAIR;
    return pattern->kind == PATTERN_CONSTRUCT && pattern->type->variant
               ? pattern->type->variant->constructor_count
               : 2;
}

static size_t part_count(const Pattern *sample, size_t which)
{
    if (sample->kind == PATTERN_CONSTRUCT)
        return !sample->type->variant || sample->type->variant->constructors[which].payload;
    return sample->kind == PATTERN_PAIR || (sample->type->kind == TYPE_LIST && which == 1) ? 2 : 0;
}

static const Example *example_new(CoverageSearch *search, Example example)
{
    if (strlen(example.text) > LONGEST_EXAMPLE)
        example.text = "...";
    return arena_copy(search->arena, &example, sizeof example);
}

static const char *bracketed(CoverageSearch *search, const Example *example, bool is_needed)
{
    return is_needed ? arena_printf(search->arena, "(%s)", example->text) : example->text;
}

/* Builds case `which` from the first values of `parts`. */
static const Example *build_case(CoverageSearch *search, const Pattern *sample, size_t which,
                                 const Example *parts)
{
    Arena *arena = search->arena;
    const size_t count = part_count(sample, which);
    if (sample->kind == PATTERN_CONSTRUCT) {
        const char *name = sample->type->variant ? sample->type->variant->constructors[which].name
                           : which               ? "Inr"
                                                 : "Inl";
        return example_new(
            search, count ? (Example){arena_printf(arena, "%s %s", name,
                                                   bracketed(search, parts, parts->shape != SHAPE_ATOM)),
                                      SHAPE_APPLIED, parts->rest}
                          : (Example){name, SHAPE_ATOM, parts});
    }
    if (!count)
        return example_new(search, (Example){sample->kind != PATTERN_BOOL ? "[]"
                                             : which                      ? "true"
                                                                          : "false",
                                             SHAPE_ATOM, parts});
    const Example *second = parts->rest;
    if (sample->kind == PATTERN_PAIR)
        return example_new(search, (Example){arena_printf(arena, "(%s, %s)", parts->text, second->text),
                                             SHAPE_ATOM, second->rest});
    return example_new(
        search, (Example){arena_printf(arena, "%s :: %s",
                                       bracketed(search, parts, parts->shape == SHAPE_CONS), second->text),
                          SHAPE_CONS, second->rest});
}

static const Example *any_values(CoverageSearch *search, size_t count, const Example *rest)
{
    while (count--)
        rest = example_new(search, (Example){"_", SHAPE_ATOM, rest});
    return rest;
}

/* Adds the rows with the first pattern replaced by its `count` parts. */
static void add_opened(CoverageSearch *search, GPtrArray *into, const GPtrArray *rows, size_t count)
{
    for (size_t i = 0; i < rows->len && search->fuel; i++, search->fuel--) {
        const PatternRow *row = rows->pdata[i], *opened = row->rest;
        for (size_t part = count; part-- > 0;) {
            const Pattern *pattern = is_open(row->pattern) ? NULL
                                     : part                ? row->pattern->second
                                                           : row->pattern->first;
            opened = arena_copy(search->arena, &(PatternRow){pattern, opened}, sizeof(PatternRow));
        }
        g_ptr_array_add(into, (PatternRow *)opened);
    }
}

static const Example *find_missed(CoverageSearch *search, const GPtrArray *rows, size_t width);

static const Example *find_missed_in(CoverageSearch *search, const GPtrArray *own, const GPtrArray *open,
                                     size_t parts, size_t width)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    if (own)
        add_opened(search, rows, own, parts);
    add_opened(search, rows, open, parts);
    return find_missed(search, rows, width - 1 + parts);
}

/* The first column, sorted by case. */
typedef struct {
    const Pattern *sample; /* any that is not open, or NULL */
    GPtrArray *open;
    GHashTable *cases; /* number -> GPtrArray of rows */
} Column;

static const Example *find_missed_by_case(CoverageSearch *search, const Column *column, size_t width)
{
    const Pattern *sample = column->sample;
    const size_t count = sample ? case_count(sample) : 0;
    if (count && g_hash_table_size(column->cases) == count) {
        for (size_t which = 0; which < count; which++) {
            const Example *missed =
                find_missed_in(search, g_hash_table_lookup(column->cases, GSIZE_TO_POINTER(which)),
                               column->open, part_count(sample, which), width);
            if (missed)
                return build_case(search, sample, which, missed);
        }
        return NULL;
    }
    const Example *missed = find_missed_in(search, NULL, column->open, 0, width);
    if (!missed || !count)
        return missed ? any_values(search, 1, missed) : NULL;
    size_t which = 0;
    while (g_hash_table_contains(column->cases, GSIZE_TO_POINTER(which)))
        which++;
    return build_case(search, sample, which, any_values(search, part_count(sample, which), missed));
}

/* NULL if the rows cover all values, or if the fuel runs out. */
static const Example *find_missed(CoverageSearch *search, const GPtrArray *rows, size_t width)
{
    if (!search->fuel || (rows->len && !width))
        return NULL;
    if (!rows->len)
        return any_values(search, width, &no_values);
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    g_autoptr(GHashTable) cases = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    Column column = {NULL, open, cases};
    for (size_t i = 0; i < rows->len; i++) {
        PatternRow *row = rows->pdata[i];
        if (is_open(row->pattern)) {
            g_ptr_array_add(open, row);
            continue;
        }
        column.sample = row->pattern;
        void *which = GSIZE_TO_POINTER(case_of(row->pattern));
        if (!g_hash_table_contains(cases, which))
            g_hash_table_insert(cases, which, g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(cases, which), row);
    }
    return find_missed_by_case(search, &column, width);
}

/* After a type error, a pattern may not be one for its value. */
static bool fits(const Pattern *pattern, const Type *type)
{
    static const TypeKind kinds[] = {[PATTERN_BOOL] = TYPE_BOOL,
                                     [PATTERN_PAIR] = TYPE_PAIR,
                                     [PATTERN_NIL] = TYPE_LIST,
                                     [PATTERN_CONS] = TYPE_LIST};
    if (is_open(pattern))
        return true;
    if (!type || pattern->type != type)
        return false;
    if (pattern->kind == PATTERN_NUMBER)
        return type == &type_int || type == &type_real;
    if (pattern->kind == PATTERN_CONSTRUCT && type->variant)
        return pattern->tag < type->variant->constructor_count &&
               fits(pattern->first, type->variant->constructors[pattern->tag].payload);
    if (pattern->kind == PATTERN_CONSTRUCT)
        return type->kind == TYPE_SUM && fits(pattern->first, pattern->tag ? type->second : type->first);
    return type->kind == kinds[pattern->kind] && fits(pattern->first, type->first) &&
           fits(pattern->second, type->kind == TYPE_LIST ? type : type->second);
}

static void check_arms(Checker *checker, const Expr *expr, const Arm *arms, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!fits(arms[i].pattern, arms[0].pattern->type))
            return;
    CoverageSearch search = {arena_new(), BASE_FUEL + FUEL_PER_ARM * count};
    GPtrArray *rows = arena_list(search.arena);
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(rows,
                        arena_copy(search.arena, &(PatternRow){arms[i].pattern, NULL}, sizeof(PatternRow)));
    const Example *missed = find_missed(&search, rows, 1);
    const bool is_let = expr->kind == EXPR_LET;
    const Span span = is_let ? arms->pattern->span : expr->span;
    if (!search.fuel)
        report_error(&checker->reporter, CODE_LIMIT, span,
                     "these patterns have too many combinations to check")
            ->hint = "split the `match` into smaller ones";
    else if (missed)
        report_error(&checker->reporter, CODE_TYPE, span, "this %s does not cover every value: it misses %s",
                     is_let ? "pattern" : "`match`",
                     strcmp(missed->text, "_") == 0 ? "the other numbers"
                                                    : arena_printf(search.arena, "`%s`", missed->text))
            ->hint = is_let ? "use `match`, with an arm for each case"
                            : "add an arm for that case, or a last arm `_ => ...`";
    arena_free(search.arena);
}

static void check_expr(Expr **slot, void *checker)
{
    Expr *expr = *slot;
    if (expr->kind == EXPR_MATCH)
        check_arms(checker, expr, expr->match.arms, expr->match.count);
    else if (expr->kind == EXPR_LET && !is_open(expr->let.pattern))
        check_arms(checker, expr, &(Arm){expr->let.pattern, NULL}, 1);
    visit_children(expr, check_expr, checker);
}

void check_coverage(Checker *checker, DeclEntry *entry)
{
    visit_declaration(entry->decl, check_expr, checker);
}
