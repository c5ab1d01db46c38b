/* Reading and writing the items of a chunk's contents.
 *
 * Each write wraps the list in one more `ite`, and a read would go through them all. So the latest writes, as
 * long as their indices differ by constants, are also kept in a table. */
#ifndef PURSE_VCGEN_STATE_CONTENTS_H
#define PURSE_VCGEN_STATE_CONTENTS_H

#include "vcgen/state/heap.h"

/* As term_item_within. */
Term *contents_item(const Chunk *chunk, Term *index);

/* As term_update. */
void contents_write(Chunk *chunk, Term *index, Term *item);

/* Gives `merged` the contents of a under the condition, and else those of b. */
void contents_merge(Chunk *merged, Term *condition, const Chunk *a, const Chunk *b);

#endif
