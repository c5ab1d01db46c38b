/* From the tree to code. Each function here makes code that leaves a value in `target` and goes on at `next`.
 * As code is made backwards, operands that are compiled from left to right run from right to left. */
#include "exec/machine/emit.h"

#include "exec/operators.h"
#include "exec/value/exact.h"

enum { MOST_OPERANDS = 3 };

static Instruction *compile(Emitter *emitter, const Expr *expr, Register target, Instruction *next);

/* A variable is read where it is. */
static Register place_for(Emitter *emitter, const Expr *expr)
{
    return expr->kind == EXPR_LOCAL ? binding_register(emitter, expr->binding) : fresh_register(emitter);
}

static Instruction *compile_in_place(Emitter *emitter, const Expr *expr, Register place, Instruction *next)
{
    return expr->kind == EXPR_LOCAL ? next : compile(emitter, expr, place, next);
}

static Instruction *compile_effects(Emitter *emitter, const Expr *expr, Instruction *next)
{
    return compile(emitter, expr, fresh_register(emitter), next);
}

/* The operands, and then `instruction` on them. */
static Instruction *compile_step(Emitter *emitter, Instruction instruction, Expr *const *operands,
                                 size_t count)
{
    Register places[MOST_OPERANDS];
    g_assert(count <= MOST_OPERANDS);
    for (size_t i = 0; i < count; i++)
        places[i] = place_for(emitter, operands[i]);
    instruction.operands = (Registers){places, count};
    Instruction *next = emit(emitter, instruction);
    for (size_t i = 0; i < count; i++)
        next = compile_in_place(emitter, operands[i], places[i], next);
    return next;
}

static Instruction *compile_test(Emitter *emitter, const Expr *condition, Instruction *then,
                                 Instruction *otherwise)
{
    Register place = place_for(emitter, condition);
    return compile_in_place(emitter, condition, place, emit_branch(emitter, place, then, otherwise));
}

static bool is_additive(const Expr *expr)
{
    return is_operation(expr, OP_ADD) || is_operation(expr, OP_SUBTRACT);
}

/* Adds the summands of `chain` to `total` as they are evaluated, so that a long chain keeps few values alive.
 */
static Instruction *compile_summands(Emitter *emitter, const Expr *chain, Register total, Register target,
                                     Instruction *next)
{
    bool goes_on = is_additive(chain);
    const Expr *summand = goes_on ? operand_of(chain, 1) : chain;
    Register place = place_for(emitter, summand), sum = goes_on ? fresh_register(emitter) : target;
    if (goes_on)
        next = compile_summands(emitter, operand_of(chain, 0), sum, target, next);
    next = emit_pure(emitter, goes_on ? chain->operation.op : OP_ADD, chain, (Register[]){total, place}, sum,
                     next);
    return compile_in_place(emitter, summand, place, next);
}

static Instruction *compile_fork(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    guint before = emitter->emitted->len;
    Register result = fresh_register(emitter);
    Instruction *thread = compile(emitter, operand_of(expr, 0), result, emit_return(emitter, result));
    g_ptr_array_set_size(emitter->emitted, (gint)before);
    next = emit_constant(emitter, value_unit, target, next);
    return emit(emitter, (Instruction){DO_FORK, .next = next, .other = thread, .source = expr});
}

static Instruction *compile_connective(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    bool is_or = is_operation(expr, OP_OR);
    Instruction *second = compile(emitter, operand_of(expr, 1), target, next);
    Instruction *decided = emit_constant(emitter, value_bool(is_or), target, next);
    return compile_test(emitter, operand_of(expr, 0), is_or ? decided : second, is_or ? second : decided);
}

