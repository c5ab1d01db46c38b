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
} Maker;

static Value price_of(const InputCandidate *candidate, Event event)
{
    return exact_from(candidate->store, candidate->program->prices.of[event]);
}

static Value value_of(const Maker *maker, const Expr *term)
{
    return interpret_term(maker->candidate->evaluator, maker->scope, term);
}

/* Whether it means in a program what it means in a term, and so is never stuck. */
static bool is_total(const Maker *maker, const Expr *operation)
{
    Operator op = operation->operation.op;
    if (op == OP_DIVIDE || op == OP_DIV || op == OP_MOD) {
        Value divisor = value_of(maker, operand_of(operation, 1));
        return !value_is_vague(divisor) && divisor != small_int(0);
    }
    const OperatorInfo *info = operator_info(op);
    return info->placement == PLACEMENT_ANY && op != OP_POWER && op != OP_INDEX &&
           !is_declared(maker->candidate, info->spelling);
}

/* Writes a term as a program's atom, if it can. */
static bool write_term(Maker *maker, GString *out, const Expr *term)
{
    guint index;
    Value constant = value_of(maker, term);
    /* A function that is written again is another function. */
    if (!value_is_vague(constant) && !value_has_function(constant)) {
        write_atom(maker->writer, out, constant, term->type);
        return true;
    }
    if (term->kind == EXPR_LOCAL && g_ptr_array_find(maker->variables, term->binding, &index)) {
        g_string_append_printf(out, "x%u", index + 1);
        return true;
    }
    if (term->kind != EXPR_OPERATION || !is_total(maker, term))
        return false;
    const OperatorInfo *info = operator_info(term->operation.op);
    bool is_prefix = info->is_value || term->operation.operands.count == 1, can = true;
    g_string_append_c(out, '(');
    for (size_t i = 0; i < term->operation.operands.count; i++) {
        g_string_append(out, i > 0 ? " " : "");
        if (i == (is_prefix ? 0 : 1))
            g_string_append_printf(out, "%s ", info->spelling);
        can &= write_term(maker, out, operand_of(term, i));
    }
    g_string_append_c(out, ')');
    return can;
}

