/* The variables of a site: the numbers, truths, lists and trees in a value. */
#ifndef PURSE_INFER_SKETCH_VARIABLES_H
#define PURSE_INFER_SKETCH_VARIABLES_H

#include "infer/sketch/site.h"

/* Adds the parts of the value. `value.text_at_entry` may be NULL. */
void site_add_variables(Arena *arena, const Program *program, OpenSite *site, SiteVariable value);

#endif
