/* Random text from a grammar that knows about scopes.
 *
 * A line `kind:` is followed by that kind's productions, each a weight and a text. Those with a point after
 * the weight are the only ones used once the text has grown deep or long. The first must be usable
 * everywhere. In a text:
 *
 *     @kind     a production of that kind
 *     @?kind    a variable of that kind; the production is used only where there is one
 *     @&kind    the same condition, but nothing is written
 *     @+kind    a new name; @1 and @2 repeat the first and second that the production has made
 *     @.        brings the new names into scope, until the production ends
 *     @,        takes them out again
 *     @/kind    hides all variables of that kind
 *     @!        at the end: what the production has done to the scope outlasts it
 *     @| @;     a new line, and an indented one
 */
#ifndef PURSE_TESTS_EXAMINER_GRAMMAR_H
#define PURSE_TESTS_EXAMINER_GRAMMAR_H

#include "base/arena.h"
#include "tests/examiner/dice.h"

typedef struct Grammar Grammar;

const Grammar *grammar_read(Arena *arena, const char *name);

typedef const struct Variable Variable;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Dice *dice;
    Variable *scope;
    unsigned depth; /* how deep productions may still nest */
    unsigned fuel;  /* how many without a point may still be used */
    unsigned names;
} Writer;

void writer_declare(Writer *writer, const char *kind, const char *name);

/* A random production of that kind. */
const char *writer_write(Writer *writer, const char *kind);

#endif
