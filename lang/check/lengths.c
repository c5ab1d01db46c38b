/* For each `l |->* ?vs`, finds a conjunct `len vs = e` that holds wherever the run is held. */
#include "lang/check/passes.h"
#include "lang/walk.h"

typedef struct {
    GHashTable *names;     /* the side's own */
    GHashTable *equations; /* Binding -> the e of a `len vs = e` in the cases that lead here */
    bool may_use_names;    /* whether e may mention the side's other names */
} SideLengths;

typedef struct {
    const SideLengths *side;
    const Binding *run;
    GHashTable *seen;
    bool is_usable;
} Inspection;

/* A length must not need the run itself, even through the length of another. */
static void inspect(Expr **slot, void *data)
{
    Inspection *inspection = data;
    const Binding *name = (*slot)->kind == EXPR_LOCAL ? (*slot)->binding : NULL;
    if (name && g_hash_table_contains(inspection->side->names, name)) {
        inspection->is_usable &= inspection->side->may_use_names && name != inspection->run;
        if (inspection->is_usable && name->length && g_hash_table_add(inspection->seen, (Binding *)name))
            inspect(&(Expr *){(Expr *)name->length}, data);
    }
    visit_children(*slot, inspect, data);
}

static void note_equation(SideLengths *side, const Expr *length, Expr *value, GPtrArray *noted)
{
    const Expr *list = is_operation(length, OP_LENGTH) ? length->operation.operands.items[0] : NULL;
    if (!list || list->kind != EXPR_LOCAL || value->type != &type_int ||
        g_hash_table_contains(side->equations, list->binding))
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Inspection inspection = {side, list->binding, seen, true};
    inspect(&value, &inspection);
    if (inspection.is_usable) {
        g_hash_table_insert(side->equations, list->binding, value);
        g_ptr_array_add(noted, list->binding);
    }
}

static void note_equations(SideLengths *side, const Expr *expr, GPtrArray *noted)
{
    if (expr->kind != EXPR_OPERATION)
        return;
    const Exprs operands = expr->operation.operands;
    if (expr->operation.op == OP_EQUAL) {
        note_equation(side, operands.items[0], operands.items[1], noted);
        note_equation(side, operands.items[1], operands.items[0], noted);
    }
    for (size_t i = 0; (is_operation(expr, OP_STAR) || is_operation(expr, OP_AND)) && i < operands.count; i++)
        note_equations(side, operands.items[i], noted);
}

static void measure_run(const SideLengths *side, const Expr *contents)
{
    Expr *length =
        contents->kind == EXPR_BIND ? g_hash_table_lookup(side->equations, contents->binding) : NULL;
    if (!length || contents->binding->length)
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Inspection inspection = {side, contents->binding, seen, true};
    inspect(&length, &inspection);
    if (inspection.is_usable)
        contents->binding->length = length;
}

static void measure_case(Expr **slot, void *data);

static void measure_conjunct(Expr **slot, void *side)
{
    Expr *expr = *slot;
    if (is_operation(expr, OP_POINTS_TO_RUN))
        measure_run(side, expr->operation.operands.items[1]);
    else if (is_operation(expr, OP_STAR) || is_operation(expr, OP_PART))
        visit_children(expr, measure_conjunct, side);
    else if (expr->type == &type_assertion && expr->kind != EXPR_TRIPLE)
        visit_children(expr, measure_case, side);
}

static void measure_case(Expr **slot, void *data)
{
    SideLengths *side = data;
    g_autoptr(GPtrArray) noted = g_ptr_array_new();
    note_equations(side, *slot, noted);
    measure_conjunct(slot, side);
    for (size_t i = 0; i < noted->len; i++)
        g_hash_table_remove(side->equations, noted->pdata[i]);
}

void find_lengths(DeclEntry *entry)
{
    for (size_t i = 0; i < entry->assertions->len; i++) {
        Assertion *assertion = entry->assertions->pdata[i];
        if (!assertion->names.count)
            continue;
        g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
        g_autoptr(GHashTable) equations = g_hash_table_new(NULL, NULL);
        for (size_t j = 0; j < assertion->names.count; j++)
            g_hash_table_add(names, assertion->names.items[j]);
        measure_case(&assertion->formula, &(SideLengths){names, equations, false});
        measure_case(&assertion->formula, &(SideLengths){names, equations, true});
    }
}
