/* a choice:  need = E[K(v)], and what follows is proved after every outcome that can happen. */
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/state/obligation.h"

static void require_distribution(Path *path, const Expr *expr, Term *goal, const char *message)
{
    oblige(path, goal, (Fault){CODE_SAMPLE, expr->span, .message = message});
}

static Term *surprise(Term *chance)
{
    return term_negate(term_mul(chance, term_log2(chance)));
}

static Term *entropy_of(const Choice *choice)
{
    if (choice->count == 0 && !choice->weight)
        return term_log2(choice->total);
    if (choice->count == 0)
        return term_sum(choice->variable, choice->from, choice->to,
                        surprise(term_divide(choice->weight, choice->total)));
    Term **parts = NEW_ARRAY(Term *, choice->count);
    for (size_t i = 0; i < choice->count; i++)
        parts[i] = surprise(choice->outcomes[i].chance);
    return term_add_all(choice->count, parts);
}

static Term *can_happen(const Choice *choice)
{
    if (choice->count == 0)
        return term_in_range(choice->variable, choice->from, choice->to);
    Term **cases = NEW_ARRAY(Term *, choice->count);
    for (size_t i = 0; i < choice->count; i++)
        cases[i] = term_and(term_less(term_int(0), choice->outcomes[i].chance),
                            term_equal(choice->variable, choice->outcomes[i].value));
    return term_any(choice->count, cases);
}

static Term *choose(Path *path, const Expr *expr, Choice choice)
{
    path->prover->effects++;
    step_charge(path, EVENT_SAMPLE, term_int(1), expr->span);
    if (has_price(path, EVENT_ENTROPY))
        step_charge(path, EVENT_ENTROPY, entropy_of(&choice), expr->span);
    Label label = {expr->span, .values = label_value(NULL, NULL, choice.result, expr->type)};
    step_add(path, (struct Step){.kind = STEP_CHOICE, .label = label, .choice = KEEP(choice)});
    path_assume(path, can_happen(&choice));
    Name outcome = {excerpt(expr->span), choice.result, expr->type, .earlier = path->names};
    path->names = KEEP(outcome);
    path->choices++;
    path->follows_range_choice |= choice.count == 0;
    return choice.result;
}

Term *rule_flip(Path *path, const Expr *expr, Term *const *operands)
{
    Term *chance = operands[0], *one = term_int(1);
    require_distribution(
        path, expr, term_and(term_at_most(term_int(0), chance), term_at_most(chance, one)),
        TEXT("the probability `%s` may be outside [0, 1]", excerpt(operand_of(expr, 0)->span)));
    Term *coin = term_fresh("coin", sort_bool());
    Outcome outcomes[] = {{term_bool(true), chance}, {term_bool(false), term_sub(one, chance)}};
    return choose(path, expr, (Choice){coin, KEEP(outcomes), 2, .result = coin});
}

Term *rule_choose_range(Path *path, const Expr *expr, Term *const *operands)
{
    Term *from = operands[0], *to = operands[1];
    require_distribution(path, expr, term_less(from, to), "the range to choose from may be empty");
    Term *index = term_fresh("k", sort_int());
    return choose(path, expr,
                  (Choice){index, .from = from, .to = to, .total = term_sub(to, from), .result = index});
}

static Term *weight_of(const Expr *expr, Term *item)
{
    return expr->operation.op == OP_CHOOSE_WEIGHTED ? term_field(item, 0, 0) : term_int(1);
}

static Term *value_of(const Expr *expr, Term *item)
{
    return expr->operation.op == OP_CHOOSE_WEIGHTED ? term_field(item, 0, 1) : item;
}

static const char BAD_WEIGHT[] = "a weight of this choice may be zero or negative";

/* A number or a truth is itself the variable, so that K stays a polynomial in it. For other values the
 * variable is the position, so that what they are made of stays in sight. */
static Term *choose_from_items(Path *path, const Expr *expr, Term *list)
{
    size_t count = list->count;
    Term **weights = NEW_ARRAY(Term *, count), **are_positive = NEW_ARRAY(Term *, count);
    for (size_t i = 0; i < count; i++) {
        weights[i] = weight_of(expr, list->operands[i]);
        are_positive[i] = term_less(term_int(0), weights[i]);
    }
    require_distribution(path, expr, term_all(count, are_positive), BAD_WEIGHT);

    TypeKind kind = expr->type->kind;
    bool is_plain = kind == TYPE_INT || kind == TYPE_REAL || kind == TYPE_BOOL;
    const Sort *sort = kind == TYPE_REAL ? sort_real() : kind == TYPE_BOOL ? sort_bool() : sort_int();
    Term *variable = term_fresh("choice", sort), *total = term_add_all(count, weights);
    Outcome *outcomes = NEW_ARRAY(Outcome, count);
    for (size_t i = 0; i < count; i++)
        outcomes[i] = (Outcome){is_plain ? value_of(expr, list->operands[i]) : term_int((long)i),
                                term_divide(weights[i], total)};
    Term *result = is_plain ? variable : value_of(expr, term_item_within(list, variable));
    return choose(path, expr, (Choice){variable, outcomes, count, .result = result});
}

Term *rule_choose_from_list(Path *path, const Expr *expr, Term *const *operands)
{
    Term *list = operands[0], *zero = term_int(0), *length = path_settle(path, term_length(list));
    require_distribution(path, expr, term_less(zero, length), "the list to choose from may be empty");
    if (list->kind == TERM_LIST && list->count > 0)
        return choose_from_items(path, expr, list);

    Term *index = term_fresh("k", sort_int()), *item = term_item_within(list, index);
    Choice choice = {index, .from = zero, .to = length, .total = length, .result = value_of(expr, item)};
    if (expr->operation.op == OP_CHOOSE_WEIGHTED) {
        choice.weight = weight_of(expr, item);
        choice.total = term_sum(index, zero, length, choice.weight);
        require_distribution(path, expr, term_forall(index, zero, length, term_less(zero, choice.weight)),
                             BAD_WEIGHT);
        step_know(path, term_less(zero, choice.total), false);
    }
    return choose(path, expr, choice);
}
