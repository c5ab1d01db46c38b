#include "lang/completion.h"

#include "lang/walk.h"

#include <string.h>

enum { LINE_WIDTH = 100 };

/* A `$?`, or the end of the clauses of a function or loop. */
typedef struct {
    Span place;
    Span owner;         /* the `$?`, the function's name or the loop's keyword */
    uint32_t margin;    /* where the function or loop starts, which its `:=` or `do` lines up with */
    Span first_clause;  /* or nowhere */
    bool is_consequent; /* of `==>` */
    GPtrArray *clauses; /* of InferredClause */
} Opening;

typedef struct {
    Arena *arena;
    const Source *source;
    GHashTable *wanted; /* the start of a place -> a GPtrArray of its clauses */
    GArray *openings;
    size_t placed;
} OpeningSearch;

static uint32_t line_start(const Source *source, uint32_t offset)
{
    while (offset > 0 && source->text[offset - 1] != '\n')
        offset--;
    return offset;
}

static uint32_t after_blanks(const Source *source, uint32_t offset)
{
    return offset + (uint32_t)strspn(source->text + offset, " \t");
}

/* Blanks that reach from the start of a line as far as the offset does. */
static const char *indent_to(Arena *arena, const Source *source, uint32_t offset)
{
    g_autoptr(GString) indent = g_string_new(NULL);
    const char *end = source->text + offset;
    for (const char *at = source->text + line_start(source, offset); at < end; at += character_size(at, end))
        g_string_append_c(indent, *at == '\t' ? '\t' : ' ');
    return arena_strdup(arena, indent->str);
}

/* A `$?` may start where clauses end only in a text that does not parse, so the start tells places apart. */
static void offer(OpeningSearch *search, Opening opening)
{
    void *key = GUINT_TO_POINTER(opening.place.start);
    const GPtrArray *wanted = g_hash_table_lookup(search->wanted, key);
    if (!wanted)
        return;
    const bool is_hole = opening.place.end > opening.place.start;
    opening.clauses = arena_list(search->arena);
    for (guint i = 0; i < wanted->len && !(is_hole && opening.clauses->len > 0); i++) {
        const InferredClause *clause = wanted->pdata[i];
        if (clause->place.end == opening.place.end && is_hole == (clause->kind == INFERRED_POTENTIAL))
            g_ptr_array_add(opening.clauses, (void *)clause);
    }
    search->placed += opening.clauses->len;
    if (opening.clauses->len > 0)
        g_array_append_val(search->openings, opening);
    g_hash_table_remove(search->wanted, key);
}

static Span first_clause_of(const Assertion *one, const Assertion *other)
{
    return one->formula ? one->span : other->span;
}

static void offer_function(OpeningSearch *search, const Lambda *lambda)
{
    const Source *source = search->source;
    if (!lambda->clauses_end || !g_hash_table_contains(search->wanted, GUINT_TO_POINTER(lambda->clauses_end)))
        return;
    uint32_t margin = after_blanks(source, line_start(source, lambda->span.start));
    if (g_str_has_prefix(source->text + margin, ":="))
        margin = after_blanks(source, margin + 2);
    offer(search,
          (Opening){.place = {source, lambda->clauses_end, lambda->clauses_end},
                    .owner = lambda->span,
                    .margin = margin,
                    .first_clause = first_clause_of(&lambda->contract.requires, &lambda->contract.ensures)});
}

static void find_openings(Expr **slot, void *data)
{
    OpeningSearch *search = data;
    const Expr *expr = *slot;
    const Expr *consequent = is_operation(expr, OP_IMPLIES) ? expr->operation.operands.items[1] : NULL;
    if (consequent && is_open_potential(consequent))
        offer(search, (Opening){.place = consequent->span, .owner = consequent->span, .is_consequent = true});
    else if (is_open_potential(expr))
        offer(search, (Opening){.place = expr->span, .owner = expr->span});
    else if (expr->kind == EXPR_LAMBDA)
        offer_function(search, expr->lambda);
    else if (expr->kind == EXPR_LOOP)
        offer(search,
              (Opening){.place = {search->source, expr->loop->clauses_end, expr->loop->clauses_end},
                        .owner = expr->loop->keyword,
                        .margin = expr->loop->keyword.start,
                        .first_clause = first_clause_of(&expr->loop->invariant, &expr->loop->ensures)});
    visit_children(*slot, find_openings, data);
}

