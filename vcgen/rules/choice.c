#include "vcgen/rules/choice.h"

#include "vcgen/rules/operators.h"
#include "vcgen/state/obligation.h"

void require_distribution(Path *path, const Expr *expr, Term *goal, const char *message)
{
    oblige(path, goal, (ProofFault){CODE_SAMPLE, expr->span, .message = message});
}

/* -p log2 p */
static Term *entropy_summand(Term *chance)
{
    return term_negate(term_mul(chance, term_log2(chance)));
}

static Term *entropy_of(const Choice *choice)
{
    if (choice->count == 0 && !choice->weight)
        return term_log2(choice->total);
    if (choice->count == 0)
        return term_sum(choice->variable, choice->from, choice->to,
                        entropy_summand(term_divide(choice->weight, choice->total)));
    Term **summands = NEW_ARRAY(Term *, choice->count);
    for (size_t i = 0; i < choice->count; i++)
        summands[i] = entropy_summand(choice->outcomes[i].chance);
    return term_add_all(choice->count, summands);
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

Term *choose(Path *path, const Expr *expr, Choice choice)
{
    path->prover->effects++;
    step_charge(path, EVENT_SAMPLE, term_int(1), expr->span);
    if (has_price(path, EVENT_ENTROPY))
        step_charge(path, EVENT_ENTROPY, entropy_of(&choice), expr->span);
    Label label = {expr->span, .values = label_value(NULL, NULL, choice.result, expr->type)};
    step_add(path, (struct Step){.kind = STEP_CHOICE, .label = label, .choice = KEEP(choice)});
    path_assume(path, can_happen(&choice));
    NamedTerm outcome = {excerpt(expr->span), choice.result, expr->type, .earlier = path->names};
    path->names = KEEP(outcome);
    path->choices++;
    path->follows_range_choice |= choice.count == 0;
    return choice.result;
}

Term *nonempty_length(Path *path, const Expr *expr, Term *list)
{
    Term *length = path_settle(path, term_length(list));
    require_distribution(path, expr, term_less(term_int(0), length), "the list to choose from may be empty");
    return length;
}

static Term *value_of(Term *item, bool is_weighted)
{
    return is_weighted ? term_field(item, 0, 1) : item;
}

/* A number or a bool is itself the random variable, so that K stays a polynomial in it. For any other value
 * the variable is its position in the list, so that its constructors stay visible. */
Term *choose_from_literal(Path *path, const Expr *expr, Term *list, Term *const *weights)
{
    size_t count = list->count;
    TypeKind kind = expr->type->kind;
    bool is_scalar = kind == TYPE_INT || kind == TYPE_REAL || kind == TYPE_BOOL;
    const Sort *sort = kind == TYPE_REAL ? sort_real() : kind == TYPE_BOOL ? sort_bool() : sort_int();
    Term *variable = term_fresh("choice", sort);
    Term *total = weights ? term_add_all(count, weights) : term_int((long)count);
    ChoiceOutcome *outcomes = NEW_ARRAY(ChoiceOutcome, count);
    for (size_t i = 0; i < count; i++)
        outcomes[i] =
            (ChoiceOutcome){is_scalar ? value_of(list->operands[i], weights != NULL) : term_int((long)i),
                            term_divide(weights ? weights[i] : term_int(1), total)};
    Term *result = is_scalar ? variable : value_of(term_item_within(list, variable), weights != NULL);
    return choose(path, expr, (Choice){variable, outcomes, count, .result = result});
}
