#include "lang/operators.h"

static const OperatorInfo operators[OPERATOR_COUNT] = {
    [OP_ADD] = {"+", REALM_ANY, "m m:m", false},
    [OP_SUBTRACT] = {"-", REALM_ANY, "m m:m", false},
    [OP_MULTIPLY] = {"*", REALM_ANY, "m m:m", false},
    [OP_DIVIDE] = {"/", REALM_ANY, "n n:r", false},
    [OP_DIV] = {"div", REALM_ANY, "i i:i", false},
    [OP_MOD] = {"mod", REALM_ANY, "i i:i", false},
    [OP_NEGATE] = {"-", REALM_ANY, "m:m", false},
    [OP_POWER] = {"^", REALM_ANY, "m i:m", false},
    [OP_MIN] = {"min", REALM_ANY, "m m:m", true},
    [OP_MAX] = {"max", REALM_ANY, "m m:m", true},
    [OP_ABS] = {"abs", REALM_ANY, "m:m", true},
    [OP_FLOOR] = {"floor", REALM_ANY, "n:i", true},
    [OP_CEIL] = {"ceil", REALM_ANY, "n:i", true},
    [OP_EQUAL] = {"=", REALM_ANY, "e e:B", false},
    [OP_NOT_EQUAL] = {"!=", REALM_ANY, "e e:B", false},
    [OP_LESS] = {"<", REALM_ANY, "n n:B", false},
    [OP_AT_MOST] = {"<=", REALM_ANY, "n n:B", false},
    [OP_GREATER] = {">", REALM_ANY, "n n:B", false},
    [OP_AT_LEAST] = {">=", REALM_ANY, "n n:B", false},
    [OP_NOT] = {"not", REALM_ANY, "B:B", true},
    [OP_AND] = {"&&", REALM_ANY, "B B:B", false},
    [OP_OR] = {"||", REALM_ANY, "B B:B", false},
    [OP_FST] = {"Fst", REALM_ANY, "Pab:a", true},
    [OP_SND] = {"Snd", REALM_ANY, "Pab:b", true},
    [OP_CONS] = {"::", REALM_ANY, "a La:La", false},
    [OP_APPEND] = {"++", REALM_ANY, "La La:La", false},
    [OP_LENGTH] = {"len", REALM_ANY, "La:i", true},
    [OP_INDEX] = {"[i]", REALM_ANY, "La i:a", false},
    [OP_IMPLIES] = {"==>", REALM_TERM, "B B:B", false},
    [OP_SLICE] = {"[a..b]", REALM_TERM, "La i i:La", false},
    [OP_UPDATE] = {"[i := v]", REALM_TERM, "La i a:La", false},
    [OP_LN] = {"ln", REALM_TERM, "n:r", true},
    [OP_LOG] = {"log", REALM_TERM, "n n:r", true},
    [OP_LOG2] = {"log2", REALM_TERM, "n:r", true},
    [OP_SQRT] = {"sqrt", REALM_TERM, "n:r", true},
    [OP_HARMONIC] = {"harmonic", REALM_TERM, "i:r", true},
    [OP_INFINITY] = {"\\infty", REALM_TERM, ":r", false},
    [OP_TICK] = {"tick", REALM_PROGRAM, "n:U", true},
    [OP_CHOOSE_UNIFORM] = {"ChooseUniform", REALM_PROGRAM, "La:a", true},
    [OP_CHOOSE_WEIGHTED] = {"ChooseWeighted", REALM_PROGRAM, "LPwa:a", true},
    [OP_CHOOSE_RANGE] = {"ChooseRange", REALM_PROGRAM, "i i:i", true},
    [OP_FLIP] = {"Flip", REALM_PROGRAM, "p:B", true},
    [OP_REF] = {"ref", REALM_PROGRAM, "a:Ra", true},
    [OP_ALLOC_N] = {"AllocN", REALM_PROGRAM, "i a:Ra", true},
    [OP_ARRAY] = {"array", REALM_PROGRAM, "La:Ra", true},
    [OP_LOAD] = {"!", REALM_PROGRAM, "Ca:a", false},
    [OP_STORE] = {"<-", REALM_PROGRAM, "Ra a:U", false},
    [OP_FREE] = {"Free", REALM_PROGRAM, "Ra:U", true},
    [OP_XCHG] = {"Xchg", REALM_PROGRAM, "Ra a:a", true},
    [OP_FAA] = {"FAA", REALM_PROGRAM, "Rm m:m", true},
    [OP_CMPXCHG] = {"CmpXchg", REALM_PROGRAM, "Re e e:PeB", true},
    [OP_FORK] = {"Fork", REALM_PROGRAM, "a:U", false},
    [OP_ATOMIC] = {"atomic", REALM_PROGRAM, "a:a", false},
    [OP_POTENTIAL] = {"$", REALM_ASSERTION, "n:A", false},
    [OP_POINTS_TO] = {"|->", REALM_ASSERTION, "Ca a:A", false},
    [OP_POINTS_TO_RUN] = {"|->*", REALM_ASSERTION, "Ra La:A", false},
    [OP_STAR] = {"**", REALM_ASSERTION, "A A:A", false},
    [OP_SHARED] = {"shared", REALM_ASSERTION, "A:A", false},
    [OP_PART] = {"part", REALM_ASSERTION, "p A:A", false},
    [OP_HIDDEN] = {"hidden", REALM_ASSERTION, "a:A", false},
    [OP_BUDGET] = {"budget", REALM_GHOST, "n:U", false},
    [OP_FOLD] = {"fold", REALM_GHOST, "A:U", false},
    [OP_UNFOLD] = {"unfold", REALM_GHOST, "A:U", false},
    [OP_SHARE] = {"share", REALM_GHOST, "A:U", false},
    [OP_GHOST_REF] = {"ghost_ref", REALM_GHOST, "a:Ga", false},
    [OP_GHOST_SET] = {"ghost_set", REALM_GHOST, "Ga a:U", false},
    [OP_WITNESS] = {"witness", REALM_GHOST, "a a:U", false},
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