/* The first of the words that stands inside at most `most` brackets, or the end of the text. `*depth` counts
 * the brackets that are open. */
static const char *find_outside(const char *text, int *depth, int most, const char *const *words)
{
    for (; *text; text++) {
        for (const char *const *word = words; *word && *depth <= most; word++)
            if (g_str_has_prefix(text, *word))
                return text;
        *depth +=
            (*text == '(' || *text == '[' || *text == '{') - (*text == ')' || *text == ']' || *text == '}');
    }
    return text;
}

static bool holds_outside(const char *text, const char *const *words)
{
    return *find_outside(text, &(int){0}, 0, words) != '\0';
}

/* Appends the formula, which starts in `column`. Where a line would be too long, it goes on after `indent`.
 */
static void append_formula(GString *text, const char *formula, size_t column, const char *indent)
{
    static const char *const STARS[] = {" ** ", NULL}, *const SUMS[] = {" + ", " ** ", NULL};
    int depth = 0;
    for (const char *piece = formula, *end; *piece; piece = end) {
        const char *from = piece + (piece > formula);
        int depth_at_end = depth;
        end = find_outside(from, &depth_at_end, 0, STARS);
        const size_t least_column = piece == formula ? column : strlen(indent);
        const bool is_summand = g_str_has_prefix(piece, " + ");
        if (is_summand || least_column + (size_t)(end - piece) > LINE_WIDTH) {
            depth_at_end = depth;
            end = find_outside(from, &depth_at_end, 1, SUMS);
        }
        if (piece > formula && column + (size_t)(end - piece) > LINE_WIDTH) {
            g_string_append_printf(text, "\n%s%s", indent, is_summand ? "    " : " ");
            column = strlen(indent) + (is_summand ? 4 : 1);
        }
        g_string_append_len(text, piece, end - piece);
        column += (size_t)(end - piece);
        depth = depth_at_end;
    }
}

/* With `keeps_columns`, what follows on the line goes to a new one, and stays in its column. */
static Splice fill_hole(Arena *arena, const Opening *hole, bool keeps_columns)
{
    static const char *const STARS[] = {"**", NULL}, *const LOOSE[] = {"==>", "if ", "let ", NULL};
    const Source *source = hole->place.source;
    const char *formula = ((const InferredClause *)hole->clauses->pdata[0])->text;
    if (holds_outside(formula, LOOSE) || (hole->is_consequent && holds_outside(formula, STARS)))
        formula = arena_printf(arena, "(%s)", formula);
    const uint32_t start = line_start(source, hole->place.start);
    g_autoptr(GString) text = g_string_new(NULL);
    append_formula(text, formula, hole->place.start - start,
                   indent_to(arena, source, after_blanks(source, start)));
    if (keeps_columns && source->text[after_blanks(source, hole->place.end)] != '\n')
        g_string_append_printf(text, "\n%s", indent_to(arena, source, hole->place.end));
    return (Splice){.replaced = hole->place,
                    .text = arena_strdup(arena, text->str),
                    .stands_for = hole->owner,
                    .follows = hole->place.end};
}

static const char *clause_indent(Arena *arena, const Opening *opening)
{
    const Source *source = opening->place.source;
    const uint32_t first = opening->first_clause.start;
    if (opening->first_clause.source && after_blanks(source, line_start(source, first)) == first)
        return indent_to(arena, source, first);
    const char *margin = indent_to(arena, source, opening->margin);
    return arena_printf(arena, "%s%s", margin, g_str_has_suffix(margin, "\t") ? "\t" : "  ");
}

/* Each clause gets a line. They come after a comment that ends the line, and before a `:=` or `do` on it. */
static Splice add_clauses(Arena *arena, const Opening *opening)
{
    const Source *source = opening->place.source;
    const char *indent = clause_indent(arena, opening);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < opening->clauses->len; i++) {
        const InferredClause *clause = opening->clauses->pdata[i];
        const char *keyword = inferred_kind_name(clause->kind);
        g_string_append_printf(text, "\n%s%s ", indent, keyword);
        append_formula(text, clause->text, strlen(indent) + strlen(keyword) + 1, indent);
    }
    Span replaced = opening->place;
    const uint32_t next = after_blanks(source, replaced.end);
    if (source->text[next] == '\n' || g_str_has_prefix(source->text + next, "//")) {
        const char *line_end = memchr(source->text + next, '\n', source->size - next);
        replaced.start = replaced.end =
            (uint32_t)(line_end ? (size_t)(line_end - source->text) : source->size);
    } else {
        g_string_append_printf(text, "\n%s", indent_to(arena, source, opening->margin));
        replaced.end += source->text[replaced.end] == ' '; /* the new text has a space to stand for it */
    }
    return (Splice){.replaced = replaced,
                    .text = arena_strdup(arena, text->str),
                    .stands_for = opening->owner,
                    .follows = opening->place.end};
}

