#include "cli/bench/expectation.h"

#include "cli/bench/verdict_table.h"

#include <string.h>

static void *adopt_strings(Arena *arena, char **strings)
{
    return arena_adopt(arena, strings, (GDestroyNotify)g_strfreev);
}

char **read_lines(const char *path, const char **fault)
{
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        *fault = "it is not a regular file";
        return g_strsplit("", "\n", -1);
    }
    g_auto(Contents) contents = contents_read(path, SOURCE_SIZE_LIMIT);
    if (contents.fault || contents.size > SOURCE_SIZE_LIMIT) {
        *fault = contents.fault ? contents_fault_text(&contents) : "it is larger than 16 MiB";
        return g_strsplit("", "\n", -1);
    }
    Arena *arena = arena_new();
    const Source *source = source_decode(arena, path, contents.bytes, contents.size);
    char *text = arena_copy(arena, source->text, source->size + 1);
    for (char *nul = text; (nul += strlen(nul)) < text + source->size;) {
        *nul = ' ';
        *fault = "it is not text in UTF-8, or in UTF-16 with a byte-order mark";
    }
    char **lines = g_strsplit_set(text, "\n", -1);
    arena_free(arena);
    return lines;
}

/* What follows `// KEY` or `# KEY` in a line, or NULL. */
static const char *after_marker(const char *line, const char *key)
{
    for (const char *at = line; (at = strpbrk(at, "/#")); at++) {
        if (*at == '/' && at[1] != '/')
            continue;
        const char *word = at + (*at == '/' ? 2 : 1);
        word += strspn(word, " \t");
        if (g_str_has_prefix(word, key))
            return word + strlen(key);
    }
    return NULL;
}

static const char *next_word(Arena *arena, const char **text)
{
    const char *start = *text + strspn(*text, " \t");
    *text = start + strspn(start, G_CSET_a_2_z G_CSET_A_2_Z "-");
    return *text > start ? arena_printf(arena, "%.*s", (int)(*text - start), start) : NULL;
}

void expectation_add_claim(Arena *arena, ExpectedVerdict *expectation, const char *claim, const char *place)
{
    const char *rest = claim, *verdict = next_word(arena, &rest), *code = next_word(arena, &rest);
    if (expectation->problem)
        return;
    if (!is_expectable(verdict)) {
        expectation->problem =
            arena_printf(arena, "%s expects '%s', not verified, refuted, failed, unknown, error or rejected",
                         place, claim + strspn(claim, " \t"));
    } else if (expectation->verdict &&
               (!g_str_equal(expectation->verdict, verdict) || g_strcmp0(expectation->code, code) != 0)) {
        expectation->problem =
            arena_printf(arena, "%s and %s expect different things of it", expectation->place, place);
    }
    expectation->verdict = verdict;
    expectation->code = code;
    expectation->place = place;
}

/* The claim in a comment that is nearly an `expect` line, as `// Expected: verified` is; or NULL. */
static const char *loose_claim(Arena *arena, const char *line)
{
    static const char FORM[] = "(?://|#|/\\*)\\s*expect(?:ed|s)?(?|\\s*[:=]\\s*(\\w+)( +[\\w-]+)?|\\s+(\\w+))"
                               "\\s*(?:\\*/)?$";
    if (!strcasestr(line, "expect"))
        return NULL;
    g_autoptr(GRegex) form = g_regex_new(FORM, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autofree char *lower = g_ascii_strdown(line, -1);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, lower, 0, &match))
        return NULL;
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    return is_expectable(groups[1]) ? arena_printf(arena, "%s%s", groups[1], groups[2] ? groups[2] : "")
                                    : NULL;
}

static void read_options(Arena *arena, ExpectedVerdict *expectation, const char *text)
{
    int count = 0;
    char **words = NULL;
    g_autoptr(GError) error = NULL;
    if (!g_shell_parse_argv(text, &count, &words, &error)) {
        if (error->code != G_SHELL_ERROR_EMPTY_STRING)
            expectation->problem = "its options line has an open quotation";
        return;
    }
    const OptionGroup groups[] = {
        {NULL, PROOF_OPTIONS, &expectation->settings}, {NULL, CLAIM_OPTIONS, &expectation->settings}, {0}};
    g_autofree char *problem = options_read(groups, count, adopt_strings(arena, words));
    if (problem)
        expectation->problem = arena_printf(arena, "in its options line, %s", problem);
}

