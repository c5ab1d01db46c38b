/* The last branch of an `if` reaches over `;;`, which layout can hide. */
#include "lang/syntax/parse.h"

/* `open` is the `if` whose last branch runs on to the end of `syntax`, or NULL. */
static void check_layout(Reporter *reporter, const Syntax *syntax, const Syntax *open, bool is_else);

static bool looks_outside(const Syntax *statement, const Syntax *open)
{
    return statement->place.starts_line && statement->place.column <= open->place.column;
}

static void report_statement(Reporter *reporter, const Syntax *statement, const Syntax *open)
{
    report_error(reporter, CODE_MISLEADING_INDENTATION, statement->place.span,
                 "this is part of the last branch of the `if` on line %u, but it is not indented like it",
                 span_line(open->place.span))
        ->hint = "put brackets around the `if` to run this after it, or indent this to keep it in the branch";
}

static const Syntax *open_in_last_child(const Syntax *syntax, const Syntax *open, bool is_else)
{
    if (syntax->kind == SYNTAX_IF)
        return open && (is_else || open->place.column > syntax->place.column) ? open : syntax;
    const bool reaches_right =
        syntax->kind == SYNTAX_SEQUENCE || syntax->kind == SYNTAX_FUNCTION || syntax->kind == SYNTAX_OPERATOR;
    return reaches_right ? open : NULL;
}

static void check_layout(Reporter *reporter, const Syntax *syntax, const Syntax *open, bool is_else)
{
    open = open_in_last_child(syntax, syntax->is_bracketed ? NULL : open, is_else);
    size_t position = 0;
    for (const Syntax *child = syntax->first; child; child = child->next, position++) {
        if (syntax->kind == SYNTAX_SEQUENCE && position > 0 && open && looks_outside(child, open)) {
            report_statement(reporter, child, open);
            open = NULL;
        }
        check_layout(reporter, child, child->next ? NULL : open, syntax->kind == SYNTAX_IF && position == 2);
    }
}

void check_indentation(Reporter *reporter, const Syntax *syntax)
{
    check_layout(reporter, syntax, NULL, false);
}
