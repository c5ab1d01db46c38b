#include "lang/pgcl/expression.h"

#include "lang/pgcl/assignment.h"

static Quantity lower(PgclScope *scope, const PgclPhrase *phrase, ReadMoment moment);

static Diagnostic *report_misfit(PgclScope *scope, const PgclPhrase *phrase, const char *problem)
{
    return report_error(scope->reporter, CODE_TYPE, phrase->span, "`%s` %s",
                        span_excerpt(scope->reporter->arena, phrase->span), problem);
}

static Quantity want_number(PgclScope *scope, const PgclPhrase *phrase, Quantity quantity)
{
    if (!quantity.value || quantity.value->type != &type_bool)
        return quantity;
    report_misfit(scope, phrase, "is a condition, but a number is wanted here")->hint =
        "`[c]` is 1 where c holds and 0 elsewhere";
    return (Quantity){0};
}

static Quantity lower_number(PgclScope *scope, const PgclPhrase *phrase, ReadMoment moment)
{
    return want_number(scope, phrase, lower(scope, phrase, moment));
}

static Expr *want_finite(PgclScope *scope, const PgclPhrase *phrase, const Type *type, Quantity quantity)
{
    if (type && type != &type_bool)
        quantity = want_number(scope, phrase, quantity);
    if (!quantity.value)
        return NULL;
    if (type == &type_bool && quantity.value->type != &type_bool)
        report_misfit(scope, phrase, "is a number, but a condition is wanted here");
    else if (quantity.infinite)
        report_misfit(scope, phrase, "may be infinite, which only a claim or an invariant as a whole may be");
    else if (quantity.mentions_infinity &&
             where_defined(quantity_finite(scope->reporter->arena, phrase->span, quantity)))
        report_misfit(scope, phrase,
                      "has both `∞` and a divisor that may be zero, which only a claim or an invariant as a "
                      "whole may have");
    else if (type == &type_int && quantity.value->type != &type_int)
        report_misfit(scope, phrase, "may not be a whole number, but a `nat` is wanted here")->hint =
            "`/` does not round; a variable that holds fractions is declared `real`";
    else
        return quantity_finite(scope->reporter->arena, phrase->span, quantity);
    return NULL;
}

static Expr *lower_finite(PgclScope *scope, const PgclPhrase *phrase, const Type *type, ReadMoment moment)
{
    return want_finite(scope, phrase, type, lower(scope, phrase, moment));
}

Quantity expand_constant(PgclScope *scope, PgclSymbol *constant, Span use, ReadMoment moment)
{
    Quantity *expansion = &constant->expansions[moment];
    if (constant->is_expanding && !constant->is_broken) {
        report_error(scope->reporter, CODE_NAME, use, "the constant `%s` is defined in terms of itself",
                     constant->declaration->name->name);
        constant->is_broken = true;
    }
    if (!expansion->value && !constant->is_broken) {
        constant->is_expanding = true;
        *expansion = lower(scope, constant->declaration->first, moment);
        constant->is_expanding = false;
        constant->is_broken = !expansion->value;
    }
    Quantity quantity = *expansion;
    if (quantity.value)
        quantity.value = build_moved(scope->reporter->arena, use, quantity.value);
    return quantity;
}

static Quantity lower_name(PgclScope *scope, const PgclPhrase *name, ReadMoment moment)
{
    PgclSymbol *symbol = scope_find(scope, name);
    if (!symbol)
        return (Quantity){0};
    if (is_distribution(scope, name)) {
        report_misfit(scope, name, "stands for outcomes, so it cannot be part of an expression")->hint =
            "draw from them first, in an assignment of its own";
        return (Quantity){0};
    }
    if (!symbol->type)
        return expand_constant(scope, symbol, name->span, moment);
    return (Quantity){.value = read_variable(scope, name->span, symbol, moment)};
}

static Expr *lower_not(PgclScope *scope, const PgclPhrase *phrase, ReadMoment moment)
{
    Expr *operand = lower(scope, phrase->left, moment).value;
    if (operand && operand->type == &type_bool)
        return build_operation(scope->reporter->arena, phrase->span, &type_bool, OP_NOT, EXPRS(operand));
    if (operand)
        report_misfit(scope, phrase->left, "is a number, but `not` takes a condition")->hint =
            "`not` binds tightest, so write `not (x = 1)`";
    return NULL;
}

