/* The checked syntax tree, which vcgen/ and exec/ read.
 *
 * Names are resolved, every expression has its type, and sugar is gone: chained comparisons are
 * conjunctions, tuples are nested pairs, `if` has both branches, `let f x := e` binds a function, and
 * built-ins and constructors have all their operands.
 *
 * An operand has exactly the type that its place wants, except that an int may stand for a real and a
 * bool for an assertion. A conversion inside a list, pair or sum is an EXPR_CONVERT. */
#ifndef PURSE_LANG_AST_H
#define PURSE_LANG_AST_H

#include "lang/type.h"

typedef struct Expr Expr;
typedef struct Pattern Pattern;
typedef struct Decl Decl;

typedef struct {
    Expr **items;
    size_t count;
} Exprs;

/* One place that introduces a local name. Uses point here, so shadowing never matters again. */
typedef struct {
    const char *name; /* "_" or "()" for a parameter with no name */
    Span span;
    const Type *type;
    bool is_ghost;
    const Expr *length; /* for the `?vs` of a run: the e of a conjunct `len vs = e`, or NULL */
} Binding;

typedef struct {
    Binding **items;
    size_t count;
} Bindings;

typedef enum {
    PATTERN_WILDCARD, /* also `()` */
    PATTERN_NAME,
    PATTERN_BOOL,
    PATTERN_NUMBER,
    PATTERN_PAIR,
    PATTERN_NIL,
    PATTERN_CONS,      /* first :: second; `[a, b]` is a :: b :: [] */
    PATTERN_CONSTRUCT, /* constructor number `tag`, with the payload `first` or NULL */
} PatternKind;

struct Pattern {
    PatternKind kind;
    Span span;
    const Type *type;
    Binding *binding;
    bool truth;
    mpq_srcptr number;
    size_t tag;
    Pattern *first, *second;
};

/* Operators and built-ins. Operands stand in source order. */
typedef enum {
    /* Pure. In a program some can be stuck; in a term all are total. */
    OP_ADD, /* of numbers, or of a location and an int, in either order */
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_DIV,
    OP_MOD,
    OP_NEGATE,
    OP_POWER, /* the type of the first operand says whether it takes a negative exponent */
    OP_MIN,
    OP_MAX,
    OP_ABS,
    OP_FLOOR,
    OP_CEIL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_NOT,
    OP_AND,
    OP_OR,
    OP_FST,
    OP_SND,
    OP_CONS,
    OP_APPEND,
    OP_LENGTH,
    OP_INDEX,
    /* Terms only. */
    OP_IMPLIES, /* an assertion where its second operand is one */
    OP_SLICE,   /* list, from, to */
    OP_UPDATE,  /* list, index, item */
    OP_LN,
    OP_LOG, /* base, x */
    OP_LOG2,
    OP_SQRT, /* 0 below 0 */
    OP_HARMONIC,
    OP_INFINITY, /* pGCL only, and only as the whole amount in `$(if c then infinity else e)` */
    OP_HOLE, /* a real that is left to inference: only as the whole amount in `$?`. No proof gets past it */
    /* Programs only. */
    OP_TICK,
    OP_CHOOSE_UNIFORM,
    OP_CHOOSE_WEIGHTED, /* the weights are ints or reals */
    OP_CHOOSE_RANGE,
    OP_FLIP,
    OP_CHOOSE_ANY, /* by an adversary */
    OP_REF,
    OP_ALLOC_N,
    OP_ARRAY,
    OP_LOAD, /* also in an assertion, of a cell that it holds */
    OP_STORE,
    OP_FREE,
    OP_XCHG,
    OP_FAA,
    OP_CMPXCHG,
    OP_FORK,
    OP_ATOMIC, /* atomic (e): e, which is one step on the heap with pure and ghost code around it */
    /* Assertions only. */
    OP_POTENTIAL,
    OP_POINTS_TO, /* of a ref or a ghost_ref */
    OP_POINTS_TO_RUN,
    OP_STAR,   /* two or more conjuncts, none of them a star */
    OP_SHARED, /* of an applied predicate */
    OP_PART,   /* part q (l |-> v), part q (l |->* vs): the fraction q of those cells */
    OP_HIDDEN, /* hidden ?x: holds for some x */
    /* Ghost code only. */
    OP_BUDGET,
    OP_FOLD,
    OP_UNFOLD,
    OP_SHARE,
    OP_GHOST_REF, /* ghost_ref v: a new ghost cell */
    OP_GHOST_SET, /* ghost_set g v */
    OP_WITNESS,   /* witness x e: x is an EXPR_LOCAL for a hidden name of the enclosing `ensures` */
} Operator;

/* One side of a contract, an invariant, the body of a `pred`, or what an `assert` says. */
typedef struct {
    Expr *formula;  /* repeated clauses joined by OP_STAR; NULL where there is no clause */
    Bindings names; /* its `?x`, outside nested triples; each is in scope in all of the formula */
    Span span;      /* of its first clause, from the keyword on */
} Assertion;

typedef struct {
    Assertion requires, ensures;
    Binding *result;
} Contract;

