/* Nothing checks a stub later, so each step here has to hold for all arguments:
 *
 *   {P ** $a} f x {Q ** $b}   is met by   fun x => tick ((a - b - call) / tick);; r
 *
 * if each conjunct of Q is a fact that is true of r, or is kept from P, or is a cell of P with a new content,
 * which is then stored. Failing that, a function that never returns meets the triple if calls are free. */
#include "exec/search/stub.h"

#include "exec/operators.h"
#include "exec/search/generate.h"
#include "exec/search/satisfy.h"
#include "exec/value/exact.h"
#include "lang/operators.h"

typedef struct {
    InputCandidate *candidate;
    CallWriter *writer;
    const Triple *triple;
    ValueScope *scope;         /* has no value for what differs from call to call */
    GPtrArray *variables;      /* the Binding that x1, x2, ... stand for */
    GPtrArray *before, *after; /* the conjuncts */
    GString *loads, *stores;
    const Expr *result; /* a term to return, or NULL for the value in `scope` */
} StubBuilder;

static Value price_of(const InputCandidate *candidate, Event event)
{
    return exact_from(candidate->store, candidate->program->prices.of[event]);
}

static Value value_of(const StubBuilder *builder, const Expr *term)
{
    return interpret_term(builder->candidate->evaluator, builder->scope, term);
}

/* Whether it means in a program what it means in a term, and so is never stuck. */
static bool is_total(const StubBuilder *builder, const Expr *operation)
{
    Operator op = operation->operation.op;
    if (op == OP_DIVIDE || op == OP_DIV || op == OP_MOD) {
        Value divisor = value_of(builder, operand_of(operation, 1));
        return !value_is_vague(divisor) && divisor != small_int(0);
    }
    const OperatorInfo *info = operator_info(op);
    return info->placement == PLACEMENT_ANY && op != OP_POWER && op != OP_INDEX &&
           !is_declared(builder->candidate, info->spelling);
}

/* Writes a term as a program's atom, if it can. */
static bool write_term(StubBuilder *builder, GString *out, const Expr *term)
{
    guint index;
    Value constant = value_of(builder, term);
    /* A function that is written again is another function. */
    if (!value_is_vague(constant) && !value_has_function(constant)) {
        write_atom(builder->writer, out, constant, term->type);
        return true;
    }
    if (term->kind == EXPR_LOCAL && g_ptr_array_find(builder->variables, term->binding, &index)) {
        g_string_append_printf(out, "x%u", index + 1);
        return true;
    }
    if (term->kind != EXPR_OPERATION || !is_total(builder, term))
        return false;
    const OperatorInfo *info = operator_info(term->operation.op);
    bool is_prefix = info->is_value || term->operation.operands.count == 1, can = true;
    g_string_append_c(out, '(');
    for (size_t i = 0; i < term->operation.operands.count; i++) {
        g_string_append(out, i > 0 ? " " : "");
        if (i == (is_prefix ? 0 : 1))
            g_string_append_printf(out, "%s ", info->spelling);
        can &= write_term(builder, out, operand_of(term, i));
    }
    g_string_append_c(out, ')');
    return can;
}

static bool can_write(StubBuilder *builder, const Expr *term)
{
    g_autoptr(GString) scrap = g_string_new("");
    return write_term(builder, scrap, term);
}

/* The conjuncts as they are written: no case is followed, since it may depend on the arguments. */
static GPtrArray *written_conjuncts(const Expr *formula)
{
    GPtrArray *conjuncts = g_ptr_array_new();
    bool is_star = formula && is_operation(formula, OP_STAR);
    for (size_t i = 0; formula && i < (is_star ? formula->operation.operands.count : 1); i++)
        g_ptr_array_add(conjuncts, (void *)(is_star ? operand_of(formula, i) : formula));
    return conjuncts;
}

static bool heap_is_free(const InputCandidate *candidate)
{
    return price_of(candidate, EVENT_LOAD) == small_int(0) &&
           price_of(candidate, EVENT_STORE) == small_int(0);
}

/* Loads the cells whose contents the precondition names. */
static void load_cells(StubBuilder *builder)
{
    for (guint i = 0; i < builder->before->len && heap_is_free(builder->candidate); i++) {
        const Expr *cell = builder->before->pdata[i];
        if (!is_operation(cell, OP_POINTS_TO) || operand_of(cell, 1)->kind != EXPR_BIND ||
            !can_write(builder, operand_of(cell, 0)))
            continue;
        g_ptr_array_add(builder->variables, operand_of(cell, 1)->binding);
        g_string_append_printf(builder->loads, "let x%u := !", builder->variables->len);
        write_term(builder, builder->loads, operand_of(cell, 0));
        g_string_append(builder->loads, " in ");
    }
}

