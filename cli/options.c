#include "cli/options.h"

#include "base/digits.h"
#include "cli/json.h"
#include "cli/terminal.h"
#include "lang/spelling.h"

#include <string.h>
#include <unistd.h>

enum { HELP_COLUMN = 27, LONGEST_DURATION = 10000000 };

/* What usage_error needs to know of the command line. */
static const char *command_name;
static bool wants_json;

const char *read_flag(const char *text, void *field)
{
    (void)text;
    *(bool *)field = true;
    return NULL;
}

const char *read_text(const char *text, void *field)
{
    *(const char **)field = text;
    return NULL;
}

const char *read_texts(const char *text, void *field)
{
    GPtrArray **texts = field;
    if (!*texts)
        *texts = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_ptr_array_add(*texts, (char *)text);
    return NULL;
}

const char *read_count(const char *text, void *field)
{
    guint64 count = 0;
    if (!parse_digits(text, G_MAXINT, &count) || count == 0)
        return "a whole number from 1 to 2147483647";
    *(unsigned *)field = (unsigned)count;
    return NULL;
}

const char *read_natural(const char *text, void *field)
{
    return parse_digits(text, G_MAXUINT64, field) ? NULL : "a whole number from 0 to 18446744073709551615";
}

const char *read_duration(const char *text, void *field)
{
    char *end = NULL;
    double seconds = g_ascii_strtod(text, &end);
    if (*end || !g_ascii_isdigit(text[text[0] == '.']) || seconds <= 0)
        return "a number of seconds above 0, as in 2.5";
    *(double *)field = MIN(seconds, LONGEST_DURATION);
    return NULL;
}

static const char *read_color(const char *text, void *field)
{
    static const char *const NAMES[] = {"auto", "always", "never"};
    (void)field;
    for (ColorMode mode = COLOR_AUTO; mode <= COLOR_NEVER; mode++)
        if (g_str_equal(text, NAMES[mode])) {
            terminal_set_color(mode);
            return NULL;
        }
    return "auto, always or never";
}

static const Option COMMON_OPTIONS[] = {
    {"color", 0, "WHEN", read_color, 0, "auto (the default), always or never"},
    {"help", 'h', NULL, read_flag, 0, "print this help"},
    {0},
};

typedef struct {
    const OptionGroup *groups;
    char **next, **end;
    GPtrArray *operands;
} OptionParser;

/* `spelt` is "--name" or "-x". */
static bool is_spelt(const Option *option, const char *spelt)
{
    return spelt[1] == '-' ? g_str_equal(spelt + 2, option->name) : spelt[1] == option->letter;
}

static char *unknown_option(const OptionGroup *groups, const char *word)
{
    g_autofree char *spelt = g_strndup(word, strcspn(word, "="));
    Spelling spelling = {.written = spelt + strspn(spelt, "-")};
    for (const OptionGroup *group = groups; group->options; group++)
        for (const Option *option = group->options; option->name; option++)
            spelling_offer(&spelling, option->name);
    if (spelling.best)
        return g_strdup_printf("there is no option '%s'; did you mean '--%s'?", spelt, spelling.best);
    return g_strdup_printf("there is no option '%s'", spelt);
}

static char *read_value(OptionParser *parser, const Option *option, const char *spelt, const char *value,
                        void *settings)
{
    if (value && !option->argument)
        return g_strdup_printf("%s takes no value", spelt);
    if (!value && option->argument) {
        if (parser->next == parser->end)
            return g_strdup_printf("%s needs a value: %s %s", spelt, spelt, option->argument);
        value = *parser->next++;
    }
    const char *wanted = option->read(value, (char *)settings + option->offset);
    return wanted ? g_strdup_printf("%s needs %s, not '%s'", spelt, wanted, value) : NULL;
}

/* --name, --name VALUE, --name=VALUE, -x, -x VALUE or -xVALUE. */
static char *read_option(OptionParser *parser, const char *word)
{
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    g_autofree char *spelt = g_strndup(word, length);
    const char *value = word[length] ? word + length + is_long : NULL;
    for (const OptionGroup *group = parser->groups; group->options; group++)
        for (const Option *option = group->options; option->name; option++)
            if (is_spelt(option, spelt) && (is_long || !value || option->argument))
                return read_value(parser, option, spelt, value, group->settings);
    return unknown_option(parser->groups, word);
}