/* What `def`, `logic`, `pred`, `lemma`, `fun` and `rec` have in common. */
typedef struct {
    const char *name; /* "fun" where it has none */
    Span span;        /* of the name, or of the keyword `fun` */
    Binding *self;    /* the name that `rec` binds, or NULL */
    Bindings parameters;
    Bindings ghosts;   /* ghost parameters, which arrive with the last of `parameters` */
    Bindings captures; /* the locals from outside that its body or clauses mention, ghost ones too */
    const Type *result_type;
    bool has_contract;
    Contract contract;    /* `result` is never NULL */
    uint32_t clauses_end; /* just after the last token before `:=` or `=>`, where more clauses can be put */
    Expr *decreases;      /* or NULL */
    Expr *body;           /* NULL for a `pred`, and for a lemma with no proof */
    bool is_term;         /* a `logic` function, or a `fun` in a term: terms may apply it */
    bool is_builtin; /* wraps a built-in or constructor that is used as a value: entering it is no call */
} Lambda;

typedef struct {
    Expr *value;
    Exprs ghosts; /* the callee's ghost arguments, if this is its last real one */
} Argument;

typedef struct {
    Expr *function;
    Argument *arguments;
    size_t count;
} Application;

/* {requires} call {ensures}. An argument is a term, `_` or `?x`. */
typedef struct {
    Application call;
    Bindings variables; /* the `?x` among the arguments */
    Bindings captures;
    Contract contract;
} Triple;

typedef struct {
    Span keyword;
    Expr *guard;     /* of a `while`; NULL in a `for` */
    Binding *index;  /* of a `for` */
    Expr *from, *to; /* likewise */
    Assertion invariant, ensures;
    uint32_t clauses_end; /* just after the last token before `do`, where more clauses can be put */
    Expr *body;
    Bindings captures; /* the locals from outside that the guard, clauses or body mention */
    bool covers_rest;  /* pGCL: the invariant's potential also pays for all that follows the loop */
} Loop;

typedef enum { BINDER_SUM, BINDER_COUNT, BINDER_FORALL, BINDER_EXISTS } BinderKind;

/* A binder with several ranges is nested; `count(i in r, j in s, c)` is a sum of counts. */
typedef struct {
    BinderKind kind;
    Binding *index;
    Expr *from, *to, *body;
} Binder;

typedef struct {
    Pattern *pattern;
    Expr *body;
} Arm;

typedef enum {
    EXPR_NUMBER,
    EXPR_BOOL,
    EXPR_UNIT,
    EXPR_LOCAL,
    EXPR_GLOBAL,
    EXPR_OPERATION,
    EXPR_PAIR,      /* two `items` */
    EXPR_LIST,      /* `items` */
    EXPR_CONSTRUCT, /* of a variant or a sum; Inl is number 0 and Inr number 1 */
    EXPR_CONVERT,   /* `inner`, with ints in it read as reals */
    EXPR_LAMBDA,
    EXPR_APPLY,
    EXPR_LET,
    EXPR_SEQUENCE, /* two or more `items`; in a `logic` body all but the last are EXPR_GHOST */
    EXPR_IF,
    EXPR_MATCH, /* the arms cover every value; the first that fits is taken */
    EXPR_LOOP,
    EXPR_BINDER,
    EXPR_GHOST,  /* `inner` is ghost code or a term inside a program; a run takes it for `()` */
    EXPR_ASSERT, /* ghost code */
    EXPR_TRIPLE,
    EXPR_BIND,     /* ?x, with `binding` */
    EXPR_WILDCARD, /* _ */
} ExprKind;

struct Expr {
    ExprKind kind;
    Span span;
    const Type *type;
    union {
        mpq_srcptr number;
        bool truth;
        Binding *binding;
        struct {
            const Decl *decl;
            Types type_arguments; /* one for each of the declaration's type parameters */
        } global;
        struct {
            Operator op;
            Exprs operands;
        } operation;
        Exprs items;
        struct {
            size_t tag;
            Expr *payload; /* or NULL */
        } construct;
        Expr *inner;
        Lambda *lambda;
        Application apply;
        struct {
            Pattern *pattern;
            Expr *value, *body;
        } let;
        struct {
            Expr *condition, *then, *otherwise;
        } branch;
        struct {
            Expr *subject;
            Arm *arms;
            size_t count;
        } match;
        Loop *loop;
        Binder *binder;
        Assertion *assertion;
        Triple *triple;
    };
};

typedef enum { DECL_DEF, DECL_LOGIC, DECL_PRED, DECL_LEMMA } DeclKind;

typedef struct {
    const Decl **items;
    size_t count;
} Decls;

struct Decl {
    DeclKind kind;
    Lambda lambda;         /* a constant has no parameters; `def f := fun x => e` is `def f x := e` */
    Assertion definition;  /* of a `pred` */
    Types type_parameters; /* all that occur in it or in its group */
    Decls uses;            /* the declarations that it mentions, clauses included */
    Decls group; /* those that it uses and that use it, at any distance, and itself; in file order */
    bool is_recursive;
    bool is_trusted; /* of the prelude, and so no item */
    bool is_item;    /* it has a proof: a contract, a lemma, a `pred`, a `logic` that recurses or ensures */
    bool has_errors; /* the checker rejected it, so only its name and kind may be read */
    bool lacks_contract; /* an item whose proof would unfold a recursive function that has no contract */
    bool rests_on_hole;  /* it holds a `$?`, or something does that it uses, at any distance */
};

#endif
