/* The search for one group's clauses, as it runs in its worker. */
#ifndef PURSE_VERIFY_INFERENCE_GROUP_JOB_H
#define PURSE_VERIFY_INFERENCE_GROUP_JOB_H

#include "verify/inference/search.h"

/* The groups that it uses must have ended. */
Worker *start_group_job(const File *file, const ItemGroup *group);

/* For clauses that check_additions() refuses with that fault. */
const char *misfit_message(Arena *arena, const char *fault);

#endif