static Instruction *compile_operation(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    Instruction step = {DO_EFFECT, expr->operation.op, .target = target, .next = next, .source = expr};
    switch (step.op) {
    case PURE_OPERATORS:
        if (step.op == OP_AND || step.op == OP_OR)
            return compile_connective(emitter, expr, target, next);
        if (is_additive(expr) && is_additive(operand_of(expr, 0))) {
            Register zero = fresh_register(emitter);
            return emit_constant(emitter, small_int(0), zero,
                                 compile_summands(emitter, expr, zero, target, next));
        }
        step.opcode = DO_PURE;
        break;
    case CHOICE_OPERATORS:
        step.target = fresh_register(emitter);
        if (live_has(next->live, target))
            step.next = emit(emitter, (Instruction){DO_CHOOSE, step.op, .operands = {&step.target, 1},
                                                    .target = target, .next = next, .source = expr});
        break;
    case CELL_OPERATORS:
        step.opcode = DO_CELL;
        break;
    case OP_TICK:
    case ALLOCATING_OPERATORS:
        break;
    case OP_FORK:
        return compile_fork(emitter, expr, target, next);
    case OP_ATOMIC:
        return compile(emitter, operand_of(expr, 0), target, next);
    case TERM_OPERATORS:
    case ASSERTION_OPERATORS:
    case GHOST_OPERATORS:
        g_assert_not_reached();
    }
    return compile_step(emitter, step, expr->operation.operands.items, expr->operation.operands.count);
}

static Instruction building(Emitter *emitter, Value sample, Register target, Instruction *next)
{
    store_keep(emitter->compiler->evaluator->store, sample);
    return (Instruction){DO_BUILD, .constant = sample, .target = target, .next = next};
}

static Instruction *compile_list(Emitter *emitter, const Expr *list, Register target, Instruction *next)
{
    for (size_t i = 0; i < list->items.count; i++) {
        Register head = place_for(emitter, list->items.items[i]), tail = fresh_register(emitter);
        next = emit_pure(emitter, OP_CONS, list, (Register[]){head, tail}, target, next);
        next = compile_in_place(emitter, list->items.items[i], head, next);
        target = tail;
    }
    return emit_constant(emitter, value_nil, target, next);
}

/* A capture that the code does not read, as one that only a clause mentions, is left blank. */
static Instruction *compile_closure(Emitter *emitter, const Lambda *lambda, Register target,
                                    Instruction *next)
{
    if (!live_has(next->live, target))
        return next;
    const Routine *routine = routine_of_lambda(emitter->compiler, lambda);
    Register blank = fresh_register(emitter), *places = g_new(Register, lambda->captures.count);
    for (size_t i = 0; i < lambda->captures.count; i++)
        places[i] =
            routine->inputs[i] == NO_REGISTER ? blank : binding_register(emitter, lambda->captures.items[i]);
    Instruction build =
        building(emitter, value_function(emitter->compiler->evaluator->store, lambda), target, next);
    build.operands = (Registers){places, lambda->captures.count};
    next = emit(emitter, build);
    g_free(places);
    return emit_constant(emitter, value_unit, blank, next);
}

static Instruction *compile_global(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    ValueScope *scope = scope_empty();
    Value value = interpret_term(emitter->compiler->evaluator, scope, expr);
    scope_free(scope);
    if (value_is_vague(value))
        return emit(emitter, (Instruction){DO_GIVE_UP, .source = expr});
    return emit_constant(emitter, value, target, next);
}

static Instruction *emit_call(Emitter *emitter, const Expr *source, Registers operands, Register target,
                              Instruction *next)
{
    if (next->opcode != DO_RETURN || next->operands.items[0] != target)
        next = emit(emitter, (Instruction){DO_RECEIVE, .target = target, .next = next, .source = source});
    return emit(emitter, (Instruction){DO_CALL, .operands = operands, .next = next, .source = source});
}

/* A declared function takes its arguments at once; any other, one by one. */
static Instruction *compile_application(Emitter *emitter, const Expr *expr, Register target,
                                        Instruction *next)
{
    const Application *call = &expr->apply;
    size_t arity =
        call->function->kind == EXPR_GLOBAL ? call->function->global.decl->lambda.parameters.count : 1;
    size_t at_once = MIN(MAX(arity, 1), call->count);
    Register *places = g_new(Register, call->count + 1);
    places[0] = place_for(emitter, call->function);
    for (size_t i = 0; i < call->count; i++)
        places[i + 1] = place_for(emitter, call->arguments[i].value);
    for (size_t i = call->count; i > at_once; i--) {
        Register function = fresh_register(emitter);
        next = emit_call(emitter, expr, (Registers){(Register[]){function, places[i]}, 2}, target, next);
        target = function;
    }
    next = emit_call(emitter, expr, (Registers){places, at_once + 1}, target, next);
    next = compile_in_place(emitter, call->function, places[0], next);
    for (size_t i = 0; i < call->count; i++)
        next = compile_in_place(emitter, call->arguments[i].value, places[i + 1], next);
    g_free(places);
    return next;
}

