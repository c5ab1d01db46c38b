/* The surface tree: a file as it is written. Siblings are linked by `next`. */
#ifndef PURSE_LANG_SYNTAX_SYNTAX_H
#define PURSE_LANG_SYNTAX_SYNTAX_H

#include "lang/ast.h"
#include "lang/diagnostic.h"
#include "lang/syntax/tokens.h"

typedef struct Syntax Syntax;

/* `name`, `name first`, or `first` and `second` joined as `kind` says. */
typedef struct TypeSyntax {
    Span span;
    const char *name;
    TypeKind kind;
    const struct TypeSyntax *first, *second;
} TypeSyntax;

typedef enum {
    FORM_WILDCARD,
    FORM_UNIT,
    FORM_NAME, /* applied to the children, if it has any */
    FORM_TRUE,
    FORM_FALSE,
    FORM_NUMBER,
    FORM_NEGATIVE, /* of its child, a number */
    FORM_TUPLE,
    FORM_LIST,
    FORM_CONS,
    FORM_ANNOTATED,
    FORM_GHOST, /* (ghost name: type), where the type may be missing */
} FormKind;

/* A pattern or a parameter: only names tell `let Node x := ...` from `let f x := ...`. */
typedef struct Form {
    FormKind kind;
    Span span;
    const char *name;
    const TypeSyntax *type;
    struct Form *first, *next;
} Form;

typedef enum { CLAUSE_REQUIRES, CLAUSE_ENSURES, CLAUSE_INVARIANT, CLAUSE_DECREASES } ClauseKind;

typedef struct Clause {
    ClauseKind kind;
    Span keyword, span;
    const Syntax *formula;
    const struct Clause *next;
} Clause;

/* What stands before the body of a function, a loop, a `let` or an arm. */
typedef struct {
    const char *name;  /* or NULL */
    Span span;         /* of the name, or else of the keyword */
    const Form *forms; /* the parameters, or the one pattern */
    const TypeSyntax *result;
    const Clause *clauses;
    bool is_recursive;
    uint32_t clauses_end;
} Header;

/* The comments list the children. */
typedef enum {
    SYNTAX_NAME,
    SYNTAX_NUMBER,
    SYNTAX_BOOL,
    SYNTAX_UNIT,
    SYNTAX_WILDCARD,
    SYNTAX_BIND,
    SYNTAX_OPERATOR, /* the operands */
    SYNTAX_TUPLE,
    SYNTAX_LIST,
    SYNTAX_APPLY,     /* the function, the arguments */
    SYNTAX_ANNOTATED, /* one */
    SYNTAX_GHOST,     /* one */
    SYNTAX_RANGES,    /* a SYNTAX_RANGE for each index of a binder, the body */
    SYNTAX_RANGE,     /* from, to; `header` names the index */
    SYNTAX_SEQUENCE,
    SYNTAX_IF,       /* condition, then, perhaps else */
    SYNTAX_LET,      /* value, body */
    SYNTAX_FUNCTION, /* the body */
    SYNTAX_MATCH,    /* the subject, the arms */
    SYNTAX_ARM,      /* the body */
    SYNTAX_LOOP,     /* the guard or a SYNTAX_RANGE, the body */
    SYNTAX_TRIPLE,   /* requires, a SYNTAX_APPLY, ensures */
} SyntaxKind;

struct Syntax {
    SyntaxKind kind;
    bool is_bracketed; /* the brackets are not in the span, but `place` has their column */
    TokenPlace place;
    union {
        const char *name;
        Operator op;
        bool truth;
        const TypeSyntax *type;
        const Header *header;
    };
    Syntax *first, *next;
};

/* A constructor with its payload, or an event with its price. */
typedef struct Member {
    const char *name;
    Span span;
    const TypeSyntax *payload;
    Span numerator, denominator; /* the latter may point nowhere */
    const struct Member *next;
} Member;

typedef enum { DECLARES_VALUE, DECLARES_TYPE, DECLARES_COSTS, DECLARES_NOTHING } Declares;

typedef struct DeclSyntax {
    Declares declares;
    DeclKind kind; /* of a value */
    Span span;
    Header header;
    const Syntax *body;
    const Member *members;
    bool is_broken; /* it did not parse: the name and the members' names are guesses, and the rest is missing
                     */
    struct DeclSyntax *next;
} DeclSyntax;

/* Each declaration is parsed on its own, so an error in one hides none in another. The tree lives in
 * `scratch`, and its names in the reporter's arena. */
const DeclSyntax *parse_file(Reporter *reporter, Arena *scratch, const Source *source);

/* NULL after an error. */
const Syntax *parse_expression(Reporter *reporter, Arena *scratch, const Source *source);

size_t syntax_child_count(const Syntax *syntax);

/* Whether it is that operator, with no brackets around it. */
bool is_bare_operator(const Syntax *syntax, Operator op);

#endif
