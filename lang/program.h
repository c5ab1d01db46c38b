/* The front end: from a file's bytes to a checked program. Call it on a deep stack. */
#ifndef PURSE_LANG_PROGRAM_H
#define PURSE_LANG_PROGRAM_H

#include "base/contents.h"
#include "lang/ast.h"
#include "lang/diagnostic.h"
#include "lang/prices.h"

typedef enum { DIALECT_PHL, DIALECT_PGCL } Dialect;

typedef struct {
    Arena *arena; /* owns the program and all that it points to */
    Dialect dialect;
    const Source *source;
    Decls decls;              /* the file's own, in file order */
    Decls prelude;            /* what the file may use without declaring it; empty for pGCL */
    size_t declaration_count; /* of a .phl file and the prelude, `type` and `costs` too */
    Prices prices;
    GPtrArray *diagnostics; /* of Diagnostic, in file order */
    GPtrArray *omissions; /* of Diagnostic: each `$?` and missing contract, an error only without inference */
    struct Checker *checker; /* what `program_expression` needs */
} Program;

struct PgclOptions;

/* `options` may be NULL. */
Dialect dialect_of(const Source *source, const struct PgclOptions *options);

/* Never NULL: what is wrong is in `diagnostics`. Where neither a declaration nor any that it uses
 * `has_errors`, it can be proved and run. */
Program *program_from_bytes(const char *path, const char *bytes, size_t size);

/* Likewise for a file; "-" is standard input. */
Program *program_from_file(const char *path);

/* As above, with the claim for a pGCL file. `options` may be NULL. */
Program *program_from_bytes_with(const char *path, const char *bytes, size_t size,
                                 const struct PgclOptions *options);
Program *program_from_contents(const Contents *contents, const struct PgclOptions *options);

/* Likewise for the text of a .phl file that is already decoded. The program takes over the arena. */
Program *program_from_source(Arena *arena, const Source *source);

/* One with no text, no declarations and no diagnostics. */
Program *program_empty(const char *path);

void program_free(Program *program);

/* Turns the omissions into errors that block proofs. */
void program_forbid_omissions(Program *program);

bool program_has_errors(const Program *program);

/* Whether it has no errors but those that only block proofs. */
bool program_can_run(const Program *program);

/* Checks `text` as program code that sees the declarations. NULL, with new diagnostics, if it is wrong. */
const Expr *program_expression(Program *program, const char *text);

/* As in "(x: int) (n: int) : unit". */
const char *decl_signature(Arena *arena, const Decl *decl);

#endif
