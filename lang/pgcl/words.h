/* The line of options in the comments that open a pGCL file, split as a shell would. */
#ifndef PURSE_LANG_PGCL_WORDS_H
#define PURSE_LANG_PGCL_WORDS_H

#include "lang/pgcl/syntax.h"

/* What follows `ARGS:` in the first such comment. Points nowhere if there is none. */
Span find_args_line(const Source *source);

/* The first comment in cegispro2's style, `# walk.pgcl --post ...`, from its first option on. Likewise. */
Span find_command_comment(const Source *source);

/* The words, as Passage; `--name=value` is two. NULL, and reported, if a quote is never closed. */
GArray *split_words(Reporter *reporter, Span line);

/* The word without the blanks around it. */
const char *word_text(Arena *arena, Passage word);

#endif
