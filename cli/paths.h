/* The files that a command's operands mean. */
#ifndef PURSE_CLI_PATHS_H
#define PURSE_CLI_PATHS_H

#include <glib.h>
#include <stdbool.h>

/* Whether it ends in .phl or .pgcl. */
bool is_program_name(const char *name);

/* A folder means the .phl and .pgcl files under it, in the order of their names, leaving out what is
 * hidden, and pipes. One that has none, or cannot be read, stays in the list, so that reading it is an error.
 */
GPtrArray *expand_paths(const GPtrArray *operands);

#endif
