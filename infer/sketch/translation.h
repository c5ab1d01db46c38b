/* From the terms of a proof to the words of one site. */
#ifndef PURSE_INFER_SKETCH_TRANSLATION_H
#define PURSE_INFER_SKETCH_TRANSLATION_H

#include "infer/sketch/sketch.h"

typedef struct Translation Translation;

/* Solves the use's arguments for the symbols in them. With `steady_only`, it leaves out the variables that
 * change. */
Translation *translation_new(const SiteUse *use, bool steady_only);

/* The term over the site's formals, or NULL if the site cannot say it. */
Term *translated(Translation *translation, Term *term);

/* Likewise for a number, but without the summands that the site cannot say. */
Term *translated_in_part(Translation *translation, Term *number);

/* Whether a term over the site's formals mentions a variable that changes. */
bool site_term_changes(const OpenSite *site, Term *term);

#endif
