#include "exec/machine/effect.h"

#include "exec/operators.h"
#include "exec/value/distribution.h"
#include "exec/value/interval.h"
#include "exec/value/list.h"
#include "exec/value/pure.h"
#include "exec/value/text.h"

typedef struct {
    Machine *machine;
    const Instruction *instruction;
    Arena *arena; /* for the parts of a message; NULL until there is one */
} EffectStep;

void pay(Machine *machine, Event event, Value units)
{
    Store *store = machine->store;
    if (machine->prices[event] != small_int(0))
        machine->cost = exact_add(store, machine->cost, exact_multiply(store, machine->prices[event], units));
}

static Arena *arena_of(EffectStep *step)
{
    if (!step->arena)
        step->arena = arena_new();
    return step->arena;
}

static const char *shown(EffectStep *step, Value number)
{
    return amount_text(arena_of(step), number);
}

/* Says what the instruction's expression does wrong. */
G_GNUC_PRINTF(3, 4) static Value fail(EffectStep *step, Code code, const char *format, ...)
{
    Machine *machine = step->machine;
    Span span = step->instruction->source->span;
    g_string_printf(machine->message, "`%s` ", span_excerpt(arena_of(step), span));
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(machine->message, format, arguments);
    va_end(arguments);
    machine->fault = (Fault){code, span, machine->message->str};
    return NULL;
}

static Value compute(EffectStep *step, const Value *operands)
{
    PureFailure failure;
    const Instruction *instruction = step->instruction;
    Value result = pure_apply(step->machine->store, instruction->op, instruction->source, operands, &failure);
    if (result)
        return result;
    switch (failure) {
    case PURE_ZERO_DIVISOR:
        return fail(step, CODE_ARITHMETIC, "divides by zero");
    case PURE_BAD_INDEX:
        return fail(step, CODE_ARITHMETIC, "asks for item %s of a list of length %zu",
                    shown(step, operands[1]), list_length(operands[0]));
    case PURE_BAD_POWER:
        return fail(step, CODE_ARITHMETIC, "raises %s%s to the negative power %s",
                    operands[0] == small_int(0) ? "" : "the int ", shown(step, operands[0]),
                    shown(step, operands[1]));
    case PURE_TOO_LARGE:
        break;
    }
    return fail(step, CODE_LIMIT, "gives a value that is too large to hold");
}

static Value tick(EffectStep *step, Value amount)
{
    if (exact_sign(amount) < 0)
        return fail(step, CODE_TICK, "ticks %s, which is negative", shown(step, amount));
    pay(step->machine, EVENT_TICK, amount);
    return value_unit;
}

static Value weighted_choice(EffectStep *step, Value pairs)
{
    for (Value rest = pairs; rest != value_nil; rest = rest->items[1]) {
        Value weight = rest->items[0]->items[0];
        if (exact_sign(weight) <= 0)
            return fail(step, CODE_SAMPLE, "has the weight %s, which is not above 0", shown(step, weight));
    }
    return distribution_weighted(step->machine->store, pairs);
}

static Value distribution_of(EffectStep *step, Operator op, Value a, Value b)
{
    Store *store = step->machine->store;
    if (op == OP_FLIP) {
        if (exact_sign(a) < 0 || exact_compare(a, small_int(1)) > 0)
            return fail(step, CODE_SAMPLE, "has the probability %s, which is not between 0 and 1",
                        shown(step, a));
        return distribution_flip(store, a);
    }
    if (op == OP_CHOOSE_RANGE) {
        if (exact_compare(a, b) >= 0)
            return fail(step, CODE_SAMPLE, "chooses from the empty range %s..%s", shown(step, a),
                        shown(step, b));
        return distribution_range(store, a, b);
    }
    if (a == value_nil)
        return fail(step, CODE_SAMPLE, "chooses from an empty list");
    return op == OP_CHOOSE_WEIGHTED ? weighted_choice(step, a) : distribution_uniform(store, a);
}

/* A choice is paid for before its outcome is known, as its price does not depend on that. An adversary's
 * is free, and its distribution only lists the items. */