static bool can_write(Maker *maker, const Expr *term)
{
    g_autoptr(GString) scrap = g_string_new("");
    return write_term(maker, scrap, term);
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
static void load_cells(Maker *maker)
{
    for (guint i = 0; i < maker->before->len && heap_is_free(maker->candidate); i++) {
        const Expr *cell = maker->before->pdata[i];
        if (!is_operation(cell, OP_POINTS_TO) || operand_of(cell, 1)->kind != EXPR_BIND ||
            !can_write(maker, operand_of(cell, 0)))
            continue;
        g_ptr_array_add(maker->variables, operand_of(cell, 1)->binding);
        g_string_append_printf(maker->loads, "let x%u := !", maker->variables->len);
        write_term(maker, maker->loads, operand_of(cell, 0));
        g_string_append(maker->loads, " in ");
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
static bool take_resource(Maker *maker, const Expr *wanted)
{
    for (guint i = 0; i < maker->before->len; i++) {
        const Expr *given = maker->before->pdata[i];
        bool is_cell = is_operation(wanted, OP_POINTS_TO) && is_operation(given, OP_POINTS_TO) &&
                       same_text(operand_of(wanted, 0), operand_of(given, 0));
        bool is_kept =
            (wanted->kind == given->kind && !is_operation(wanted, OP_PART) && same_text(wanted, given)) ||
            (is_cell && operand_of(wanted, 1)->kind == EXPR_WILDCARD);
        if (!is_kept && !(is_cell && heap_is_free(maker->candidate) &&
                          can_write(maker, operand_of(wanted, 0)) && can_write(maker, operand_of(wanted, 1))))
            continue;
        if (!is_kept) {
            write_term(maker, maker->stores, operand_of(wanted, 0));
            write_term(maker, g_string_append(maker->stores, " <- "), operand_of(wanted, 1));
            g_string_append(maker->stores, ";; ");
        }
        g_ptr_array_remove_index(maker->before, i);
        return true;
    }
    return false;
}

/* The e of `result = e`, `result <= e` and the like, where e depends on the arguments; or NULL. */
static const Expr *result_in(Maker *maker, const Expr *fact)
{
    if (!is_operation(fact, OP_EQUAL) && !is_operation(fact, OP_AT_MOST) && !is_operation(fact, OP_AT_LEAST))
        return NULL;
    for (size_t side = 0; side < 2; side++) {
        const Expr *own = operand_of(fact, side), *other = operand_of(fact, 1 - side);
        if (own->kind == EXPR_LOCAL && own->binding == maker->triple->contract.result &&
            value_of(maker, other) == value_unknown && can_write(maker, other))
            return other;
    }
    return NULL;
}

static void choose_result(Maker *maker)
{
    for (guint i = 0; i < maker->after->len; i++) {
        maker->result = result_in(maker, maker->after->pdata[i]);
        if (maker->result) {
            g_ptr_array_remove_index(maker->after, i);
            return;
        }
    }
    const Contract *contract = &maker->triple->contract;
    g_autoptr(GHashTable) free = g_hash_table_new(NULL, NULL);
    g_hash_table_add(free, contract->result);
    scope_set(maker->scope, contract->result, generate(maker->candidate, contract->result->type));
    satisfy(maker->candidate, maker->scope, contract->ensures.formula, free);
}

/* The potential that the postcondition asks for; NULL if it cannot be met. */
static Value meet_postcondition(Maker *maker)
{
    Value owed = small_int(0);
    for (guint i = 0; i < maker->after->len; i++) {
        const Expr *conjunct = maker->after->pdata[i];
        bool is_potential = is_operation(conjunct, OP_POTENTIAL);
        Value amount = is_potential ? value_of(maker, operand_of(conjunct, 0)) : value_unknown;
        if (!value_is_vague(amount) && exact_sign(amount) >= 0)
            owed = exact_add(maker->candidate->store, owed, amount);
        else if (!(conjunct->type->kind == TYPE_BOOL && value_of(maker, conjunct) == value_true) &&
                 !take_resource(maker, conjunct))
            return NULL;
    }
    return owed;
}

/* Ticks away the precondition's potential, less what is `owed`. False if that may be too little. */
static bool write_ticks(Maker *maker, GString *out, Value owed)
{
    InputCandidate *candidate = maker->candidate;
    Value price = price_of(candidate, EVENT_TICK), spare = exact_negate(candidate->store, owed);
    bool can_tick = price != small_int(0) && !is_declared(candidate, "tick");
    for (guint i = 0; i < maker->before->len; i++) {
        const Expr *amount = is_operation(maker->before->pdata[i], OP_POTENTIAL)
                                 ? operand_of(maker->before->pdata[i], 0)
                                 : NULL;
        Value constant = amount ? value_of(maker, amount) : value_unknown;
        if (!value_is_vague(constant)) {
            spare = exact_add(candidate->store, spare, constant);
        } else if (amount && can_tick && price == small_int(1) && !is_declared(candidate, "max") &&
                   can_write(maker, amount)) {
            write_term(maker, g_string_append(out, "tick (max 0 "), amount);
            g_string_append(out, ");; ");
        }
    }
    if (can_tick && exact_sign(spare) > 0) {
        write_atom(maker->writer, g_string_append(out, "tick "), exact_divide(candidate->store, spare, price),
                   &type_int);
        g_string_append(out, ";; ");
    }
    return exact_sign(spare) >= 0;
}

static bool write_body(Maker *maker, GString *out)
{
    const Binding *result = maker->triple->contract.result;
    load_cells(maker);
    choose_result(maker);
    Value owed = meet_postcondition(maker);
    g_string_append(out, maker->loads->str);
    if (!owed ||
        !write_ticks(maker, out,
                     exact_add(maker->candidate->store, owed, price_of(maker->candidate, EVENT_CALL))))
        return false;
    g_string_append(out, maker->stores->str);
    if (maker->result)
        return write_term(maker, out, maker->result);
    write_atom(maker->writer, out, scope_get(maker->scope, result), result->type);
    return true;
}

static void write_parameters(Maker *maker, GString *out, const Type *type)
{
    const Application *call = &maker->triple->call;
    for (size_t i = 0; i < call->count; i++, type = type->second) {
        const Expr *argument = call->arguments[i].value;
        maker->candidate->has_failed |= type->kind != TYPE_FUNCTION || type->ghosts.count > 0;
        if (maker->candidate->has_failed)
            return;
        if (argument->kind != EXPR_BIND) {
            g_string_append(out, " _");
            continue;
        }
        g_ptr_array_add(maker->variables, argument->binding);
        g_string_append_printf(out, " (x%u: ", maker->variables->len);
        write_type(maker->candidate, out, type->first);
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
    Maker maker = {candidate, writer, stub->triple, stub->scope, variables,
                   before,    after,  loads,        stores,      NULL};
    g_hash_table_remove(stub->scope, contract->result);
    g_autoptr(GString) text = g_string_new("fun");
    write_parameters(&maker, text, type);
    bool returns = !candidate->has_failed && write_body(&maker, body);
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
