#include "exec/machine/machine.h"

#include "exec/machine/effect.h"
#include "exec/value/distribution.h"
#include "exec/value/exact.h"

/* A thread pauses after this much work, and more for each block, as taking a snapshot visits them all. */
enum { STRETCH_WORK = 1 << 14, STRETCH_WORK_PER_BLOCK = 32 };

enum { LONGEST_IDLE_RUN = 64, DEEPEST_IDLE_FRAME = 8 };

/* The thread that is running, whose top frame is in the machine's registers. */
typedef struct {
    Machine *machine;
    size_t index;
    Instruction *at; /* NULL once it has stopped */
    Value caller;
    Value returned;
    Value outcome;
    bool has_turn; /* the scheduler has picked it for this very instruction */
    uint64_t last_work;
    RunStatus status;
} Runner;

/* Returns its one register, for machine_skip. */
static const Register FIRST_REGISTER[] = {0};
static const Instruction RETURN_AT_ONCE = {DO_RETURN, .operands = {FIRST_REGISTER, 1},
                                           .saved = {FIRST_REGISTER, 1}};

Machine *machine_new(const Program *program, Budget *budget)
{
    Machine *machine = g_new0(Machine, 1);
    machine->arena = arena_new();
    machine->budget = budget;
    machine->store = store_new(budget);
    machine->evaluator = evaluator_new(machine->store);
    machine->compiler = compiler_new(machine->arena, machine->evaluator);
    for (int event = 0; event < EVENT_COUNT; event++)
        machine->prices[event] =
            store_keep(machine->store, exact_from(machine->store, program->prices.of[event]));
    machine->threads = g_array_new(FALSE, TRUE, sizeof(Thread));
    machine->heap = g_ptr_array_new();
    machine->registers = g_ptr_array_new();
    machine->scratch = g_ptr_array_new();
    machine->message = g_string_new("");
    machine->cost = small_int(0);
    return machine;
}

void machine_free(Machine *machine)
{
    arena_free(machine->arena);
    evaluator_free(machine->evaluator);
    store_free(machine->store);
    g_array_unref(machine->threads);
    g_ptr_array_unref(machine->heap);
    g_ptr_array_unref(machine->registers);
    g_ptr_array_unref(machine->scratch);
    g_string_free(machine->message, TRUE);
    g_free(machine);
}

static Value *room_for(GPtrArray *values, size_t count)
{
    if (values->len < count)
        g_ptr_array_set_size(values, (gint)count);
    return (Value *)values->pdata;
}

static Value *registers_of(Machine *machine)
{
    return room_for(machine->registers, machine->compiler->register_count);
}

/* The values of `registers`, after `skipped` places. */
static Value *gather(Machine *machine, Registers registers, size_t skipped)
{
    Value *values = room_for(machine->scratch, skipped + registers.count + 2);
    for (size_t i = 0; i < registers.count; i++)
        values[skipped + i] = machine->registers->pdata[registers.items[i]];
    return values;
}

static Value save_frame(Machine *machine, Instruction *at, Value caller, Wait wait)
{
    Registers saved = saved_registers(machine->compiler, at);
    Value *items = gather(machine, saved, 1);
    items[0] = caller;
    return store_node(machine->store, VALUE_FRAME, wait, at, items, saved.count + 1);
}

static void load_frame(Runner *runner, Value frame)
{
    Value *registers = registers_of(runner->machine);
    runner->at = (Instruction *)frame->label;
    runner->caller = frame->items[0];
    for (size_t i = 1; i < frame->count; i++)
        registers[runner->at->saved.items[i - 1]] = frame->items[i];
}

Value frame_distribution(Value frame)
{
    const Instruction *choice = frame->label;
    size_t i = 0;
    while (choice->saved.items[i] != choice->operands.items[0])
        i++;
    return frame->items[i + 1];
}

Value frame_with_caller(Store *store, Value frame, Value caller)
{
    if (frame->items[0] == caller)
        return frame;
    g_autofree Value *items = g_memdup2(frame->items, frame->count * sizeof(Value));
    items[0] = caller;
    return store_node(store, VALUE_FRAME, frame->tag, frame->label, items, frame->count);
}