static Instruction *compile_let(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    const Pattern *pattern = expr->let.pattern;
    next = compile(emitter, expr->let.body, target, next);
    if (expr->let.value->kind == EXPR_GHOST)
        return next;
    if (pattern->kind == PATTERN_NAME)
        return compile(emitter, expr->let.value, binding_register(emitter, pattern->binding), next);
    Register place = place_for(emitter, expr->let.value);
    return compile_in_place(emitter, expr->let.value, place,
                            emit_pattern(emitter, pattern, place, next, NULL));
}

static Instruction *compile_sequence(Emitter *emitter, Exprs items, Register target, Instruction *next)
{
    next = compile(emitter, items.items[items.count - 1], target, next);
    for (size_t i = items.count - 1; i > 0; i--)
        next = compile_effects(emitter, items.items[i - 1], next);
    return next;
}

static Instruction *compile_if(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    Instruction *otherwise = compile(emitter, expr->branch.otherwise, target, next);
    return compile_test(emitter, expr->branch.condition, compile(emitter, expr->branch.then, target, next),
                        otherwise);
}

static Instruction *compile_match(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    Register subject = place_for(emitter, expr->match.subject);
    Instruction *later_arms = NULL;
    for (size_t i = expr->match.count; i > 0; i--) {
        const Arm *arm = &expr->match.arms[i - 1];
        Instruction *body = compile(emitter, arm->body, target, next);
        later_arms = emit_pattern(emitter, arm->pattern, subject, body, later_arms);
    }
    return compile_in_place(emitter, expr->match.subject, subject, later_arms);
}

static Instruction *compile_round(Emitter *emitter, const Expr *expr, Instruction *next)
{
    next = compile_effects(emitter, expr->loop->body, next);
    return emit(emitter, (Instruction){DO_ROUND, .next = next, .source = expr});
}

static Instruction *compile_while(Emitter *emitter, const Expr *expr, Instruction *exit)
{
    Instruction *head = open_loop(emitter, expr);
    Instruction *body = compile_round(emitter, expr, head);
    close_loop(emitter, head, compile_test(emitter, expr->loop->guard, body, exit));
    return head;
}

static Instruction *compile_for(Emitter *emitter, const Expr *expr, Instruction *exit)
{
    const Loop *loop = expr->loop;
    Register index = binding_register(emitter, loop->index), end = fresh_register(emitter);
    Register one = fresh_register(emitter), goes_on = fresh_register(emitter);
    Instruction *head = open_loop(emitter, expr);
    Instruction *round = emit_pure(emitter, OP_ADD, expr, (Register[]){index, one}, index, head);
    round = compile_round(emitter, expr, emit_constant(emitter, small_int(1), one, round));
    round = emit_branch(emitter, goes_on, round, exit);
    close_loop(emitter, head, emit_pure(emitter, OP_LESS, expr, (Register[]){index, end}, goes_on, round));
    return compile(emitter, loop->to, end, compile(emitter, loop->from, index, head));
}

/* Outside ghost code, an assertion is one of pGCL's checks, which is run. */
static Instruction *compile_check(Emitter *emitter, const Expr *expr, Instruction *next)
{
    Instruction *failure = emit(emitter, (Instruction){DO_FAIL, .source = expr});
    return compile_test(emitter, expr->assertion->formula, next, failure);
}

