/* Says what inference has added to a file and, where it has failed, why. It changes no verdict. */
#ifndef PURSE_VERIFY_INFERENCE_REPORT_H
#define PURSE_VERIFY_INFERENCE_REPORT_H

#include "verify/inference/search.h"

/* `result` is of `completed`, or of the written file if that is NULL, and takes over the search. `seconds`
 * were spent on attempts, also on those that it does not show. */
void report_inference(FileResult *result, GroupSearch *search, const File *completed, double seconds);

#endif