static bool same_text(const Expr *a, const Expr *b)
{
    size_t size = a->span.end - a->span.start;
    const char *text = a->span.source->text + a->span.start;
    return size == b->span.end - b->span.start &&
           memcmp(text, b->span.source->text + b->span.start, size) == 0 &&
           !g_strstr_len(text, (gssize)size, "result") && !memchr(text, '!', size) &&
           !memchr(text, '?', size);
}

/* Finds a conjunct of the precondition that gives this one, and uses it up. */
static bool take_resource(StubBuilder *builder, const Expr *wanted)
{
    for (guint i = 0; i < builder->before->len; i++) {
        const Expr *given = builder->before->pdata[i];
        bool is_cell = is_operation(wanted, OP_POINTS_TO) && is_operation(given, OP_POINTS_TO) &&
                       same_text(operand_of(wanted, 0), operand_of(given, 0));
        bool is_kept =
            (wanted->kind == given->kind && !is_operation(wanted, OP_PART) && same_text(wanted, given)) ||
            (is_cell && operand_of(wanted, 1)->kind == EXPR_WILDCARD);
        if (!is_kept &&
            !(is_cell && heap_is_free(builder->candidate) && can_write(builder, operand_of(wanted, 0)) &&
              can_write(builder, operand_of(wanted, 1))))
            continue;
        if (!is_kept) {
            write_term(builder, builder->stores, operand_of(wanted, 0));
            write_term(builder, g_string_append(builder->stores, " <- "), operand_of(wanted, 1));
            g_string_append(builder->stores, ";; ");
        }
        g_ptr_array_remove_index(builder->before, i);
        return true;
    }
    return false;
}

/* The e of `result = e`, `result <= e` and the like, where e depends on the arguments; or NULL. */
static const Expr *result_in(StubBuilder *builder, const Expr *fact)
{
    if (!is_operation(fact, OP_EQUAL) && !is_operation(fact, OP_AT_MOST) && !is_operation(fact, OP_AT_LEAST))
        return NULL;
    for (size_t side = 0; side < 2; side++) {
        const Expr *own = operand_of(fact, side), *other = operand_of(fact, 1 - side);
        if (own->kind == EXPR_LOCAL && own->binding == builder->triple->contract.result &&
            value_of(builder, other) == value_unknown && can_write(builder, other))
            return other;
    }
    return NULL;
}

static void choose_result(StubBuilder *builder)
{
    for (guint i = 0; i < builder->after->len; i++) {
        builder->result = result_in(builder, builder->after->pdata[i]);
        if (builder->result) {
            g_ptr_array_remove_index(builder->after, i);
            return;
        }
    }
    const Contract *contract = &builder->triple->contract;
    g_autoptr(GHashTable) free = g_hash_table_new(NULL, NULL);
    g_hash_table_add(free, contract->result);
    scope_set(builder->scope, contract->result, generate(builder->candidate, contract->result->type));
    satisfy(builder->candidate, builder->scope, contract->ensures.formula, free);
}

/* The potential that the postcondition asks for; NULL if it cannot be met. */
static Value meet_postcondition(StubBuilder *builder)
{
    Value owed = small_int(0);
    for (guint i = 0; i < builder->after->len; i++) {
        const Expr *conjunct = builder->after->pdata[i];
        bool is_potential = is_operation(conjunct, OP_POTENTIAL);
        Value amount = is_potential ? value_of(builder, operand_of(conjunct, 0)) : value_unknown;
        if (!value_is_vague(amount) && exact_sign(amount) >= 0)
            owed = exact_add(builder->candidate->store, owed, amount);
        else if (!(conjunct->type->kind == TYPE_BOOL && value_of(builder, conjunct) == value_true) &&
                 !take_resource(builder, conjunct))
            return NULL;
    }
    return owed;
}