static void stop(Runner *runner, RunStatus status)
{
    runner->status = status;
    runner->at = NULL;
}

static void park(Runner *runner, Wait why)
{
    Machine *machine = runner->machine;
    machine_thread(machine, runner->index)->frame = save_frame(machine, runner->at, runner->caller, why);
    stop(runner, RUN_WAITING);
}

static bool must_wait_for_turn(const Runner *runner)
{
    return !runner->has_turn && runner->machine->threads->len > 1;
}

static void pause_if_due(Runner *runner)
{
    if (runner->machine->budget->work > runner->last_work)
        park(runner, WAIT_PAUSED);
}

static void give(Runner *runner, Value value)
{
    runner->machine->registers->pdata[runner->at->target] = (void *)value;
    runner->at = runner->at->next;
}

/* Fills the registers for a call of `closure`, which lacks just `arguments`. */
static Instruction *enter(Machine *machine, Value closure, const Value *arguments, size_t count)
{
    const Lambda *lambda = closure->label;
    const Routine *routine = routine_of_lambda(machine->compiler, lambda);
    Value *registers = registers_of(machine);
    for (size_t i = 0; i < closure->count + count; i++)
        if (routine->inputs[i] != NO_REGISTER)
            registers[routine->inputs[i]] =
                i < closure->count ? closure->items[i] : arguments[i - closure->count];
    if (routine->self != NO_REGISTER)
        registers[routine->self] =
            store_node(machine->store, VALUE_CLOSURE, 0, lambda, closure->items, lambda->captures.count);
    if (!lambda->is_builtin)
        pay(machine, EVENT_CALL, small_int(1));
    return routine->entry;
}

static void call(Runner *runner)
{
    Machine *machine = runner->machine;
    Instruction *at = runner->at;
    Value closure = machine->registers->pdata[at->operands.items[0]];
    const Lambda *lambda = closure->label;
    size_t count = at->operands.count - 1;
    if (closure->count + count < lambda->captures.count + lambda->parameters.count) {
        runner->returned =
            value_extended(machine->store, closure, gather(machine, at->operands, 0) + 1, count);
        runner->at = at->next;
        if (at->next->opcode == DO_RETURN)
            machine->registers->pdata[at->next->operands.items[0]] = (void *)runner->returned;
        return;
    }
    if (at->next->opcode == DO_RECEIVE)
        runner->caller = save_frame(machine, at->next, runner->caller, WAIT_PAUSED);
    runner->at = enter(machine, closure, gather(machine, at->operands, 0) + 1, count);
    pause_if_due(runner);
}

static void return_from_frame(Runner *runner, Value result)
{
    Machine *machine = runner->machine;
    if (runner->caller != value_unit) {
        runner->returned = result;
        load_frame(runner, runner->caller);
    } else if (runner->index > 0 || !machine->awaits_result) {
        machine_thread(machine, runner->index)->frame = NULL;
        stop(runner, RUN_WAITING);
    } else if (must_wait_for_turn(runner)) {
        park(runner, WAIT_VISIBLE);
    } else {
        machine->result = result;
        stop(runner, RUN_FINISHED);
    }
}

static void choose(Runner *runner, Value distribution)
{
    Store *store = runner->machine->store;
    Value outcome = runner->outcome;
    runner->outcome = NULL;
    if (outcome && value_kind(outcome) == VALUE_RANGE) {
        runner->machine->registers->pdata[runner->at->operands.items[0]] = (void *)outcome;
        park(runner, WAIT_CHOICE);
    } else if (outcome || distribution_count(store, distribution) == 1) {
        give(runner, outcome ? outcome : distribution_draw(store, distribution, 0).value);
    } else {
        park(runner, runner->at->op == OP_CHOOSE_ANY ? WAIT_PICK : WAIT_CHOICE);
    }
}