static Quantity lower_iverson(PgclScope *scope, const PgclPhrase *phrase, ReadMoment moment)
{
    Expr *condition = lower_finite(scope, phrase->left, &type_bool, moment);
    return (Quantity){.value = condition ? build_integer(scope->reporter->arena, phrase->span, 1) : NULL,
                      .guard = condition,
                      .domain = condition};
}

/* `type` is that of both operands; NULL lets the left one choose between bools and numbers. */
static Expr *lower_condition(PgclScope *scope, const PgclPhrase *phrase, const Type *type, ReadMoment moment)
{
    Expr *left = lower_finite(scope, phrase->left, type, moment);
    if (!type && left)
        type = left->type == &type_bool ? &type_bool : &type_real;
    Expr *right = lower_finite(scope, phrase->right, type, moment);
    if (!left || !right)
        return NULL;
    return build_operation(scope->reporter->arena, phrase->span, &type_bool, phrase->op, EXPRS(left, right));
}

static Quantity lower_arithmetic(PgclScope *scope, const PgclPhrase *phrase, ReadMoment moment)
{
    const Quantity left = lower_number(scope, phrase->left, moment);
    const Quantity right = lower_number(scope, phrase->right, moment);
    return quantity_combine(scope->reporter, phrase->span, phrase->op, left, right);
}

static Quantity lower(PgclScope *scope, const PgclPhrase *phrase, ReadMoment moment)
{
    Arena *arena = scope->reporter->arena;
    const Span span = phrase->span;
    switch (phrase->kind) {
    case PHRASE_BROKEN:
        break;
    case PHRASE_NUMBER:
        return (Quantity){.value = build_number(arena, span, phrase->number)};
    case PHRASE_TRUE:
    case PHRASE_FALSE:
        return (Quantity){.value = build_bool(arena, span, phrase->kind == PHRASE_TRUE)};
    case PHRASE_INFINITY:
        return (Quantity){.value = build_integer(arena, span, 0),
                          .infinite = build_bool(arena, span, true),
                          .mentions_infinity = true};
    case PHRASE_NAME:
        return lower_name(scope, phrase, moment);
    case PHRASE_NOT:
        return (Quantity){.value = lower_not(scope, phrase, moment)};
    case PHRASE_IVERSON:
        return lower_iverson(scope, phrase, moment);
    case PHRASE_LOGIC:
        return (Quantity){.value = lower_condition(scope, phrase, &type_bool, moment)};
    case PHRASE_COMPARISON: {
        const bool takes_bools = phrase->op == OP_EQUAL || phrase->op == OP_NOT_EQUAL;
        return (Quantity){.value = lower_condition(scope, phrase, takes_bools ? NULL : &type_real, moment)};
    }
    case PHRASE_ARITHMETIC:
        return lower_arithmetic(scope, phrase, moment);
    case PHRASE_CHANCE:
        report_error(scope->reporter, CODE_SYNTAX, span, "a probability cannot be given with `:` here")
            ->hint =
            "each outcome needs one, and brackets if it has an operator: `x := (x + 1) : 1/3 + x : 2/3`";
        break;
    }
    return (Quantity){0};
}

Expr *lower_value(PgclScope *scope, const PgclPhrase *phrase, const Type *type, ReadMoment moment)
{
    Expr *value = lower_finite(scope, phrase, type, moment);
    return value ? scope_admit(scope, value) : NULL;
}

Expr *lower_upper_end(PgclScope *scope, const PgclPhrase *phrase)
{
    const Quantity end = lower(scope, phrase, MOMENT_RUNNING);
    /* Only a constant may be dropped: anything else could get stuck, or name a variable that is assigned. */
    if (end.infinite && end.infinite->kind == EXPR_BOOL && end.infinite->truth && end.value &&
        end.value->kind == EXPR_NUMBER)
        return NULL;
    Expr *value = want_finite(scope, phrase, &type_real, end);
    return value ? scope_admit(scope, value) : NULL;
}

Expr *lower_expectation(PgclScope *scope, const PgclPhrase *phrase, bool is_partial, ReadMoment moment)
{
    Arena *arena = scope->reporter->arena;
    const Span span = phrase->span;
    Quantity quantity = lower_number(scope, phrase, moment);
    if (quantity.value && is_partial && quantity.domain) {
        Expr *outside = build_operation(arena, span, &type_bool, OP_NOT, EXPRS(quantity.domain));
        const Quantity rest = {.value = build_integer(arena, span, 0), .infinite = outside};
        quantity = quantity_combine(scope->reporter, span, OP_ADD, quantity, rest);
    }
    return quantity.value ? scope_admit(scope, quantity_potential(arena, span, quantity)) : NULL;
}
