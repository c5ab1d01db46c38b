#include "infer/logic_facts.h"

#include "infer/sketch/variables.h"
#include "vcgen/proof.h"

bool may_get_logic_fact(const Decl *decl)
{
    const Lambda *lambda = &decl->lambda;
    return decl->kind == DECL_LOGIC && decl->is_recursive && !decl->has_errors && !decl->is_trusted &&
           !lambda->contract.ensures.formula &&
           (lambda->result_type->kind == TYPE_INT || lambda->result_type->kind == TYPE_REAL);
}

static bool is_proved(const Program *program, size_t index, const InferredClause *fact)
{
    static const ProofOptions OPTIONS = {.backend = BACKEND_Z3, .induction = 1};
    Program *completed = program_completed(program, fact, 1);
    const bool holds = !program_has_errors(completed) &&
                       prove_item(completed, completed->decls.items[index], &OPTIONS, NULL).holds;
    program_free(completed);
    return holds;
}

/* The stronger fact is what a logarithm needs. */
static void add_fact(GArray *facts, const Program *program, size_t index)
{
    static const char *const TEXTS[] = {"result >= 1", "result >= 0"};
    const uint32_t end = program->decls.items[index]->lambda.clauses_end;
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        const InferredClause fact = {INFERRED_ENSURES, {program->source, end, end}, TEXTS[i]};
        if (is_proved(program, index, &fact)) {
            g_array_append_val(facts, fact);
            return;
        }
    }
}

GArray *find_logic_facts(const Program *program, GHashTable *used)
{
    GArray *facts = g_array_new(FALSE, FALSE, sizeof(InferredClause));
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (may_get_logic_fact(decl) && (is_measure(decl) || g_hash_table_contains(used, decl)))
            add_fact(facts, program, i);
    }
    return facts;
}