static Value prepare_choice(EffectStep *step, const Value *operands)
{
    Machine *machine = step->machine;
    Value distribution = distribution_of(step, step->instruction->op, operands[0], operands[1]);
    if (!distribution || step->instruction->op == OP_CHOOSE_ANY)
        return distribution;
    if (machine->prices[EVENT_ENTROPY] != small_int(0)) {
        Value entropy = distribution_entropy(machine->store, distribution);
        if (entropy == value_unknown)
            return fail(step, CODE_LIMIT, "has probabilities that are too long to find their entropy");
        machine->cost_is_rounded |= value_is_vague(entropy);
        pay(machine, EVENT_ENTROPY, exact_max(small_int(0), interval_low(entropy)));
    }
    pay(machine, EVENT_SAMPLE, small_int(1));
    return distribution;
}

static Value allocate(EffectStep *step, Operator op, const Value *operands)
{
    Machine *machine = step->machine;
    Value count =
        op == OP_ALLOC_N ? operands[0] : small_int(op == OP_REF ? 1 : (intptr_t)list_length(operands[0]));
    if (exact_sign(count) <= 0)
        return fail(step, CODE_MEMORY, "asks for %s cells, and needs to ask for at least one",
                    shown(step, count));
    if (!value_is_small(count))
        return fail(step, CODE_LIMIT, "asks for more cells than can be numbered");
    pay(machine, EVENT_ALLOC, count);
    if (op != OP_ARRAY)
        return heap_allocate_filled(machine->store, machine->heap, operands[op == OP_ALLOC_N],
                                    value_small(count));
    Value *items = list_items(operands[0]);
    Value location = heap_allocate(machine->store, machine->heap, items, value_small(count));
    g_free(items);
    return location;
}

static Value missing_cell(EffectStep *step, Value location)
{
    if (heap_was_freed(step->machine->heap, location))
        return fail(step, CODE_MEMORY, "uses a cell that is not allocated: it has been freed");
    size_t size = heap_block_size(step->machine->heap, location);
    return fail(step, CODE_MEMORY,
                "uses a cell that is not allocated: offset %s of an allocation of %zu cell%s",
                shown(step, location->items[0]), size, size == 1 ? "" : "s");
}

static Value use_cell(EffectStep *step, Operator op, const Value *operands)
{
    Machine *machine = step->machine;
    Store *store = machine->store;
    Value location = operands[0], old = heap_load(machine->heap, location);
    if (!old)
        return missing_cell(step, location);
    if (op == OP_LOAD) {
        pay(machine, EVENT_LOAD, small_int(1));
        return old;
    }
    if (op == OP_FREE) {
        pay(machine, EVENT_FREE, small_int(1));
        heap_free(store, machine->heap, location);
        return value_unit;
    }
    pay(machine, op == OP_STORE ? EVENT_STORE : EVENT_ATOMIC, small_int(1));
    if (op == OP_CMPXCHG) {
        if (old == operands[1])
            heap_store(store, machine->heap, location, operands[2]);
        return value_pair(store, old, value_bool(old == operands[1]));
    }
    heap_store(store, machine->heap, location,
               op == OP_FAA ? exact_add(store, old, operands[1]) : operands[1]);
    return op == OP_STORE ? value_unit : old;
}

static Value take_step(EffectStep *step, const Value *operands)
{
    const Instruction *instruction = step->instruction;
    if (instruction->opcode == DO_GIVE_UP)
        return fail(step, CODE_LIMIT, "has no exact value that can be computed");
    if (instruction->opcode == DO_FAIL)
        return fail(step, CODE_ASSERTION, "breaks `%s`",
                    span_excerpt(arena_of(step), instruction->source->assertion->formula->span));
    switch (instruction->op) {
    case PURE_OPERATORS:
        return compute(step, operands);
    case OP_TICK:
        return tick(step, operands[0]);
    case CHOICE_OPERATORS:
        return prepare_choice(step, operands);
    case ALLOCATING_OPERATORS:
        return allocate(step, instruction->op, operands);
    case CELL_OPERATORS:
        return use_cell(step, instruction->op, operands);
    case OP_FORK:
    case OP_ATOMIC:
    case TERM_OPERATORS:
    case ASSERTION_OPERATORS:
    case GHOST_OPERATORS:
        break;
    }
    g_assert_not_reached();
}

Value perform(Machine *machine, const Instruction *instruction, const Value *operands)
{
    EffectStep step = {machine, instruction, NULL};
    Value result = take_step(&step, operands);
    if (step.arena)
        arena_free(step.arena);
    return result;
}
