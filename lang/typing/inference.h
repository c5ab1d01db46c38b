/* What the parts of type inference share. */
#ifndef PURSE_LANG_TYPING_INFERENCE_H
#define PURSE_LANG_TYPING_INFERENCE_H

#include "lang/check/checker.h"

typedef struct TypeNode TypeNode;

/* What is known of a part of a type beyond the type. A declaration's marks carry over to each of its uses. */
enum {
    MARK_PROBABILITY = 1, /* a number that is used as one */
    MARK_WEIGHT = 2,      /* a number that is used as a weight */
    MARK_RETURNED = 4,    /* a number that flows into its declaration's result */
    MARK_APPLIED = 8,     /* a function that a term applies */
    MARK_OPAQUE = 16,     /* a function that a program made, or that lies in data */
};

typedef struct FlowEdge {
    TypeNode *node;
    const struct Flow *flow; /* that made it; NULL on an edge that only carries marks */
    struct FlowEdge *next;
} FlowEdge;

/* `a + b` or `a - b`, where an operand may be a location. */
typedef struct {
    Expr *expr;
    TypeNode *left, *right, *result;
    bool is_decided, is_wrong;
} Sum;

typedef struct Waiter {
    Sum *sum;
    struct Waiter *next;
} Waiter;

/* One occurrence of a type. Nodes that are linked have the same shape, but each has parts and numbers of its
 * own. TYPE_PARAMETER is a node whose parts are not made yet, and TYPE_INT is any number. */
struct TypeNode {
    TypeKind kind;
    bool may_be_ghost; /* a TYPE_REF that could still be a TYPE_GHOST_REF */
    bool is_real;
    bool is_int;        /* and must stay so */
    bool is_product;    /* a real one used as a probability does not make its operands so */
    bool is_complement; /* 1 - e */
    uint8_t marks;      /* of a number on the node itself; of a function on its shape */
    uint32_t size, ghost_count;
    TypeNode *link;
    TypeNode *first, *second, **ghosts;
    const Type *type; /* of a variant from the start; of any other node once it is solved */
    union {
        struct { /* of an unknown shape: the sums that wait for it */
            Waiter *first, *last;
        } waiters;
        struct { /* of a number */
            FlowEdge *out, *in;
        } edges;
    };
    const Binding *parameter; /* the unannotated parameter that makes this number an int */
};

/* A value of one type goes where another is wanted. */
typedef struct Flow {
    TypeNode *from, *to;
    Span span;
    Expr **slot; /* where a conversion would go; NULL if the two types must be equal */
} Flow;

typedef struct {
    TypeNode *node;
    Span span;
} Site;

typedef struct {
    const Type **slot;
    TypeNode *node;
} Assignment;

/* A `?x` of an assertion, or one of a declaration that is used. */
typedef struct {
    TypeNode *node;
    bool is_given;   /* it stands in a `requires` or a `pred` of the group, so its users will supply it */
    bool is_generic; /* its type has parameters that no signature shows */
} BoundName;

/* One use of a declaration, with a node for each of its type parameters. */
typedef struct {
    const Decl *decl;
    TypeNode **arguments;
} Instantiation;

typedef struct {
    Type type;
    size_t index;
    bool needs_equality;
    bool is_hidden; /* no signature shows it */
} TypeParameter;

typedef struct {
    Checker *checker;
    Arena *arena; /* dies with the inference */
    bool in_program;
    const Lambda *giver; /* the member whose `requires` or definition is being inferred, or NULL */
    size_t fuel;         /* types can grow exponentially, so each step on them uses some */
    bool is_exhausted;
    const char *fault; /* a hint at why the latest unification failed, or NULL */
    GPtrArray *flows, *sums, *reals, *marked;
    GPtrArray *ready;       /* of Sum: those whose shapes have changed */
    GPtrArray *located;     /* of Sum: those that give a location, though no operand is known to be one */
    GPtrArray *opaque;      /* of TypeNode: those that are opaque if they are functions */
    GPtrArray *measures;    /* of TypeNode: those of `decreases` clauses */
    GPtrArray *own_uses;    /* of Expr: the uses of the group's members */
    GPtrArray *annotations; /* of Expr, inner ones first */
    GPtrArray *allocations; /* of TypeNode: the locations of new cells */
    GHashTable *
        hidden_arguments; /* from a TypeParameter that no signature shows to its one TypeNode in this group */
    GArray *assignments, *instances, *bound_names;
    GArray *applied, *compared,
        *run_time; /* of Site: functions that terms apply, operands of `=`, programs' names */
} Inference;