/* Getting stuck ends the run, so the other threads may go first. */
static void operate(Runner *runner)
{
    Machine *machine = runner->machine;
    bool uses_cell = runner->at->opcode == DO_CELL;
    Value result = NULL;
    if (!uses_cell || !must_wait_for_turn(runner))
        result = perform(machine, runner->at, gather(machine, runner->at->operands, 0));
    if (uses_cell && runner->has_turn)
        machine->seen = result;
    if (result)
        give(runner, result);
    else if (must_wait_for_turn(runner))
        park(runner, WAIT_VISIBLE);
    else
        stop(runner, machine->fault.code == CODE_LIMIT ? RUN_GIVEN_UP : RUN_STUCK);
}

static void fork_thread(Runner *runner)
{
    Machine *machine = runner->machine;
    Thread thread = {save_frame(machine, runner->at->other, value_unit, WAIT_PAUSED), ++machine->fork_count};
    g_array_append_val(machine->threads, thread);
    pay(machine, EVENT_FORK, small_int(1));
    runner->at = runner->at->next;
}

static Value build(Machine *machine, const Instruction *at)
{
    Value sample = at->constant, *items = gather(machine, at->operands, 0);
    return store_node(machine->store, sample->kind, sample->tag, sample->label, items, at->operands.count);
}

static Value first_operand(const Runner *runner)
{
    return runner->machine->registers->pdata[runner->at->operands.items[0]];
}

static void execute(Runner *runner)
{
    Instruction *at = runner->at;
    switch (at->opcode) {
    case DO_CONSTANT:
        give(runner, at->constant);
        break;
    case DO_MOVE:
        give(runner, first_operand(runner));
        break;
    case DO_FIELD:
        give(runner, first_operand(runner)->items[at->tag]);
        break;
    case DO_BUILD:
        give(runner, build(runner->machine, at));
        break;
    case DO_PURE:
    case DO_EFFECT:
    case DO_CELL:
    case DO_FAIL:
    case DO_GIVE_UP:
        operate(runner);
        break;
    case DO_CHOOSE:
        choose(runner, first_operand(runner));
        break;
    case DO_IF_EQUAL:
        runner->at = first_operand(runner) == at->constant ? at->next : at->other;
        break;
    case DO_IF_TAG:
        runner->at = first_operand(runner)->tag == at->tag ? at->next : at->other;
        break;
    case DO_LOOP:
        runner->at = at->next;
        pause_if_due(runner);
        break;
    case DO_ROUND:
        pay(runner->machine, EVENT_ROUND, small_int(1));
        runner->at = at->next;
        break;
    case DO_CALL:
        call(runner);
        break;
    case DO_RECEIVE:
        give(runner, runner->returned);
        pause_if_due(runner);
        break;
    case DO_RETURN:
        return_from_frame(runner, first_operand(runner));
        break;
    case DO_FORK:
        fork_thread(runner);
        break;
    }
}

/* A stretch with no loop or call can still fill the memory. */
static RunStatus run_thread(Runner runner)
{
    Budget *budget = runner.machine->budget;
    load_frame(&runner, machine_thread(runner.machine, runner.index)->frame);
    while (runner.at) {
        budget->work++;
        execute(&runner);
        runner.has_turn = false;
        if (budget->memory > budget->memory_limit && runner.at && runner.at->opcode != DO_RECEIVE)
            park(&runner, WAIT_PAUSED);
    }
    return runner.status;
}

static void remove_finished_threads(Machine *machine)
{
    guint left = 0;
    for (guint i = 0; i < machine->threads->len; i++)
        if (machine_thread(machine, i)->frame)
            *machine_thread(machine, left++) = *machine_thread(machine, i);
    g_array_set_size(machine->threads, left);
}

