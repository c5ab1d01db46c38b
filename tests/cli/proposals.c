/* Linked into a copy of `purse` by --wrap, in place of the search. For each item of a group it follows the
 * lines of $PROPOSALS that start with the item's name:
 *
 *   NAME|potential|BEFORE|TEXT     TEXT is for the first `$?` after the first BEFORE in the file
 *   NAME|KEYWORD|BEFORE|TEXT       a clause, just after the first BEFORE
 *   NAME|found                     hands over the clauses since the last such line
 *   NAME|failed|MESSAGE|SHAPES
 *   NAME|timeout   NAME|crash
 */
#include "infer/infer.h"

#include <signal.h>
#include <string.h>

typedef void Search(const Program *program, Decls items, const InferenceListener *listener);

Search scripted_search __asm__("__wrap_infer_group");

static const char *find(const Source *source, const char *from, const char *text)
{
    return memmem(from, source->size - (size_t)(from - source->text), text, strlen(text));
}

static InferredClause clause_of(const Source *source, char **words)
{
    InferredKind kind = INFERRED_POTENTIAL;
    while (kind < INFERRED_INVARIANT && !g_str_equal(inferred_kind_name(kind), words[1]))
        kind++;
    const char *at = find(source, source->text, words[2]) + strlen(words[2]);
    const bool is_hole = kind == INFERRED_POTENTIAL;
    const uint32_t start = (uint32_t)((is_hole ? find(source, at, "$?") : at) - source->text);
    return (InferredClause){kind, {source, start, start + (is_hole ? 2 : 0)}, words[3]};
}

static void follow(const Decl *item, char **words, GArray *clauses, const InferenceListener *listener)
{
    if (g_str_equal(words[1], "found")) {
        listener->found((const InferredClause *)clauses->data, clauses->len, listener->data);
        g_array_set_size(clauses, 0);
    } else if (g_str_equal(words[1], "failed")) {
        listener->failed(&(InferenceFailure){item->lambda.span, words[2], words[3]}, listener->data);
    } else if (!words[2]) {
        raise(g_str_equal(words[1], "timeout") ? SIGALRM : SIGKILL);
    } else {
        const InferredClause clause = clause_of(item->lambda.span.source, words);
        g_array_append_val(clauses, clause);
    }
}

void scripted_search(const Program *program, Decls items, const InferenceListener *listener)
{
    g_auto(GStrv) lines = g_strsplit(g_getenv("PROPOSALS") ? g_getenv("PROPOSALS") : "", "\n", 0);
    g_autoptr(GArray) clauses = g_array_new(FALSE, FALSE, sizeof(InferredClause));
    for (char **line = lines; *line; line++) {
        char **words = arena_adopt(program->arena, g_strsplit(*line, "|", 4), (GDestroyNotify)g_strfreev);
        for (size_t i = 0; i < items.count; i++)
            if (g_strcmp0(words[0], items.items[i]->lambda.name) == 0)
                follow(items.items[i], words, clauses, listener);
    }
}
