/* Checks many files, several items at a time. */
#ifndef PURSE_VERIFY_SCHEDULE_H
#define PURSE_VERIFY_SCHEDULE_H

#include "verify/file.h"

typedef struct {
    const char *path;
    const Settings *settings;
    const Contents *contents; /* of the path, if the client has read it; else NULL */
} FileRequest;

typedef struct {
    /* In the order of the requests. The listener owns the result. */
    void (*concluded)(FileResult *result, size_t index, void *data);

    /* Often, with the number of files that have no work left. May be NULL. */
    void (*waiting)(size_t done, void *data);

    void *data;
} FileListener;

/* Call it on a deep stack. */
void check_files(const FileRequest *requests, size_t count, unsigned jobs, FileListener listener);

#endif
