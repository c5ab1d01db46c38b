#include "exec/machine/emit.h"

#include "exec/value/exact.h"

Register fresh_register(Emitter *emitter)
{
    Compiler *compiler = emitter->compiler;
    compiler->register_count = MAX(compiler->register_count, emitter->register_count + 1);
    return emitter->register_count++;
}

Register binding_register(Emitter *emitter, const Binding *binding)
{
    Register known = GPOINTER_TO_UINT(g_hash_table_lookup(emitter->registers, binding));
    if (known > 0)
        return known - 1;
    Register fresh = fresh_register(emitter);
    g_hash_table_insert(emitter->registers, (void *)binding, GUINT_TO_POINTER(fresh + 1));
    return fresh;
}

static bool writes_target(Opcode opcode)
{
    return opcode <= DO_CHOOSE || opcode == DO_RECEIVE;
}

Instruction *emit(Emitter *emitter, Instruction instruction)
{
    Arena *arena = emitter->compiler->arena;
    Registers *operands = &instruction.operands;
    Live live = instruction.next ? instruction.next->live : NULL;
    if (instruction.opcode == DO_CALL && instruction.next && instruction.next->opcode == DO_RETURN)
        live = NULL;
    if (writes_target(instruction.opcode))
        live = live_without(arena, live, instruction.target);
    if (instruction.other)
        live = live_union(arena, live, instruction.other->live);
    for (size_t i = 0; i < operands->count; i++)
        live = live_with(arena, live, operands->items[i]);
    if (operands->count > 0)
        operands->items = arena_copy(arena, operands->items, operands->count * sizeof(Register));
    instruction.live = live;
    instruction.routine = emitter->routine;
    Instruction *made = arena_copy(arena, &instruction, sizeof instruction);
    g_ptr_array_add(emitter->emitted, made);
    emitter->compiler->instruction_count++;
    return made;
}

Instruction *emit_constant(Emitter *emitter, Value constant, Register target, Instruction *next)
{
    if (!live_has(next->live, target))
        return next;
    store_keep(emitter->compiler->evaluator->store, constant);
    return emit(emitter, (Instruction){DO_CONSTANT, .constant = constant, .target = target, .next = next});
}

Instruction *emit_move(Emitter *emitter, Register source, Register target, Instruction *next)
{
    if (!live_has(next->live, target))
        return next;
    return emit(emitter, (Instruction){DO_MOVE, .operands = {&source, 1}, .target = target, .next = next});
}

Instruction *emit_pure(Emitter *emitter, Operator op, const Expr *source, const Register operands[2],
                       Register target, Instruction *next)
{
    return emit(emitter, (Instruction){DO_PURE, op, .operands = {operands, 2}, .target = target, .next = next,
                                       .source = source});
}

static Instruction *emit_test(Emitter *emitter, Register subject, Value constant, Instruction *next,
                              Instruction *otherwise)
{
    if (!next || !otherwise)
        return next ? next : otherwise;
    store_keep(emitter->compiler->evaluator->store, constant);
    return emit(emitter, (Instruction){DO_IF_EQUAL, .operands = {&subject, 1}, .constant = constant,
                                       .next = next, .other = otherwise});
}

Instruction *emit_branch(Emitter *emitter, Register condition, Instruction *next, Instruction *otherwise)
{
    return emit_test(emitter, condition, value_true, next, otherwise);
}

Instruction *emit_return(Emitter *emitter, Register result)
{
    return emit(emitter, (Instruction){DO_RETURN, .operands = {&result, 1}});
}

static Instruction *emit_field(Emitter *emitter, const Pattern *pattern, Register subject, uint32_t field,
                               Instruction *next, Instruction *otherwise)
{
    if (!pattern)
        return next;
    Register item = fresh_register(emitter);
    next = emit_pattern(emitter, pattern, item, next, otherwise);
    if (!live_has(next->live, item))
        return next;
    return emit(emitter, (Instruction){DO_FIELD, .tag = field, .operands = {&subject, 1}, .target = item,
                                       .next = next});
}

Instruction *emit_pattern(Emitter *emitter, const Pattern *pattern, Register subject, Instruction *next,
                          Instruction *otherwise)
{
    Store *store = emitter->compiler->evaluator->store;
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
        break;
    case PATTERN_NAME:
        return emit_move(emitter, subject, binding_register(emitter, pattern->binding), next);
    case PATTERN_BOOL:
        return emit_test(emitter, subject, value_bool(pattern->truth), next, otherwise);
    case PATTERN_NUMBER:
        return emit_test(emitter, subject, exact_from(store, pattern->number), next, otherwise);
    case PATTERN_NIL:
        return emit_test(emitter, subject, value_nil, next, otherwise);
    case PATTERN_PAIR:
    case PATTERN_CONS:
        next = emit_field(emitter, pattern->second, subject, 1, next, otherwise);
        next = emit_field(emitter, pattern->first, subject, 0, next, otherwise);
        return pattern->kind == PATTERN_PAIR ? next : emit_test(emitter, subject, value_nil, otherwise, next);
    case PATTERN_CONSTRUCT:
        next = emit_field(emitter, pattern->first, subject, 0, next, otherwise);
        if (!otherwise)
            break;
        return emit(emitter, (Instruction){DO_IF_TAG, .tag = pattern->tag, .operands = {&subject, 1},
                                           .next = next, .other = otherwise});
    }
    return next;
}

Instruction *open_loop(Emitter *emitter, const Expr *source)
{
    return emit(emitter, (Instruction){DO_LOOP, .source = source});
}

/* What is live at the head is live all through the loop, since the next round may read it. */
void close_loop(Emitter *emitter, Instruction *head, Instruction *round)
{
    head->next = round;
    head->live = round->live;
    for (guint i = emitter->emitted->len - 1; emitter->emitted->pdata[i] != head; i--) {
        Instruction *inner = emitter->emitted->pdata[i];
        inner->live = live_union(emitter->compiler->arena, inner->live, head->live);
    }
}

Registers saved_registers(Compiler *compiler, Instruction *instruction)
{
    if (instruction->saved.items || !instruction->live)
        return instruction->saved;
    GArray *members = g_array_new(FALSE, FALSE, sizeof(Register));
    live_list(instruction->live, members);
    size_t size = members->len * sizeof(Register);
    instruction->saved = (Registers){arena_copy(compiler->arena, members->data, size), members->len};
    g_array_unref(members);
    return instruction->saved;
}
