/* The limits on the solver's effort. Changing one can lose a proof or a counterexample, and never makes one.
 * Each is a count of the unit that its comment starts with, and none is a time.
 *
 * Z3 steps are those of its `rlimit`. Fuel is what model/model.c spends on items of ranges and on calls. */
#ifndef PURSE_SMT_SOLVER_EFFORT_H
#define PURSE_SMT_SOLVER_EFFORT_H

#include <stdbool.h>

/* A round adds laws, checks, and then looks for counterexamples. */
typedef struct {
    unsigned linear_checks; /* each with the instances that the solution before it broke */
    bool nlsat_at_any_size; /* otherwise nlsat gets only a SMALL_THEORY */
    int model_sizes[2];     /* items in the ranges and lists of the small models to look for; 0 for none */
    bool local_search;
} SolverRound;

static const SolverRound ROUNDS[] = {
    {.linear_checks = 4, .nlsat_at_any_size = true},
    {.linear_checks = 12, .nlsat_at_any_size = true, .model_sizes = {2, 3}},
    {.linear_checks = 12, .nlsat_at_any_size = true},
    {.linear_checks = 24, .nlsat_at_any_size = true, .model_sizes = {5}, .local_search = true},
    {.linear_checks = 24},
    {.linear_checks = 24},
};

// clang-format off
enum {
    /* Which facts are used: solver.c, relevance.c, shallow.c, problem.c */
    FACTS_AT_A_GLANCE = 48,         /* facts nearest to the goal, in a glance */
    FACTS_IN_BRIEF = 150,           /* facts nearest to the goal, in a brief search */
    LARGEST_GLANCED = 1500,         /* terms in a theory that a glance checks */
    MOST_SEPARATE_GOALS = 32,       /* conjuncts of a goal that are proved one by one */
    MOST_SYMBOLS = 24,              /* symbols by which a fact is indexed */
    KEPT_HEIGHT = 10,               /* nested `ite`s that a glance keeps of a deeper nest */
    MOST_PASSES = 4,                /* passes that simplify the facts by each other */
    MOST_KNOWN_BOUNDS = 4,          /* known bounds that are tried on one comparison */

    /* Proofs with no call to Z3: farkas_sum.c, elimination.c */
    MOST_FACTS_SUMMED = 4,          /* facts in one Farkas sum */
    MOST_SUMS_TRIED = 24,           /* partial sums tried for one comparison */
    LONGEST_SUMMED = 6,             /* monomials in a comparison that is summed */
    MOST_FACTS_TRIED = 6,           /* facts tried to bound one monomial */
    MOST_CASES_TRIED = 3,           /* enclosing cases tried likewise */
    LONGEST_SUM = 12,               /* monomials in a number that is bounded */
    MOST_JUNCTIONS = 128,           /* `and`s and `or`s entered for one goal or monomial */
    STEPS_PER_QUESTION = 16,        /* steps of elimination that a question earns */
    STEPS_PER_FACT = 64,            /* steps of elimination that a new fact earns */

    /* One check: search.c, z3/ */
    GLANCE_LIMIT = 20000,           /* Z3 steps of a linear check in a glance */
    BRIEF_LIMIT = 100000,           /* Z3 steps of a linear check in a brief search */
    BRIEF_REAL_LIMIT = 25000,       /* Z3 steps of nlsat in a brief search */
    LINEAR_LIMIT = 1500000,         /* Z3 steps of a linear check in a round */
    REAL_LIMIT = 100000,            /* Z3 steps of nlsat in a round */
    LAST_REAL_LIMIT = 2000000,      /* Z3 steps of nlsat as the last resort */
    QUANTIFIED_LIMIT = 400000,      /* Z3 steps with its own choice of instances */
    EXACT_LIMIT = 60000,            /* Z3 steps of nonlinear arithmetic over ints */
    STEPS_PER_TERM = 200,           /* Z3 steps that search.c adds for each term of the theory */
    NO_LIMIT = 2000000000,          /* Z3 steps for a linear problem that needs no laws */
    MOST_REFINEMENTS = 24,          /* runs of nlsat in one check */
    RANDOM_ORDERS = 4,              /* orders of variables that are tried to confirm an `unsat` of nlsat */
    RANDOM_ORDER_LIMIT = 20000,     /* Z3 steps of nlsat under one of them */
    LAWS_PER_REFINEMENT = 12,       /* broken laws that are added between two runs */
    MOST_BRANCHES = 6,              /* splits on an int whose value is not whole */
    DEEPEST_QUANTIFIER = 16,        /* nested `forall`s that are encoded as quantifiers */
    THEORIES_PER_SOLVER = 2000,     /* theories after which the shared solver is made anew */

