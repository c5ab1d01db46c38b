#include "tests/examiner/mutation.h"

#define NUMBER "(?<![\\w.])(?<!\\|-> )\\d+(?!\\w|\\.\\d)"
#define BRACKETED "(\\((?:[^()]|(?-1))*\\))"
#define WORDS "(?:(?! \\*\\*| do\\b| :=| ensures\\b)[^()?\\n]|" BRACKETED ")+"

static const struct {
    const char *pattern, *replacement;
} SLIPS[] = {
    {"\\$\\(", "$(0.99 * "},
    {"\\$\\(", "$(-1/100 + "},
    {NUMBER, "(\\0 + 1)"},
    {NUMBER, "(\\0 - 1)"},
    {"(?<=[-+*] )n\\b", "(n + 1)"},
    {"(?<=[-+*] )n\\b", "(n - 1)"},
    {"(?<=Flip )p\\b", "(1 - p)"},
    {" <= ", " < "},
    {" < ", " <= "},
    {" >= ", " > "},
    {" > ", " >= "},
    {"(?<=result|!x|!l) = ", " <= "},
    {" \\+ ", " - "},
    {" - ", " + "},
    {"\\bmax\\b", "min"},
    {"\\bnot\\b", ""},
    {" \\*\\* " WORDS "(?= \\*\\*| do\\b| :=| ensures\\b|\\n)", ""},
    {"(?<=requires |invariant |ensures )" WORDS " \\*\\* ", ""},
    {"(?<=!)y\\b|\\by(?= <-)", "x"},
    {"(?<=!)x\\b(?=[^=]*\\by\\b)", "y"},
    {"\\b\\w+ <- [\\w!]+(?=;;| done)", "()"},
    {"\\btick [\\w.]+(?=;;)", "\\0;; \\0"},
};

/* Returns how often the slip can be made, having made it at the place with that number if there is one. */
static guint slip_at(GString *text, size_t slip, guint place)
{
    g_autoptr(GRegex) regex = g_regex_new(SLIPS[slip].pattern, 0, 0, NULL);
    g_autofree char *original = g_strdup(text->str);
    g_autoptr(GMatchInfo) match = NULL;
    guint count = 0;
    for (g_regex_match(regex, original, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        if (count++ != place)
            continue;
        int start = 0, end = 0;
        g_match_info_fetch_pos(match, 0, &start, &end);
        g_autofree char *replacement = g_match_info_expand_references(match, SLIPS[slip].replacement, NULL);
        g_string_insert(g_string_erase(text, start, end - start), start, replacement);
    }
    return count;
}

void mutate(GString *text, Dice *dice)
{
    for (;;) {
        size_t slip = roll(dice, G_N_ELEMENTS(SLIPS));
        guint places = slip_at(text, slip, G_MAXUINT);
        if (places > 0) {
            slip_at(text, slip, roll(dice, places));
            return;
        }
        dice_take_back(dice);
    }
}
