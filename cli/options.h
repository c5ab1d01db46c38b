/* Command lines. A table declares each option once, for the parser and for `--help`. */
#ifndef PURSE_CLI_OPTIONS_H
#define PURSE_CLI_OPTIONS_H

#include "base/shortage.h"

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>

enum { STATUS_GOOD = 0, STATUS_BAD = 1, STATUS_ERROR = 2, STATUS_UNKNOWN = 3 };

/* Stores the value in `field`. Returns NULL, or what is wanted instead, as in "a number above 0". */
typedef const char *OptionReader(const char *text, void *field);

typedef struct {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* what the help calls it; NULL for a flag */
    OptionReader *read;
    size_t offset; /* of the field, in the group's settings */
    const char *help;
} Option;

typedef struct {
    const char *title;     /* NULL goes on under the title before */
    const Option *options; /* ends with {0} */
    void *settings;
} OptionGroup;

typedef struct {
    const char *name;          /* as in "verify" */
    const char *operands;      /* as in "PATH..." */
    const char *description;   /* whole lines */
    const OptionGroup *groups; /* ends with {0}; every command has --color and --help besides */
} Usage;

OptionReader read_flag;     /* bool */
OptionReader read_text;     /* const char *, which points into argv */
OptionReader read_texts;    /* GPtrArray *, at first NULL, of texts in argv with NULL after them; unref it */
OptionReader read_count;    /* unsigned, at least 1 */
OptionReader read_natural;  /* guint64 */
OptionReader read_duration; /* double, in seconds, above 0 */

/* `argv[0]` is the command's name. Returns the operands, which point into argv; unref them. Returns NULL
 * and sets `status` if the command is over: the help or a usage error has been printed. */
GPtrArray *options_parse(const Usage *usage, int argc, char **argv, int *status);

/* Reads options that stand in a file. Returns NULL, or what is wrong; free it. */
char *options_read(const OptionGroup *groups, int argc, char **argv);

/* Looks for --json on behalf of the functions below. options_parse does this too. */
void options_note_json(int argc, char **argv);

/* Says on standard error what is wrong with the call and, if the command line has --json, prints
 * {"version": 1, "verdict": "error", "error": message, "files": []}. Returns STATUS_ERROR. */
int usage_error(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Likewise for a failure that is no fault of the call, and so with no pointer to the help. */
int fatal_error(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Likewise, but it exits, and needs no memory. */
ShortageHandler exit_for_shortage;

#endif
