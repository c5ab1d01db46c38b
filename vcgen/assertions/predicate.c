#include "vcgen/assertions/predicate.h"

#include "vcgen/assertions/assertion.h"
#include "vcgen/assertions/holes.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/pattern.h"
#include "vcgen/state/closure.h"

enum { MOST_EVIDENT_ROUNDS = 8 };

static bool has_definition(const Chunk *chunk)
{
    return chunk->region.kind == CHUNK_PREDICATE && closure_callee(chunk->predicate);
}

static Term *open_if_held(Path *path, bool is_held, void *predicate)
{
    Span span = closure_callee(predicate)->lambda->span;
    if (is_held)
        receive_definition(path, predicate,
                           (Label){span, TEXT("unfolding %s", term_text(predicate)), .verb = "gives"});
    return NULL;
}

bool predicate_open(Path *path, Held *node)
{
    if (!has_definition(&node->chunk))
        return false;
    path->heap = heap_without(path->heap, node);
    by_cases(path, path_decide(path, node->chunk.guard), NULL, open_if_held, (void *)node->chunk.predicate);
    return true;
}

static bool is_decided(const Path *path, Term *condition)
{
    condition = path_decide(path, condition);
    return is_true(condition) || is_false(condition);
}

static bool case_is_decided(Path *path, Env *env, const Expr *formula)
{
    if (formula->kind != EXPR_MATCH) {
        const Expr *condition = formula->kind == EXPR_IF ? formula->branch.condition : operand_of(formula, 0);
        return is_decided(path, evaluate_term(path, env, condition));
    }
    Term *subject = evaluate_term(path, env, formula->match.subject);
    for (size_t i = 0; i + 1 < formula->match.count; i++) {
        Term *fits = path_decide(path, pattern_fits(formula->match.arms[i].pattern, subject));
        if (!is_false(fits))
            return is_true(fits);
    }
    return true;
}

/* Whether to open the chunk unasked: the facts decide the case split that its definition starts with. One
 * that starts with no split is opened unless `needs_case`, which holds after the first round, so that opening
 * ends. */
static bool is_evident(const Path *path, const Chunk *chunk, bool needs_case)
{
    if (!has_definition(chunk) || chunk_is_lent(path, chunk) || !path_proves(path, chunk->guard))
        return false;
    const Expr *formula = closure_callee(chunk->predicate)->decl->definition.formula;
    Exprs conjuncts =
        is_operation(formula, OP_STAR) ? formula->operation.operands : (Exprs){(Expr **)&formula, 1};
    bool missed_load = false;
    Path probe = path_for_probe(path, &missed_load);
    for (size_t i = 0; i < conjuncts.count; i++) {
        if (is_case_split(conjuncts.items[i]))
            return case_is_decided(&probe, closure_env(path->prover, chunk->predicate), conjuncts.items[i]);
        if (conjuncts.items[i]->type->kind == TYPE_ASSERTION)
            break;
    }
    return !needs_case;
}

static bool open_evident_once(Path *path, bool needs_case)
{
    bool has_opened = false;
    Heap *before = path->heap;
    for (Held *node = NULL; (node = heap_next_predicate(before, node));) {
        Held *current =
            is_evident(path, &node->chunk, needs_case) ? heap_find(path->heap, &node->chunk) : NULL;
        has_opened |= current && predicate_open(path, current);
    }
    return has_opened;
}

void predicates_open_evident(Path *path)
{
    for (unsigned round = 0; round < MOST_EVIDENT_ROUNDS && !path_is_absurd(path); round++)
        if (!open_evident_once(path, round > 0))
            return;
}

/* The condition under which the chunk is the predicate, for some values of its holes. */
static Term *is_instance(const Path *path, const Chunk *chunk, Term *predicate, bool *is_plain)
{
    if (chunk->region.kind != CHUNK_PREDICATE ||
        (closure_callee(predicate) && closure_callee(chunk->predicate) &&
         predicate->symbol != chunk->predicate->symbol))
        return term_bool(false);
    Path tried = *path;
    Term *same = unify(&tried, predicate, chunk->predicate);
    same = holes_fill(&tried, same);
    *is_plain = is_true(same);
    return holes_remain(&tried, same) ? term_bool(false) : term_and(chunk->guard, same);
}

static bool is_open_case_for(const Path *path, Term *condition, Term *is_it)
{
    return path_proves(path, term_implies(condition, is_it)) && !path_proves(path, term_not(condition));
}

/* The condition of an earlier branch under which the chunk is the predicate, or `false`. Only such conditions
 * are tried: after a split on whether the arguments happen to be equal, later steps could not tell which
 * chunk is left. */
static Term *branch_where(const Path *path, const Chunk *chunk, Term *predicate, Term *is_it)
{
    if (!is_true(chunk->guard) && is_open_case_for(path, chunk->guard, is_it))
        return chunk->guard;
    Term *sides[] = {predicate, chunk->predicate};
    for (size_t side = 0; side < G_N_ELEMENTS(sides); side++)
        for (size_t i = 0; i < 2 * sides[side]->count; i++) {
            Term *argument = sides[side]->operands[i / 2];
            if (argument->kind != TERM_ITE)
                continue;
            Term *condition =
                term_and(chunk->guard, i % 2 == 0 ? argument->operands[0] : term_not(argument->operands[0]));
            if (is_open_case_for(path, condition, is_it))
                return condition;
        }
    return term_bool(false);
}

typedef enum { FIND_BY_FORM, FIND_CERTAIN, FIND_ON_SOME_BRANCH } FindStage;

static Term *find_held(const Path *path, Term *predicate, Held **found)
{
    for (FindStage how = FIND_BY_FORM; how <= FIND_ON_SOME_BRANCH; how++)
        for (*found = NULL; (*found = heap_next_predicate(path->heap, *found));) {
            bool is_plain = false;
            Term *is_it = is_instance(path, &(*found)->chunk, predicate, &is_plain);
            if (is_false(is_it) || (how == FIND_BY_FORM && !is_plain))
                continue;
            is_it = how == FIND_ON_SOME_BRANCH ? branch_where(path, &(*found)->chunk, predicate, is_it)
                                               : term_bool(path_proves(path, is_it));
            if (!is_false(is_it))
                return is_it;
        }
    return term_bool(false);
}

Term *predicate_find(Path *path, Term *predicate, Held **found)
{
    Term *is_it = find_held(path, predicate, found);
    for (Held *node = NULL; !*found && (node = heap_next_predicate(path->heap, node));) {
        Path opened = *path;
        Checkpoint checkpoint = checkpoint_take(path->prover);
        if (predicate_open(&opened, node) && is_true(find_held(&opened, predicate, found))) {
            *path = opened;
            return term_bool(true);
        }
        *found = NULL;
        checkpoint_restore(path->prover, checkpoint);
    }
    return is_it;
}