static char *read_words(OptionParser *parser)
{
    bool options_ended = false;
    char *problem = NULL;
    while (!problem && parser->next < parser->end) {
        char *word = *parser->next++;
        if (options_ended || word[0] != '-' || !word[1])
            g_ptr_array_add(parser->operands, word);
        else if (g_str_equal(word, "--"))
            options_ended = true;
        else
            problem = read_option(parser, word);
    }
    return problem;
}

static void print_option(const Option *option)
{
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s %s", option->name, option->argument ? option->argument : "");
    printf("%*s%s\n", MAX(1, HELP_COLUMN - width), "", option->help);
}

static void print_help(const Usage *usage, const OptionGroup *groups)
{
    printf("Usage: purse %s [OPTION...] %s\n\n%s", usage->name, usage->operands, usage->description);
    for (const OptionGroup *group = groups; group->options; group++) {
        if (group->title)
            printf("\n%s:\n", group->title);
        for (const Option *option = group->options; option->name; option++)
            print_option(option);
    }
}

void options_note_json(int argc, char **argv)
{
    for (int i = 1; i < argc && !g_str_equal(argv[i], "--"); i++)
        wants_json |= g_str_equal(argv[i], "--json");
}

GPtrArray *options_parse(const Usage *usage, int argc, char **argv, int *status)
{
    command_name = usage->name;
    options_note_json(argc, argv);

    bool wants_help = false;
    g_autoptr(GArray) groups = g_array_new(TRUE, TRUE, sizeof(OptionGroup));
    for (const OptionGroup *group = usage->groups; group->options; group++)
        g_array_append_vals(groups, group, 1);
    g_array_append_vals(groups, &(OptionGroup){"Every command", COMMON_OPTIONS, &wants_help}, 1);

    g_autoptr(GPtrArray) operands = g_ptr_array_new();
    OptionParser parser = {(OptionGroup *)groups->data, argv + 1, argv + argc, operands};
    g_autofree char *problem = read_words(&parser);
    if (!problem && !wants_help)
        return g_steal_pointer(&operands);
    if (wants_help)
        print_help(usage, parser.groups);
    *status = wants_help ? STATUS_GOOD : usage_error("%s", problem);
    return NULL;
}

char *options_read(const OptionGroup *groups, int argc, char **argv)
{
    g_autoptr(GPtrArray) operands = g_ptr_array_new();
    OptionParser parser = {groups, argv, argv + argc, operands};
    char *problem = read_words(&parser);
    if (!problem && operands->len > 0)
        return g_strdup_printf("'%s' is not an option", (char *)operands->pdata[0]);
    return problem;
}

G_GNUC_PRINTF(1, 0) static void print_failure(const char *format, va_list values)
{
    g_autofree char *message = g_strdup_vprintf(format, values);
    fflush(stdout);
    fputs("purse: ", stderr);
    print_styled(stderr, STYLE_BAD, "error: ");
    print_line(stderr, "%s", message);
    if (wants_json) {
        json_t *report = json_report_new();
        json_set_text(report, "verdict", "error");
        json_set_text(report, "error", message);
        json_object_set_new(report, "files", json_array());
        json_report_print(report);
    }
}

int usage_error(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_failure(format, values);
    va_end(values);
    fprintf(stderr, "Try 'purse %s%s--help'.\n", command_name ? command_name : "", command_name ? " " : "");
    return STATUS_ERROR;
}

int fatal_error(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_failure(format, values);
    va_end(values);
    return STATUS_ERROR;
}

static void write_texts(int descriptor, const char *const *texts)
{
    while (*texts && write(descriptor, *texts, strlen(*texts)) >= 0)
        texts++;
}

void exit_for_shortage(Shortage shortage)
{
    const char *message =
        shortage == SHORTAGE_OF_STACK
            ? "ran out of stack; see `ulimit -v` and `ulimit -d`"
            : "ran out of the memory that the system allows; see `ulimit -v` and `ulimit -d`";
    write_texts(STDERR_FILENO, (const char *[]){"purse: error: ", message, "\n", NULL});
    if (wants_json)
        write_texts(STDOUT_FILENO, (const char *[]){"{\"version\": 1, \"verdict\": \"error\", \"error\": \"",
                                                    message, "\", \"files\": []}\n", NULL});
    _exit(STATUS_ERROR);
}