RunStatus machine_step(Machine *machine, size_t thread, Value outcome)
{
    machine->cost = small_int(0);
    machine->seen = NULL;
    uint64_t last_work = machine->budget->work + STRETCH_WORK + STRETCH_WORK_PER_BLOCK * machine->heap->len;
    size_t forked = machine->threads->len;
    RunStatus status =
        run_thread((Runner){machine, thread, .outcome = outcome, .has_turn = true, .last_work = last_work});
    for (; status == RUN_WAITING && forked < machine->threads->len; forked++)
        status = run_thread((Runner){machine, forked, .last_work = last_work});
    remove_finished_threads(machine);
    return machine->threads->len == 0 ? RUN_FINISHED : status;
}

static bool ignores_result(Value frame)
{
    const Instruction *receive = frame == value_unit ? NULL : frame_instruction(frame);
    return receive && !live_has(receive->next->live, receive->target);
}

static bool has_effect(const Machine *machine, Opcode opcode)
{
    if (opcode == DO_ROUND)
        return machine->prices[EVENT_ROUND] != small_int(0);
    return opcode == DO_EFFECT || opcode == DO_CELL || opcode == DO_CHOOSE || opcode == DO_FORK ||
           opcode == DO_FAIL || opcode == DO_GIVE_UP;
}

/* Tries the rest of a frame that ignores what it is returned. */
static bool is_idle(Machine *machine, Value frame)
{
    Runner runner = {machine, .returned = value_unit, .has_turn = true, .last_work = UINT64_MAX};
    load_frame(&runner, frame);
    runner.caller = value_unit;
    for (int step = 0; step < LONGEST_IDLE_RUN && runner.at && !has_effect(machine, runner.at->opcode);
         step++) {
        if (runner.at->opcode == DO_RETURN && runner.caller == value_unit)
            return true;
        machine->budget->work++;
        execute(&runner);
    }
    return false;
}

/* A frame that has been kept belongs to a state that has been through this. */
static Value without_idle_callers(Machine *machine, Value frame, int depth)
{
    Value caller = frame->items[0];
    if (caller->is_kept || depth == DEEPEST_IDLE_FRAME)
        return frame;
    caller = without_idle_callers(machine, caller, depth + 1);
    if (ignores_result(caller) && ignores_result(caller->items[0]) && is_idle(machine, caller))
        caller = caller->items[0];
    return frame_with_caller(machine->store, frame, caller);
}

void machine_drop_idle_frames(Machine *machine)
{
    for (size_t i = 0; i < machine->threads->len && machine->prices[EVENT_CALL] == small_int(0); i++)
        machine_thread(machine, i)->frame =
            without_idle_callers(machine, machine_thread(machine, i)->frame, 0);
}

static void start_at(Machine *machine, Instruction *entry)
{
    Thread thread = {save_frame(machine, entry, value_unit, WAIT_PAUSED), 0};
    g_array_append_val(g_array_set_size(machine->threads, 0), thread);
    machine->fork_count = 0;
}

void machine_start(Machine *machine, const Expr *expr)
{
    start_at(machine, routine_of_expr(machine->compiler, expr)->entry);
}

void machine_start_call(Machine *machine, const Lambda *function, const Value *arguments)
{
    Arena *arena = machine->arena;
    Instruction *entry = ARENA_NEW(arena, Instruction);
    size_t count = function->parameters.count + 1;
    Register *operands = ARENA_ARRAY(arena, Register, count);
    machine->compiler->register_count = MAX(machine->compiler->register_count, count);
    Value *registers = registers_of(machine);
    for (Register i = 0; i < count; i++) {
        operands[i] = i;
        registers[i] = i == 0 ? value_function(machine->store, function) : arguments[i - 1];
    }
    *entry = (Instruction){DO_CALL, .operands = {operands, count}, .saved = {operands, count},
                           .next = (Instruction *)&RETURN_AT_ONCE};
    start_at(machine, entry);
}

void machine_skip(Machine *machine, size_t depth, Value result)
{
    Thread *thread = machine_thread(machine, 0);
    Value caller = thread->frame;
    while (depth-- > 0)
        caller = caller->items[0];
    thread->frame =
        store_node(machine->store, VALUE_FRAME, WAIT_PAUSED, &RETURN_AT_ONCE, (Value[]){caller, result}, 2);
}
