#include "lang/operators.h"

static const OperatorInfo operators[OPERATOR_COUNT] = {
    [OP_ADD] = {"+", "m m:m", REALM_ANY, false},
    [OP_SUBTRACT] = {"-", "m m:m", REALM_ANY, false},
    [OP_MULTIPLY] = {"*", "m m:m", REALM_ANY, false},
    [OP_DIVIDE] = {"/", "n n:r", REALM_ANY, false},
    [OP_DIV] = {"div", "i i:i", REALM_ANY, false},
    [OP_MOD] = {"mod", "i i:i", REALM_ANY, false},
    [OP_NEGATE] = {"-", "m:m", REALM_ANY, false},
    [OP_POWER] = {"^", "m i:m", REALM_ANY, false},
    [OP_MIN] = {"min", "m m:m", REALM_ANY, true},
    [OP_MAX] = {"max", "m m:m", REALM_ANY, true},
    [OP_ABS] = {"abs", "m:m", REALM_ANY, true},
    [OP_FLOOR] = {"floor", "n:i", REALM_ANY, true},
    [OP_CEIL] = {"ceil", "n:i", REALM_ANY, true},
    [OP_EQUAL] = {"=", "e e:B", REALM_ANY, false},
    [OP_NOT_EQUAL] = {"!=", "e e:B", REALM_ANY, false},
    [OP_LESS] = {"<", "n n:B", REALM_ANY, false},
    [OP_AT_MOST] = {"<=", "n n:B", REALM_ANY, false},
    [OP_GREATER] = {">", "n n:B", REALM_ANY, false},
    [OP_AT_LEAST] = {">=", "n n:B", REALM_ANY, false},
    [OP_NOT] = {"not", "B:B", REALM_ANY, true},
    [OP_AND] = {"&&", "B B:B", REALM_ANY, false},
    [OP_OR] = {"||", "B B:B", REALM_ANY, false},
    [OP_FST] = {"Fst", "Pab:a", REALM_ANY, true},
    [OP_SND] = {"Snd", "Pab:b", REALM_ANY, true},
    [OP_CONS] = {"::", "a La:La", REALM_ANY, false},
    [OP_APPEND] = {"++", "La La:La", REALM_ANY, false},
    [OP_LENGTH] = {"len", "La:i", REALM_ANY, true},
    [OP_INDEX] = {"[i]", "La i:a", REALM_ANY, false},
    [OP_IMPLIES] = {"==>", "B B:B", REALM_TERM, false},
    [OP_SLICE] = {"[a..b]", "La i i:La", REALM_TERM, false},
    [OP_UPDATE] = {"[i := v]", "La i a:La", REALM_TERM, false},
    [OP_LN] = {"ln", "n:r", REALM_TERM, true},
    [OP_LOG] = {"log", "n n:r", REALM_TERM, true},
    [OP_LOG2] = {"log2", "n:r", REALM_TERM, true},
    [OP_SQRT] = {"sqrt", "n:r", REALM_TERM, true},
    [OP_HARMONIC] = {"harmonic", "i:r", REALM_TERM, true},
    [OP_INFINITY] = {"\\infty", ":r", REALM_TERM, false},
    [OP_TICK] = {"tick", "n:U", REALM_PROGRAM, true},
    [OP_CHOOSE_UNIFORM] = {"ChooseUniform", "La:a", REALM_PROGRAM, true},
    [OP_CHOOSE_WEIGHTED] = {"ChooseWeighted", "LPwa:a", REALM_PROGRAM, true},
    [OP_CHOOSE_RANGE] = {"ChooseRange", "i i:i", REALM_PROGRAM, true},
    [OP_FLIP] = {"Flip", "p:B", REALM_PROGRAM, true},
    [OP_REF] = {"ref", "a:Ra", REALM_PROGRAM, true},
    [OP_ALLOC_N] = {"AllocN", "i a:Ra", REALM_PROGRAM, true},
    [OP_ARRAY] = {"array", "La:Ra", REALM_PROGRAM, true},
    [OP_LOAD] = {"!", "Ca:a", REALM_PROGRAM, false},
    [OP_STORE] = {"<-", "Ra a:U", REALM_PROGRAM, false},
    [OP_FREE] = {"Free", "Ra:U", REALM_PROGRAM, true},
    [OP_XCHG] = {"Xchg", "Ra a:a", REALM_PROGRAM, true},
    [OP_FAA] = {"FAA", "Rm m:m", REALM_PROGRAM, true},
    [OP_CMPXCHG] = {"CmpXchg", "Re e e:PeB", REALM_PROGRAM, true},
    [OP_FORK] = {"Fork", "a:U", REALM_PROGRAM, false},
    [OP_ATOMIC] = {"atomic", "a:a", REALM_PROGRAM, false},
    [OP_POTENTIAL] = {"$", "n:A", REALM_ASSERTION, false},
    [OP_POINTS_TO] = {"|->", "Ca a:A", REALM_ASSERTION, false},
    [OP_POINTS_TO_RUN] = {"|->*", "Ra La:A", REALM_ASSERTION, false},
    [OP_STAR] = {"**", "A A:A", REALM_ASSERTION, false},
    [OP_SHARED] = {"shared", "A:A", REALM_ASSERTION, false},
    [OP_PART] = {"part", "p A:A", REALM_ASSERTION, false},
    [OP_HIDDEN] = {"hidden", "a:A", REALM_ASSERTION, false},
    [OP_BUDGET] = {"budget", "n:U", REALM_GHOST, false},
    [OP_FOLD] = {"fold", "A:U", REALM_GHOST, false},
    [OP_UNFOLD] = {"unfold", "A:U", REALM_GHOST, false},
    [OP_SHARE] = {"share", "A:U", REALM_GHOST, false},
    [OP_GHOST_REF] = {"ghost_ref", "a:Ga", REALM_GHOST, false},
    [OP_GHOST_SET] = {"ghost_set", "Ga a:U", REALM_GHOST, false},
    [OP_WITNESS] = {"witness", "a a:U", REALM_GHOST, false},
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