/* shapes.c */

bool use_type_fuel(Inference *inference);
TypeNode *node_new(Inference *inference, TypeKind kind, TypeNode *first, TypeNode *second);
TypeNode *unknown_new(Inference *inference);
TypeNode *number_new(Inference *inference);
TypeNode *node_of(Inference *inference, const Type *type);
TypeNode *shape_of(TypeNode *node);
bool has_shape(TypeNode *node, TypeKind kind);
bool unify_shapes(Inference *inference, TypeNode *a, TypeNode *b);

/* Gives the node the kind and parts of its own that its shape calls for. */
TypeNode *unfold_node(Inference *inference, TypeNode *node);

/* Makes it a pair, sum or list, with parts of its own. False if it has another shape. */
bool open_as(Inference *inference, TypeNode *node, TypeKind kind);

void add_site(GArray *sites, TypeNode *node, Span span);

/* The slot will get the node's type. Returns the node. */
TypeNode *assign_type(Inference *inference, const Type **slot, TypeNode *node);

/* mismatch.c */

/* Reports that what stands at `span` has the type `from`, which does not fit `to`. NULL if the fuel is gone.
 */
Diagnostic *report_mismatch(Inference *inference, Span span, TypeNode *from, TypeNode *to);
const char *node_text(Inference *inference, TypeNode *node);

/* flows.c */

/* Each reports a mismatch of shapes, and then returns false. */
bool flow_into(Inference *inference, Expr **slot, TypeNode *from, TypeNode *to);
bool equate_types(Inference *inference, Span span, TypeNode *from, TypeNode *to);

void mark_number(Inference *inference, TypeNode *node, uint8_t marks);
void link_marks(Inference *inference, TypeNode *from, TypeNode *to);

/* Decides which numbers are real, and spreads their marks. */
void solve_numbers(Inference *inference);

/* sums.c */

TypeNode *infer_sum(Inference *inference, Expr *expr);
void solve_sums(Inference *inference);

/* expressions.c */

TypeNode *infer_expr(Inference *inference, Expr **slot);
void expect_type(Inference *inference, Expr **slot, TypeNode *wanted);
void expect_spec(Inference *inference, Expr **slot, TypeNode *wanted);
void infer_pattern(Inference *inference, Pattern *pattern, TypeNode *node);

/* Infers a `let`'s value or a `match`'s subject, and the patterns. */
void infer_bindings(Inference *inference, Expr *expr);
void bind_type(Inference *inference, Binding *binding, TypeNode *node);

/* operations.c */

TypeNode *infer_operation(Inference *inference, Expr *expr);

/* functions.c */

/* A function's type comes first, so that its body and its group can use it. */
TypeNode *declare_function(Inference *inference, Lambda *lambda);
void infer_function(Inference *inference, Lambda *lambda);
TypeNode *infer_application(Inference *inference, Application *call, Span span, bool is_term);

/* assertions.c */

/* Returns whether it is more than a bool. */
bool infer_assertion(Inference *inference, Expr **slot);
void declare_names(Inference *inference, Bindings names);
void note_bound_name(Inference *inference, TypeNode *node);
void declare_bound_names(Inference *inference, const Assertion *side);

/* Declares its names and infers its formula, if it has one. */
void infer_side(Inference *inference, Assertion *side);

/* schemes.c */

TypeNode *infer_global(Inference *inference, Expr *expr);

/* Turns what is still unknown in the members' types into type parameters. */
Types generalise_group(Inference *inference, const GPtrArray *group);
const uint8_t *export_marks(Inference *inference, TypeNode *node);
const Type *solved_type(Inference *inference, TypeNode *node);

/* open_types.c */

/* Of TypeNode: what generalise_group makes polymorphic beside the signatures. */
GPtrArray *open_functions_in_given_cells(Inference *inference);

/* After generalise_group: the types of the cells that hold those. */
Types generic_cell_types(Inference *inference);

/* After generalise_group, and before any type is solved. */
void choose_open_types(Inference *inference);

/* rules.c */

/* The rules that need the types, but are not about one fitting another. */
void check_type_rules(Inference *inference, const GPtrArray *group);

#endif