static Instruction *compile(Emitter *emitter, const Expr *expr, Register target, Instruction *next)
{
    Store *store = emitter->compiler->evaluator->store;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return emit_constant(emitter, exact_from(store, expr->number), target, next);
    case EXPR_BOOL:
        return emit_constant(emitter, value_bool(expr->truth), target, next);
    case EXPR_UNIT:
    case EXPR_GHOST:
        return emit_constant(emitter, value_unit, target, next);
    case EXPR_LOCAL:
        return emit_move(emitter, binding_register(emitter, expr->binding), target, next);
    case EXPR_GLOBAL:
        return compile_global(emitter, expr, target, next);
    case EXPR_OPERATION:
        return compile_operation(emitter, expr, target, next);
    case EXPR_PAIR:
        return compile_step(emitter,
                            building(emitter, value_pair(store, value_unit, value_unit), target, next),
                            expr->items.items, 2);
    case EXPR_LIST:
        return compile_list(emitter, expr, target, next);
    case EXPR_CONSTRUCT:
        return compile_step(
            emitter, building(emitter, value_constructed(store, expr->construct.tag, NULL), target, next),
            &expr->construct.payload, expr->construct.payload != NULL);
    case EXPR_CONVERT:
        return compile(emitter, expr->inner, target, next);
    case EXPR_LAMBDA:
        return compile_closure(emitter, expr->lambda, target, next);
    case EXPR_APPLY:
        return compile_application(emitter, expr, target, next);
    case EXPR_LET:
        return compile_let(emitter, expr, target, next);
    case EXPR_SEQUENCE:
        return compile_sequence(emitter, expr->items, target, next);
    case EXPR_IF:
        return compile_if(emitter, expr, target, next);
    case EXPR_MATCH:
        return compile_match(emitter, expr, target, next);
    case EXPR_LOOP:
        next = emit_constant(emitter, value_unit, target, next);
        return expr->loop->guard ? compile_while(emitter, expr, next) : compile_for(emitter, expr, next);
    case EXPR_ASSERT:
        return compile_check(emitter, expr, emit_constant(emitter, value_unit, target, next));
    case EXPR_BINDER:
    case EXPR_TRIPLE:
    case EXPR_BIND:
    case EXPR_WILDCARD:
        break;
    }
    g_assert_not_reached();
}

static Register input_register(Emitter *emitter, const Binding *binding)
{
    Register place = binding ? binding_register(emitter, binding) : NO_REGISTER;
    return binding && live_has(emitter->routine->entry->live, place) ? place : NO_REGISTER;
}

static const Routine *compile_function(Compiler *compiler, const Lambda *lambda)
{
    /* Where a run pauses depends on the work done, and must not depend on what had been compiled before. */
    Budget *budget = compiler->evaluator->store->budget;
    uint64_t work = budget->work;
    Routine *routine = ARENA_NEW(compiler->arena, Routine);
    Emitter emitter = {compiler, routine, g_hash_table_new(NULL, NULL), 0, g_ptr_array_new()};
    Register result = fresh_register(&emitter);
    routine->entry = compile(&emitter, lambda->body, result, emit_return(&emitter, result));
    size_t captured = lambda->captures.count, count = captured + lambda->parameters.count;
    routine->inputs = ARENA_ARRAY(compiler->arena, Register, count);
    for (size_t i = 0; i < count; i++)
        routine->inputs[i] = input_register(&emitter, i < captured ? lambda->captures.items[i]
                                                                   : lambda->parameters.items[i - captured]);
    routine->self = input_register(&emitter, lambda->self);
    g_hash_table_unref(emitter.registers);
    g_ptr_array_unref(emitter.emitted);
    budget->work = work;
    return routine;
}

Compiler *compiler_new(Arena *arena, Evaluator *evaluator)
{
    Compiler *compiler = ARENA_NEW(arena, Compiler);
    compiler->arena = arena;
    compiler->evaluator = evaluator;
    compiler->routines = arena_table(arena, NULL, NULL);
    return compiler;
}

const Routine *routine_of_lambda(Compiler *compiler, const Lambda *lambda)
{
    const Routine *routine = g_hash_table_lookup(compiler->routines, lambda);
    if (!routine) {
        routine = compile_function(compiler, lambda);
        g_hash_table_insert(compiler->routines, (void *)lambda, (void *)routine);
    }
    return routine;
}

const Routine *routine_of_expr(Compiler *compiler, const Expr *expr)
{
    return compile_function(compiler, &(Lambda){.body = (Expr *)expr});
}
