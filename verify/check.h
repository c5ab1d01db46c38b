/* All the work on one file.
 *
 *   1. Each item that can be proved as written gets an attempt. If that settles all, it is done.
 *   2. What the file leaves out is searched for (verify/inference/).
 *   3. Each item that the additions can affect gets an attempt in the completed program. If some clauses do
 *      not prove what they were found for, or spoil another proof, this step starts again without them.
 *   4. Each item that is still unproved is run as written, which may refute it, and its failure is explained.
 *
 * So each `verified` is of one program, and each `failed` or `refuted` is of what the user wrote. */
#ifndef PURSE_VERIFY_CHECK_H
#define PURSE_VERIFY_CHECK_H

#include "verify/file.h"

typedef struct FileCheck FileCheck;

/* The file must live until the check is concluded. Call these on a deep stack. */
FileCheck *file_check_new(const File *file);

/* Starts one more attempt or search. False if there is none, or it must wait for another. */
bool file_check_start_more(FileCheck *check);

/* Call it after each workers_wait(). */
void file_check_advance(FileCheck *check);

/* The number of attempts and searches under way. */
size_t file_check_running(const FileCheck *check);

bool file_check_is_done(const FileCheck *check);

/* Frees a check that is done. */
FileResult *file_check_conclude(FileCheck *check);

/* A whole check, with as many jobs as the file's settings allow. */
FileResult *check_file(const File *file);

#endif
