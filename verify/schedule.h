/* Checks many files, several items at a time. */
#ifndef PURSE_VERIFY_SCHEDULE_H
#define PURSE_VERIFY_SCHEDULE_H

#include "verify/file.h"

typedef struct {
    const char *path;
    const Settings *settings;
} Request;

typedef struct {
    /* In the order of the requests. The file lives until it returns. */
    void (*concluded)(const File *file, size_t index, void *data);

    /* Often, with the number of files that have no work left. May be NULL. */
    void (*waiting)(size_t done, void *data);

    void *data;
} FileListener;

void check_files(const Request *requests, size_t count, unsigned jobs, FileListener listener);

#endif