    /* The whole search: search.c, cases.c */
    WORK_FOR_ROUNDS = 150000,       /* terms checked, after which no more rounds begin */
    WORK_PER_TERM = 50,             /* terms checked, added to that for each term of the problem */
    NONLINEAR_WORK = 8,             /* terms checked that a term counts for, unless the check is linear */
    SMALL_THEORY = 1000,            /* terms, below which the costlier methods are tried */
    LARGEST_DEEPENED = 60000,       /* terms, from which no round adds laws */
    BRIEF_CHECKS = 3,               /* linear checks in a round of a brief search */
    REAL_CHECKS = 3,                /* checks by nlsat in a round, of a small theory */
    MOST_PINNINGS = 5,              /* checks with laws at the last solution's values */
    LONGEST_EXPANSION = 10,         /* items of a range that are spelt out as a last resort */
    FEW_CHOICES = 12,               /* `ite`s, above which a linear problem is split into cases */
    MOST_CHOICES_GLANCED = 36,      /* `ite`s, below which a glance comes before that */
    MOST_SPLITS = 24,               /* nested splits of a linear problem */
    MOST_NONLINEAR_SPLITS = 4,      /* nested splits of any other */
    LEAST_SHARE = 12,               /* `ite`s, of which a split must settle one */
    MOST_CONJUNCTS = 8,             /* parts of a condition that are candidates for a split */

    /* Instances of laws: select/, laws/ */
    LAWS_PER_ROUND = 1500,          /* formulas that a round adds for one kind of term */
    INSTANCES_PER_TURN = 200,       /* instances of `forall`s between two checks */
    DEMANDS_PER_TURN = 4,           /* deferred clauses between two checks */
    MOST_PEERS = 16,                /* terms of its kind that a term is related to */
    MOST_PINS = 24,                 /* terms of one kind that get laws at a solution's values */
    BITS_OF_CONSTANTS = 40,         /* bits of the bounds on a number such as ln 3 */
    LONGEST_STEP = 8,               /* factors of a power, or steps of `harmonic`, spelt out */
    LARGEST_PINNED_EXPONENT = 256,  /* factors of a power of a number, at a solution's value */
    MOST_RATIOS = 4,                /* constants by which two logarithms are compared */
    MOST_MEANS = 12,                /* logarithms tried as the third in the law of means */
    HIGHEST_DEGREE = 8,             /* factors of a product that is cancelled or scaled to */
    LONGEST_SCALED = 16,            /* monomials in a comparison that is multiplied */
    MOST_SCALED = 40,               /* multiplied comparisons between two checks */
    MOST_SCALINGS_TRIED = 600,      /* multiplications tried between two checks */
    LONGEST_SUM_STEP = 4,           /* items between the ends of two sums that are spelt out */
    MOST_CUTS = 8,                  /* points at which the range of a sum is cut */
    MOST_READS_CUT_AT = 3,          /* indices read elsewhere, around which it is cut */
    MOST_ITEM_BOUNDS = 6,           /* bounds on its items that are taken from `forall`s */
    MOST_WEIGHTED_SUMS = 6,         /* sums that are bounded together */
    MOST_INSTANCES = 40,            /* indices tried for one `forall` between two checks */
    MOST_GUESSES = 12,              /* indices guessed where its body matches no read */
    LONGEST_LIST_SPELT_OUT = 64,    /* items of a list that are compared one by one */
    MOST_COMPARED = 8,              /* applications of its function that one is compared with */
    DEEPEST_DESCRIPTION = 4,        /* nested basic laws, below which an `ensures` is added */
    DEEPEST_GUARDED_UNFOLDING = 6,  /* nested basic laws, below which a call on data is unfolded */

    /* Counterexamples: model/ */
    LAST_MODEL_SIZE = 12,           /* items in the ranges of the last small model looked for */
    SMALL_LINEAR_LIMIT = 300000,    /* Z3 steps of a linear check for a small model */
    SMALL_REAL_LIMIT = 30000,       /* Z3 steps of nlsat for a small model */
    SMALL_MODEL_CHECKS = 4,         /* checks for a model of one size */
    WORK_FOR_SHRINKING = 20000,     /* terms checked to make a model smaller */
    MOST_CHOICES_SHRUNK = 96,       /* `ite`s, above which only evaluation makes it smaller */
    MOST_LOCAL_STEPS = 60000,       /* steps of evaluation in one local search */
    MOST_TRIALS = 400,              /* values that it tries */
    LONGEST_LIST_VARIED = 32,       /* items of a list that it changes */
    MOST_DESCENTS = 64,             /* smaller values of one number, and passes over all */
    LONGEST_LIST_READ = 200000,     /* items of a list that is read from a solution */
    LONGEST_GUESSED = 64,           /* items of one whose length the solution does not give */
    FUEL_PER_LIST = 1000,           /* fuel to compute such a list */
    FUEL_TO_CHECK = 2000,           /* fuel to check a guess */
    FUEL_PER_FORMULA = 100,         /* fuel added for each formula */
    FUEL_TO_SHOW = 400000,          /* fuel to check or show a final model */
    FUEL_PER_ITEM = 10,             /* fuel that an item of a range costs */
    FUEL_PER_CALL = 20,             /* fuel that a call costs */
    MOST_BITS = 65536,              /* bits of a number that evaluation computes */
    LARGEST_EXPONENT = 4096,        /* factors of a power of a number that it computes */
    BITS_OF_COMPARISONS = 192,      /* bits with which it compares irrational numbers */

    /* Another solver: export/cvc5.c */
    CVC5_LIMIT = 100000,            /* steps of cvc5's `rlimit`, for one run */
};
// clang-format on

#endif