static void read_comments(Arena *arena, ExpectedVerdict *expectation)
{
    const char *fault = NULL; /* which the front end will report */
    g_auto(GStrv) lines = read_lines(expectation->path, &fault);
    for (unsigned number = 1; lines[number - 1]; number++) {
        const char *line = g_strchomp(lines[number - 1]), *rest = NULL;
        if ((rest = after_marker(line, "expect:")) || (rest = loose_claim(arena, line))) {
            expectation_add_claim(arena, expectation, rest, arena_printf(arena, "line %u", number));
            expectation->is_from_comment = true;
        }
        if ((rest = after_marker(line, "options:")))
            read_options(arena, expectation, rest);
        if ((rest = after_marker(line, "here")) && !*rest)
            g_array_append_val(expectation->lines, number);
    }
}

ExpectedVerdict *expectation_read(Arena *arena, const char *path, const Settings *settings)
{
    ExpectedVerdict *expectation = ARENA_NEW(arena, ExpectedVerdict);
    expectation->path = path;
    expectation->settings = settings_copy(settings);
    arena_adopt(arena, &expectation->settings, (GDestroyNotify)settings_clear);
    expectation->lines =
        arena_adopt(arena, g_array_new(FALSE, FALSE, sizeof(unsigned)), (GDestroyNotify)g_array_unref);
    read_comments(arena, expectation);
    return expectation;
}

/* `lines` may be NULL or empty, for any line. */
static bool has_diagnostic(const FileResult *file, const char *code, const GArray *lines)
{
    for (size_t i = 0; i < file->diagnostics.count; i++) {
        const Located *located = &file->diagnostics.items[i].located;
        if (!g_str_equal(located->code, code))
            continue;
        if (!lines || lines->len == 0)
            return true;
        for (guint j = 0; j < lines->len; j++)
            if (g_array_index(lines, unsigned, j) == span_line(located->span))
                return true;
    }
    return false;
}

/* The first message that is no warning, after a colon. */
static const char *first_complaint(const FileResult *file)
{
    for (size_t i = 0; i < file->diagnostics.count; i++) {
        const Located *located = &file->diagnostics.items[i].located;
        if (!g_str_equal(located->severity, "warning"))
            return arena_printf(file->arena, ": %s", located->message);
    }
    return "";
}

static bool has_verdict(const ExpectedVerdict *expectation, const FileResult *file)
{
    if (!g_str_equal(expectation->verdict, "rejected"))
        return g_str_equal(expectation->verdict, verdict_name(file->verdict));
    return file->verdict != VERDICT_VERIFIED && !file->is_cut_short &&
           !has_diagnostic(file, code_name(CODE_SYNTAX), NULL) &&
           !has_diagnostic(file, code_name(CODE_IO), NULL);
}

BenchOutcome expectation_judge(const ExpectedVerdict *expectation, const FileResult *file,
                               const char **reason)
{
    Arena *arena = file->arena;
    *reason = expectation->problem;
    if (expectation->problem)
        return OUTCOME_WRONG;
    if (!expectation->verdict) {
        if (file->verdict != VERDICT_ERROR)
            return OUTCOME_UNCHECKED;
        *reason = arena_printf(arena, "error%s", first_complaint(file));
        return OUTCOME_WRONG;
    }
    if (!has_verdict(expectation, file)) {
        *reason = arena_printf(arena, "expected %s, got %s%s", expectation->verdict,
                               verdict_name(file->verdict), first_complaint(file));
        return file->verdict == VERDICT_UNKNOWN ? OUTCOME_UNDECIDED : OUTCOME_WRONG;
    }
    if (expectation->code && !has_diagnostic(file, expectation->code, expectation->lines)) {
        *reason = arena_printf(arena, "no %s diagnostic%s", expectation->code,
                               expectation->lines->len > 0 ? " on a line marked `// here`" : "");
        return OUTCOME_WRONG;
    }
    return OUTCOME_RIGHT;
}
