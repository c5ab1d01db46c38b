/* Puts evidence and verdicts into words. It decides nothing. */
#ifndef PURSE_VERIFY_EXPLAIN_DIAGNOSTICS_H
#define PURSE_VERIFY_EXPLAIN_DIAGNOSTICS_H

#include "verify/file.h"

/* Its strings are those of the diagnostic. */
Located located_diagnostic(const Diagnostic *diagnostic);

/* Both allocate in the result's arena. The first says all that does not depend on other items. */
ResultDiagnostics item_diagnostics(const File *file, const ItemResult *item);
ResultDiagnostics file_diagnostics(const File *file, const FileResult *result);

#endif
