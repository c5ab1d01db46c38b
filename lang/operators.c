#include "lang/operators.h"

static const OperatorInfo operators[OPERATOR_COUNT] = {
    [OP_ADD] = {"+", "m m:m", PLACEMENT_ANY, false},
    [OP_SUBTRACT] = {"-", "m m:m", PLACEMENT_ANY, false},
    [OP_MULTIPLY] = {"*", "m m:m", PLACEMENT_ANY, false},
    [OP_DIVIDE] = {"/", "n n:r", PLACEMENT_ANY, false},
    [OP_DIV] = {"div", "i i:i", PLACEMENT_ANY, false},
    [OP_MOD] = {"mod", "i i:i", PLACEMENT_ANY, false},
    [OP_NEGATE] = {"-", "m:m", PLACEMENT_ANY, false},
    [OP_POWER] = {"^", "m i:m", PLACEMENT_ANY, false},
    [OP_MIN] = {"min", "m m:m", PLACEMENT_ANY, true},
    [OP_MAX] = {"max", "m m:m", PLACEMENT_ANY, true},
    [OP_ABS] = {"abs", "m:m", PLACEMENT_ANY, true},
    [OP_FLOOR] = {"floor", "n:i", PLACEMENT_ANY, true},
    [OP_CEIL] = {"ceil", "n:i", PLACEMENT_ANY, true},
    [OP_EQUAL] = {"=", "e e:B", PLACEMENT_ANY, false},
    [OP_NOT_EQUAL] = {"!=", "e e:B", PLACEMENT_ANY, false},
    [OP_LESS] = {"<", "n n:B", PLACEMENT_ANY, false},
    [OP_AT_MOST] = {"<=", "n n:B", PLACEMENT_ANY, false},
    [OP_GREATER] = {">", "n n:B", PLACEMENT_ANY, false},
    [OP_AT_LEAST] = {">=", "n n:B", PLACEMENT_ANY, false},
    [OP_NOT] = {"not", "B:B", PLACEMENT_ANY, true},
    [OP_AND] = {"&&", "B B:B", PLACEMENT_ANY, false},
    [OP_OR] = {"||", "B B:B", PLACEMENT_ANY, false},
    [OP_FST] = {"Fst", "Pab:a", PLACEMENT_ANY, true},
    [OP_SND] = {"Snd", "Pab:b", PLACEMENT_ANY, true},
    [OP_CONS] = {"::", "a La:La", PLACEMENT_ANY, false},
    [OP_APPEND] = {"++", "La La:La", PLACEMENT_ANY, false},
    [OP_LENGTH] = {"len", "La:i", PLACEMENT_ANY, true},
    [OP_INDEX] = {"[i]", "La i:a", PLACEMENT_ANY, false},
    [OP_IMPLIES] = {"==>", "B B:B", PLACEMENT_TERM, false},
    [OP_SLICE] = {"[a..b]", "La i i:La", PLACEMENT_TERM, false},
    [OP_UPDATE] = {"[i := v]", "La i a:La", PLACEMENT_TERM, false},
    [OP_LN] = {"ln", "n:r", PLACEMENT_TERM, true},
    [OP_LOG] = {"log", "n n:r", PLACEMENT_TERM, true},
    [OP_LOG2] = {"log2", "n:r", PLACEMENT_TERM, true},
    [OP_SQRT] = {"sqrt", "n:r", PLACEMENT_TERM, true},
    [OP_HARMONIC] = {"harmonic", "i:r", PLACEMENT_TERM, true},
    [OP_INFINITY] = {"\\infty", ":r", PLACEMENT_TERM, false},
    [OP_HOLE] = {"?", ":r", PLACEMENT_TERM, false},
    [OP_TICK] = {"tick", "n:U", PLACEMENT_PROGRAM, true},
    [OP_CHOOSE_UNIFORM] = {"ChooseUniform", "La:a", PLACEMENT_PROGRAM, true},
    [OP_CHOOSE_WEIGHTED] = {"ChooseWeighted", "LPwa:a", PLACEMENT_PROGRAM, true},
    [OP_CHOOSE_RANGE] = {"ChooseRange", "i i:i", PLACEMENT_PROGRAM, true},
    [OP_FLIP] = {"Flip", "p:B", PLACEMENT_PROGRAM, true},
    [OP_CHOOSE_ANY] = {"ChooseAny", "La:a", PLACEMENT_PROGRAM, true},
    [OP_REF] = {"ref", "a:Ra", PLACEMENT_PROGRAM, true},
    [OP_ALLOC_N] = {"AllocN", "i a:Ra", PLACEMENT_PROGRAM, true},
    [OP_ARRAY] = {"array", "La:Ra", PLACEMENT_PROGRAM, true},
    [OP_LOAD] = {"!", "Ca:a", PLACEMENT_PROGRAM, false},
    [OP_STORE] = {"<-", "Ra a:U", PLACEMENT_PROGRAM, false},
    [OP_FREE] = {"Free", "Ra:U", PLACEMENT_PROGRAM, true},
    [OP_XCHG] = {"Xchg", "Ra a:a", PLACEMENT_PROGRAM, true},
    [OP_FAA] = {"FAA", "Rm m:m", PLACEMENT_PROGRAM, true},
    [OP_CMPXCHG] = {"CmpXchg", "Re e e:PeB", PLACEMENT_PROGRAM, true},
    [OP_FORK] = {"Fork", "a:U", PLACEMENT_PROGRAM, false},
    [OP_ATOMIC] = {"atomic", "a:a", PLACEMENT_PROGRAM, false},
    [OP_POTENTIAL] = {"$", "n:A", PLACEMENT_ASSERTION, false},
    [OP_POINTS_TO] = {"|->", "Ca a:A", PLACEMENT_ASSERTION, false},
    [OP_POINTS_TO_RUN] = {"|->*", "Ra La:A", PLACEMENT_ASSERTION, false},
    [OP_STAR] = {"**", "A A:A", PLACEMENT_ASSERTION, false},
    [OP_SHARED] = {"shared", "A:A", PLACEMENT_ASSERTION, false},
    [OP_PART] = {"part", "p A:A", PLACEMENT_ASSERTION, false},
    [OP_HIDDEN] = {"hidden", "a:A", PLACEMENT_ASSERTION, false},
    [OP_BUDGET] = {"budget", "n:U", PLACEMENT_GHOST, false},
    [OP_FOLD] = {"fold", "A:U", PLACEMENT_GHOST, false},
    [OP_UNFOLD] = {"unfold", "A:U", PLACEMENT_GHOST, false},
    [OP_SHARE] = {"share", "A:U", PLACEMENT_GHOST, false},
    [OP_GHOST_REF] = {"ghost_ref", "a:Ga", PLACEMENT_GHOST, false},
    [OP_GHOST_SET] = {"ghost_set", "Ga a:U", PLACEMENT_GHOST, false},
    [OP_WITNESS] = {"witness", "a a:U", PLACEMENT_GHOST, false},
};

const OperatorInfo *operator_info(Operator op)
{
    return &operators[op];
}

size_t operator_arity(Operator op)
{
    const char *signature = operators[op].signature;
    size_t arity = *signature != ':';
    for (; *signature != ':'; signature++)
        arity += *signature == ' ';
    return arity;
}

bool is_comparison(Operator op)
{
    return op >= OP_EQUAL && op <= OP_AT_LEAST;
}
