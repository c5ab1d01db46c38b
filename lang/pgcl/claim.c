#include "lang/pgcl/claim.h"

#include "base/digits.h"
#include "lang/pgcl/words.h"

#include <string.h>

typedef enum {
    SETTING_PRE,
    SETTING_PROP,
    SETTING_POST,
    SETTING_ERT,
    SETTING_NO_ERT,
    SETTING_CALCULUS,
    SETTING_ENCODING,
    SETTING_INVARIANT_TYPE,
    SETTING_K,
    SETTING_INVARIANT,
    SETTING_COUNT,
} ClaimSetting;

static const char *const setting_names[SETTING_COUNT + 1] = {
    [SETTING_PRE] = "--pre",
    [SETTING_PROP] = "--prop",
    [SETTING_POST] = "--post",
    [SETTING_ERT] = "--ert",
    [SETTING_NO_ERT] = "--no-ert",
    [SETTING_CALCULUS] = "--calculus",
    [SETTING_ENCODING] = "--encoding",
    [SETTING_INVARIANT_TYPE] = "--invarianttype",
    [SETTING_K] = "--k",
    [SETTING_INVARIANT] = "--invariant",
};

/* These steer a peer's search, or belong to a rule that `--encoding` names. */
static const char *const ignored_options[] = {
    "--checker",
    "--name",
    "--stats-path",
    "--assert-inductive",
    "--assert-refute",
    "--memory-limit",
    "--template",
    "--templaterefiner",
    "--partitionfactor",
    "--verifier",
    "--distance",
    "--initialstates",
    "--safestatistics",
    "--validate",
    "--novalidate",
    "--debuglog",
    "--nodebuglog",
    "--exporttemplate",
    "--noexporttemplate",
    "--cdb",
    "--nocdb",
    "--variant",
    "--prob",
    "--decrease",
    "--eps",
    "--c",
    "--past-invariant",
    NULL,
};

/* What one place says: the file, or the command line. */
typedef struct {
    Passage of[SETTING_COUNT]; /* the last value of each; of a flag, its own word */
    GArray *invariants;
} ClaimSettings;

static ClaimSettings new_settings(Arena *arena)
{
    GArray *invariants = g_array_new(FALSE, FALSE, sizeof(Passage));
    return (ClaimSettings){.invariants = arena_adopt(arena, invariants, (GDestroyNotify)g_array_unref)};
}

static void set(ClaimSettings *settings, ClaimSetting setting, Passage value)
{
    settings->of[setting] = value;
    if (setting == SETTING_INVARIANT)
        g_array_append_val(settings->invariants, value);
}

static ClaimSetting setting_named(const char *name)
{
    ClaimSetting setting = 0;
    while (setting < SETTING_COUNT && strcmp(setting_names[setting], name) != 0)
        setting++;
    return setting;
}

/* Reads the option at `words`, and returns how many words that took. */
static size_t read_option(Reporter *reporter, ClaimSettings *settings, const Passage *words, size_t count)
{
    const char *name = word_text(reporter->arena, words[0]);
    const ClaimSetting setting = setting_named(name);
    const bool has_value = count > 1 && !g_str_has_prefix(word_text(reporter->arena, words[1]), "--");
    if (setting == SETTING_ERT || setting == SETTING_NO_ERT) {
        set(settings, setting, words[0]);
        return 1;
    }
    if (!g_str_has_prefix(name, "--")) {
        report_error(reporter, CODE_SYNTAX, words[0].span, "expected an option, but found `%s`",
                     span_excerpt(reporter->arena, words[0].span))
            ->hint = "put an expression that holds spaces in quotes, as in --pre \"c + 1\"";
        return count;
    }
    if (setting != SETTING_COUNT && has_value)
        set(settings, setting, words[1]);
    else if (setting != SETTING_COUNT)
        report_error(reporter, CODE_SYNTAX, words[0].span, "`%s` needs a value", name);
    else if (!g_strv_contains(ignored_options, name))
        report_warning(reporter, CODE_CONTRACT, words[0].span, "the option `%s` is not known, and is ignored",
                       span_excerpt(reporter->arena, words[0].span));
    return has_value ? 2 : 1;
}

static ClaimSettings file_settings(Reporter *reporter, Span line)
{
    ClaimSettings settings = new_settings(reporter->arena);
    const GArray *words = line.source ? split_words(reporter, line) : NULL;
    for (size_t i = 0; words && i < words->len;)
        i += read_option(reporter, &settings, &g_array_index(words, Passage, i), words->len - i);
    return settings;
}

/* Each value is a source of its own, named after its option, so that messages can point into it. */
static void set_from_text(const Source *file, ClaimSettings *settings, ClaimSetting setting, const char *text)
{
    if (!text)
        return;
    const Source *source = source_add_argument(file, setting_names[setting], text);
    set(settings, setting, (Passage){{source, 0, (uint32_t)source->size}, source->text});
}

static ClaimSettings command_settings(Arena *arena, const Source *file, const PgclOptions *options)
{
    ClaimSettings settings = new_settings(arena);
    set_from_text(file, &settings, SETTING_PRE, options->pre);
    set_from_text(file, &settings, SETTING_POST, options->post);
    set_from_text(file, &settings, SETTING_ERT, options->ert ? "--ert" : NULL);
    set_from_text(file, &settings, SETTING_CALCULUS, options->calculus);
    set_from_text(file, &settings, SETTING_ENCODING, options->encoding);
    set_from_text(file, &settings, SETTING_K, options->k);
    for (const char *const *invariant = options->invariants; invariant && *invariant; invariant++)
        set_from_text(file, &settings, SETTING_INVARIANT, *invariant);
    return settings;
}