/* Ticks away the precondition's potential, less what is `owed`. False if that may be too little. */
static bool write_ticks(StubBuilder *builder, GString *out, Value owed)
{
    InputCandidate *candidate = builder->candidate;
    Value price = price_of(candidate, EVENT_TICK), spare = exact_negate(candidate->store, owed);
    bool can_tick = price != small_int(0) && !is_declared(candidate, "tick");
    for (guint i = 0; i < builder->before->len; i++) {
        const Expr *amount = is_operation(builder->before->pdata[i], OP_POTENTIAL)
                                 ? operand_of(builder->before->pdata[i], 0)
                                 : NULL;
        Value constant = amount ? value_of(builder, amount) : value_unknown;
        if (!value_is_vague(constant)) {
            spare = exact_add(candidate->store, spare, constant);
        } else if (amount && can_tick && price == small_int(1) && !is_declared(candidate, "max") &&
                   can_write(builder, amount)) {
            write_term(builder, g_string_append(out, "tick (max 0 "), amount);
            g_string_append(out, ");; ");
        }
    }
    if (can_tick && exact_sign(spare) > 0) {
        write_atom(builder->writer, g_string_append(out, "tick "),
                   exact_divide(candidate->store, spare, price), &type_int);
        g_string_append(out, ";; ");
    }
    return exact_sign(spare) >= 0;
}

static bool write_body(StubBuilder *builder, GString *out)
{
    const Binding *result = builder->triple->contract.result;
    load_cells(builder);
    choose_result(builder);
    Value owed = meet_postcondition(builder);
    g_string_append(out, builder->loads->str);
    if (!owed ||
        !write_ticks(builder, out,
                     exact_add(builder->candidate->store, owed, price_of(builder->candidate, EVENT_CALL))))
        return false;
    g_string_append(out, builder->stores->str);
    if (builder->result)
        return write_term(builder, out, builder->result);
    write_atom(builder->writer, out, scope_get(builder->scope, result), result->type);
    return true;
}

static void write_parameters(StubBuilder *builder, GString *out, const Type *type)
{
    const Application *call = &builder->triple->call;
    for (size_t i = 0; i < call->count; i++, type = type->second) {
        const Expr *argument = call->arguments[i].value;
        builder->candidate->has_failed |= type->kind != TYPE_FUNCTION || type->ghosts.count > 0;
        if (builder->candidate->has_failed)
            return;
        if (argument->kind != EXPR_BIND) {
            g_string_append(out, " _");
            continue;
        }
        g_ptr_array_add(builder->variables, argument->binding);
        g_string_append_printf(out, " (x%u: ", builder->variables->len);
        write_type(builder->candidate, out, type->first);
        g_string_append_c(out, ')');
    }
}

static void record_written_stub(InputCandidate *candidate, const Stub *stub, const GString *text)
{
    WrittenStub *written = g_malloc(sizeof(WrittenStub) + text->len + 1);
    written->stub = stub;
    g_strlcpy(written->text, text->str, text->len + 1);
    g_ptr_array_add(candidate->written_stubs, written);
}

static void write_for_triple(InputCandidate *candidate, CallWriter *writer, GString *out, const Stub *stub,
                             const Type *type)
{
    const Contract *contract = &stub->triple->contract;
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    g_autoptr(GPtrArray) before = written_conjuncts(contract->requires.formula);
    g_autoptr(GPtrArray) after = written_conjuncts(contract->ensures.formula);
    g_autoptr(GString) loads = g_string_new("");
    g_autoptr(GString) stores = g_string_new("");
    g_autoptr(GString) body = g_string_new("");
    StubBuilder builder = {candidate, writer, stub->triple, stub->scope, variables,
                           before,    after,  loads,        stores,      NULL};
    g_hash_table_remove(stub->scope, contract->result);
    g_autoptr(GString) text = g_string_new("fun");
    write_parameters(&builder, text, type);
    bool returns = !candidate->has_failed && write_body(&builder, body);
    candidate->has_failed |= !returns && price_of(candidate, EVENT_CALL) != small_int(0);
    g_string_append_printf(text, " => %s", returns ? body->str : "(rec spin _ := spin ()) ()");
    g_string_append_printf(out, "(%s)", text->str);
    record_written_stub(candidate, stub, text);
}

void write_stub(InputCandidate *candidate, CallWriter *writer, GString *out, Value function, const Type *type)
{
    const Stub *stub = g_hash_table_lookup(candidate->stubs, function);
    if (stub) {
        /* A function that is written twice need not be written alike: each copy meets the triple. */
        candidate->has_failed |= ++candidate->depth > 8;
        write_for_triple(candidate, writer, out, stub, type);
        candidate->depth--;
        return;
    }
    /* With no triple, any function is an input. */
    g_string_append(out, "(fun _ => ");
    if (candidate->size > 0)
        g_string_append_printf(out, "tick %u;; ", candidate->size);
    write_atom(writer, out, generate_simplest(candidate, type->second), type->second);
    g_string_append_c(out, ')');
}