static int compare_openings(const void *one, const void *other)
{
    return span_compare(((const Opening *)one)->place, ((const Opening *)other)->place);
}

static Program *splice(const Program *original, const OpeningSearch *search, const char *appendix,
                       bool keeps_columns)
{
    const Source *source = original->source;
    Splice *splices = ARENA_ARRAY(search->arena, Splice, search->openings->len + 1);
    size_t count = 0;
    for (; count < search->openings->len; count++) {
        const Opening *opening = &g_array_index(search->openings, Opening, count);
        splices[count] = opening->place.end > opening->place.start
                             ? fill_hole(search->arena, opening, keeps_columns)
                             : add_clauses(search->arena, opening);
    }
    const Span end = {source, (uint32_t)source->size, (uint32_t)source->size};
    if (appendix)
        splices[count++] = (Splice){.replaced = end,
                                    .text = arena_printf(search->arena, "\n%s", appendix),
                                    .stands_for = end,
                                    .follows = end.end};
    Arena *arena = arena_new();
    Program *program = program_from_source(arena, source_spliced(arena, source, splices, count));
    program->prices = prices_copy(arena, original->prices);
    return program;
}

static bool has_misleading_indentation(const Program *program)
{
    for (guint i = 0; i < program->diagnostics->len; i++)
        if (((const Diagnostic *)program->diagnostics->pdata[i])->code == CODE_MISLEADING_INDENTATION)
            return true;
    return false;
}

static GHashTable *clauses_by_place(const InferredClause *clauses, size_t count)
{
    GHashTable *places = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    for (size_t i = 0; i < count; i++) {
        void *key = GUINT_TO_POINTER(clauses[i].place.start);
        if (!g_hash_table_contains(places, key))
            g_hash_table_insert(places, key, g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(places, key), (void *)&clauses[i]);
    }
    return places;
}

Program *program_completed_with(const Program *original, const InferredClause *clauses, size_t count,
                                const char *appendix)
{
    g_autoptr(GHashTable) wanted = clauses_by_place(clauses, count);
    g_autoptr(GArray) openings = g_array_new(FALSE, FALSE, sizeof(Opening));
    OpeningSearch search = {arena_new(), original->source, wanted, openings, 0};
    for (size_t i = 0; i < original->decls.count; i++) {
        Decl *decl = (Decl *)original->decls.items[i];
        if (decl->has_errors)
            continue;
        offer_function(&search, &decl->lambda);
        visit_declaration(decl, find_openings, &search);
    }
    g_array_sort(openings, compare_openings);
    Program *program = splice(original, &search, appendix, false);
    if (has_misleading_indentation(program) && !has_misleading_indentation(original)) {
        /* A bound has pushed an `if` to the right of its own branch. */
        program_free(program);
        program = splice(original, &search, appendix, true);
    }
    if (search.placed < count)
        report_error(&(Reporter){.arena = program->arena, .diagnostics = program->diagnostics}, CODE_CONTRACT,
                     (Span){0}, "an inferred clause has no place in the file");
    arena_free(search.arena);
    return program;
}

Program *program_completed(const Program *original, const InferredClause *clauses, size_t count)
{
    return program_completed_with(original, clauses, count, NULL);
}

Span place_as_written(Span place)
{
    const Splice *splice = place.source && place.start == place.end ? splice_around(place) : NULL;
    if (!splice)
        return span_as_written(place);
    return place_as_written((Span){place.source->original, splice->follows, splice->follows});
}

const char *inferred_kind_name(InferredKind kind)
{
    static const char *const NAMES[] = {[INFERRED_POTENTIAL] = "potential",
                                        [INFERRED_REQUIRES] = "requires",
                                        [INFERRED_ENSURES] = "ensures",
                                        [INFERRED_INVARIANT] = "invariant"};
    return NAMES[kind];
}