static void override(ClaimSettings *settings, const ClaimSettings *winner)
{
    if (winner->of[SETTING_ERT].text || winner->of[SETTING_CALCULUS].text)
        settings->of[SETTING_ERT] = settings->of[SETTING_NO_ERT] = settings->of[SETTING_CALCULUS] =
            (Passage){0};
    for (ClaimSetting setting = 0; setting < SETTING_COUNT; setting++)
        if (winner->of[setting].text)
            settings->of[setting] = winner->of[setting];
    if (winner->invariants->len)
        settings->invariants = winner->invariants;
}

static bool says(Arena *arena, const ClaimSettings *settings, ClaimSetting setting, const char *value)
{
    return settings->of[setting].text && strcmp(word_text(arena, settings->of[setting]), value) == 0;
}

/* The values that a setting is known to take. Those with a `kind` make a claim that is no upper bound. */
static const struct {
    ClaimSetting setting;
    const char *value, *kind;
} choices[] = {
    {SETTING_CALCULUS, "wp", NULL},
    {SETTING_CALCULUS, "ert", NULL},
    {SETTING_CALCULUS, "wlp", "a lower bound on a weakest liberal pre-expectation"},
    {SETTING_ENCODING, "encode-k-induction", NULL},
    {SETTING_ENCODING, "encode-bmc", NULL},
    {SETTING_ENCODING, "encode-invariant", NULL},
    {SETTING_ENCODING, "encode-ast", "almost-sure termination"},
    {SETTING_ENCODING, "encode-past-rule", "termination in finite expected time"},
    {SETTING_ENCODING, "encode-ost-rule", "a lower bound, by optional stopping"},
    {SETTING_ENCODING, "encode-omega-invariant", "a bound by an omega-invariant"},
    {SETTING_INVARIANT_TYPE, "super", NULL},
    {SETTING_INVARIANT_TYPE, "sub", "a lower bound"},
    {SETTING_INVARIANT_TYPE, "past", "termination in finite expected time"},
};

static void check_choice(Reporter *reporter, const ClaimSettings *settings, ClaimSetting setting)
{
    const Passage given = settings->of[setting];
    if (!given.text)
        return;
    const char *name = setting_names[setting], *hint = "Purse proves upper bounds on `wp` and on `ert`";
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (choices[i].setting != setting || !says(reporter->arena, settings, setting, choices[i].value))
            continue;
        if (choices[i].kind)
            report_error(reporter, CODE_CONTRACT, given.span, "`%s %s` claims %s, which Purse does not prove",
                         name, choices[i].value, choices[i].kind)
                ->hint = hint;
        return;
    }
    report_error(reporter, CODE_CONTRACT, given.span, "`%s %s` is not a kind of claim that Purse knows", name,
                 span_excerpt(reporter->arena, given.span))
        ->hint = hint;
}

static bool counts_ticks(Reporter *reporter, const ClaimSettings *settings)
{
    const bool is_ert =
        settings->of[SETTING_ERT].text || says(reporter->arena, settings, SETTING_CALCULUS, "ert");
    const ClaimSetting denial = settings->of[SETTING_NO_ERT].text ? SETTING_NO_ERT : SETTING_CALCULUS;
    if (is_ert && (denial == SETTING_NO_ERT || says(reporter->arena, settings, SETTING_CALCULUS, "wp")))
        report_error(reporter, CODE_CONTRACT, settings->of[denial].span,
                     "this says that ticks are free, but `ert` says that they count");
    return is_ert;
}

static unsigned read_depth(Reporter *reporter, Passage k)
{
    guint64 depth = 0;
    if (k.text && !parse_digits(word_text(reporter->arena, k), G_MAXUINT, &depth))
        report_error(reporter, CODE_SYNTAX, k.span, "`--k` takes a whole number of rounds");
    return (unsigned)depth;
}

static void check_parts(Reporter *reporter, const PgclClaim *claim)
{
    const char *hint =
        "start the file with a line such as // ARGS: --post \"c\" --pre \"c + 1\", or give these "
        "options on the command line";
    if (!claim->pre.text)
        report_error(reporter, CODE_CONTRACT, claim->span, "nothing to verify: no `--pre` gives a bound")
            ->hint = hint;
    else if (!claim->post.text && !claim->counts_ticks)
        report_error(reporter, CODE_CONTRACT, claim->span, "no `--post` says what the bound is on")->hint =
            hint;
}

PgclClaim pgcl_claim(Reporter *reporter, const Source *source, const PgclOptions *options)
{
    const size_t errors_before = reporter->error_count;
    Span line = find_args_line(source);
    if (!line.source && !options->pre)
        line = find_command_comment(source);
    ClaimSettings settings = file_settings(reporter, line);
    const ClaimSettings command = command_settings(reporter->arena, source, options);
    override(&settings, &command);

    check_choice(reporter, &settings, SETTING_CALCULUS);
    check_choice(reporter, &settings, SETTING_ENCODING);
    check_choice(reporter, &settings, SETTING_INVARIANT_TYPE);
    PgclClaim claim = {.span = line.source ? line : (Span){source, 0, 0},
                       .counts_ticks = counts_ticks(reporter, &settings),
                       .post = settings.of[SETTING_POST],
                       .is_partial = !settings.of[SETTING_PRE].text,
                       .invariants = settings.invariants};
    claim.pre = settings.of[claim.is_partial ? SETTING_PROP : SETTING_PRE];
    if (reporter->error_count == errors_before) {
        claim.depth = read_depth(reporter, settings.of[SETTING_K]);
        check_parts(reporter, &claim);
    }
    claim.is_complete = reporter->error_count == errors_before;
    return claim;
}
