/* A file's bytes with some edits made, whole or as a patch. */
#ifndef PURSE_CLI_INFER_PATCH_H
#define PURSE_CLI_INFER_PATCH_H

#include "base/contents.h"
#include "lang/source.h"

typedef struct {
    const Contents *before;
    const ByteEdit *edits; /* in order */
    size_t count;
} Patch;

/* Free the result of each. */
GString *patch_applied(const Patch *patch);

/* In the format of `diff -u`, for `patch -p0`. It is empty if there are no edits. */
GString *patch_text(const Patch *patch);

#endif
