/* nat x; nat n; C   with the claim  --pre P --post Q,  where C assigns x alone, becomes
 *
 *     def main (x: int) (n: int)
 *       requires 0 <= x ** 0 <= n ** $P
 *       ensures let x := result in $Q
 *     := let x := ref x in C;; !x
 */
#include "lang/pgcl/pgcl.h"

#include "lang/pgcl/claim.h"
#include "lang/pgcl/expression.h"
#include "lang/pgcl/statement.h"

static const PgclOptions no_options;

static Bindings parameters_of(const PgclScope *scope, Span span)
{
    Arena *arena = scope->reporter->arena;
    const GPtrArray *variables = scope->variables;
    Bindings parameters = {ARENA_ARRAY(arena, Binding *, MAX(variables->len, 1)), MAX(variables->len, 1)};
    for (size_t i = 0; i < variables->len; i++)
        parameters.items[i] = ((PgclSymbol *)variables->pdata[i])->bindings[MOMENT_START];
    if (!variables->len)
        parameters.items[0] =
            arena_copy(arena, &(Binding){.name = "()", .span = span, .type = &type_unit}, sizeof(Binding));
    return parameters;
}

static Assertion requires_of(PgclScope *scope, Expr *potential)
{
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    for (size_t i = 0; i < scope->variables->len; i++) {
        Expr *range = range_fact(scope, scope->variables->pdata[i], MOMENT_START);
        if (range)
            g_ptr_array_add(conjuncts, range);
    }
    g_ptr_array_add(conjuncts, potential);
    return (Assertion){.formula = build_star(scope->reporter->arena, potential->span, exprs_of(conjuncts)),
                       .span = potential->span};
}

/* The last values of the assigned variables that the post reads, and the pattern that names them there. */
typedef struct {
    Expr *value;
    Pattern *pattern; /* NULL where there are none */
} Result;

static Result result_of(PgclScope *scope, Span span)
{
    Arena *arena = scope->reporter->arena;
    Result result = {build_unit(arena, span), NULL};
    for (size_t i = scope->variables->len; i-- > 0;) {
        PgclSymbol *variable = scope->variables->pdata[i];
        if (!variable->is_assigned || !variable->is_read_at_end)
            continue;
        Result part = {read_variable(scope, variable->declaration->name->span, variable, MOMENT_RUNNING),
                       build_name_pattern(arena, variable->bindings[MOMENT_END])};
        if (result.pattern) {
            const Type *type = build_type(arena, TYPE_PAIR, variable->type, result.value->type);
            const Pattern pair = {PATTERN_PAIR, span, type, .first = part.pattern, .second = result.pattern};
            part = (Result){build_pair(arena, span, type, part.value, result.value),
                            arena_copy(arena, &pair, sizeof pair)};
        }
        result = part;
    }
    return result;
}

static Expr *with_cells(PgclScope *scope, Expr *body)
{
    Arena *arena = scope->reporter->arena;
    for (size_t i = scope->variables->len; i-- > 0;) {
        PgclSymbol *variable = scope->variables->pdata[i];
        if (!variable->is_assigned)
            continue;
        Binding *cell = variable->bindings[MOMENT_RUNNING];
        Expr *initial = read_variable(scope, cell->span, variable, MOMENT_START);
        body = build_let(arena, build_name_pattern(arena, cell),
                         build_operation(arena, cell->span, cell->type, OP_REF, EXPRS(initial)), body);
    }
    return body;
}

/* `pre` serves as the first invariant where one is missing: for the only loop, or, as in Caesar's files, for
 * a loop that is the whole program. */
static bool pre_is_invariant(const Script *script, size_t given)
{
    const Statement *first = script->statements.first;
    const bool is_one_loop = first && !first->next && first->kind == STATEMENT_WHILE;
    return given + 1 == script->loop_count && (given == 0 || is_one_loop);
}

static void report_invariant_count(PgclScope *scope, const PgclClaim *claim)
{
    const size_t loops = scope->script->loop_count, given = claim->invariants->len;
    const Span span = given > loops ? g_array_index(claim->invariants, Passage, loops).span : claim->span;
    Diagnostic *error = report_error(scope->reporter, CODE_CONTRACT, span,
                                     "the program has %zu loop%s, but %zu invariant%s given", loops,
                                     loops == 1 ? "" : "s", given, given == 1 ? " is" : "s are");
    error->hint = "give one `--invariant E` for each loop, in source order";
}

static Exprs invariants_of(PgclScope *scope, const PgclClaim *claim, const PgclPhrase *pre, bool only_runs)
{
    const GArray *given = claim->invariants;
    Exprs potentials = {ARENA_ARRAY(scope->reporter->arena, Expr *, given->len + 1), 0};
    if (pre_is_invariant(scope->script, given->len))
        potentials.items[potentials.count++] =
            pre ? lower_expectation(scope, pre, claim->is_partial, MOMENT_RUNNING) : NULL;
    else if (given->len != scope->script->loop_count && !scope->script->lacks_statements && !only_runs)
        report_invariant_count(scope, claim);
    for (size_t i = 0; i < given->len; i++) {
        const PgclPhrase *invariant = pgcl_parse_phrase(scope->reporter, g_array_index(given, Passage, i));
        potentials.items[potentials.count++] = lower_expectation(scope, invariant, false, MOMENT_RUNNING);
    }
    return potentials;
}

static void define_main(Lambda *main, PgclScope *scope, const PgclClaim *claim, bool only_runs)
{
    Arena *arena = scope->reporter->arena;
    Expr *pre = NULL, *post = NULL;
    Exprs invariants = {0};
    if (claim->is_complete) {
        const PgclPhrase *phrase = pgcl_parse_phrase(scope->reporter, claim->pre);
        pre = lower_expectation(scope, phrase, claim->is_partial, MOMENT_START);
        if (claim->post.text)
            post =
                lower_expectation(scope, pgcl_parse_phrase(scope->reporter, claim->post), false, MOMENT_END);
        invariants = invariants_of(scope, claim, pre ? phrase : NULL, only_runs);
    }
    Expr *statements = lower_statements(scope, main->span, invariants);
    const Result result = result_of(scope, main->span);
    main->parameters = parameters_of(scope, main->span);
    main->body = with_cells(scope, build_sequence(arena, statements->span, EXPRS(statements, result.value)));
    main->contract.result->type = main->result_type = result.value->type;
    main->has_contract = pre != NULL;
    main->contract.requires = pre ? requires_of(scope, pre) : (Assertion){0};
    if (post && result.pattern)
        post = build_let(arena, result.pattern, build_local(arena, post->span, main->contract.result), post);
    if (post)
        main->contract.ensures = (Assertion){.formula = post, .span = post->span};
}

/* The claim, read without reporting its errors. */
static PgclClaim read_claim_quietly(const Program *program, const PgclOptions *options)
{
    g_autoptr(GPtrArray) unsaid = g_ptr_array_new();
    return pgcl_claim(&(Reporter){.arena = program->arena, .diagnostics = unsaid}, program->source, options);
}

void pgcl_read(Program *program, const PgclOptions *options)
{
    Arena *arena = program->arena;
    options = options ? options : &no_options;
    Decl *decl = ARENA_NEW(arena, Decl);
    program->decls = (Decls){ARENA_ARRAY(arena, const Decl *, 1), 1};
    program->decls.items[0] = decl;
    Reporter reporter = {.arena = arena, .diagnostics = program->diagnostics, .decl = decl};

    const Script *script = pgcl_parse_script(&reporter, program->source);
    const PgclClaim claim = options->only_runs || !script ? read_claim_quietly(program, options)
                                                          : pgcl_claim(&reporter, program->source, options);
    *decl = (Decl){.kind = DECL_DEF, .lambda = {.name = "main", .span = claim.span}, .group = program->decls};
    decl->lambda.contract.result = arena_copy(
        arena, &(Binding){.name = "result", .span = claim.span, .type = &type_unit}, sizeof(Binding));
    if (script)
        define_main(&decl->lambda, scope_new(&reporter, script, program->source->size), &claim,
                    options->only_runs);
    decl->has_errors = reporter.error_count > 0;
    decl->is_item = decl->lambda.has_contract;

    program->prices = default_prices(arena);
    if (claim.is_complete && !claim.counts_ticks)
        program->prices.of[EVENT_TICK] = arena_rational(arena);
    diagnostics_sort(program->diagnostics);
}

unsigned pgcl_suggested_depth(const Program *program, const PgclOptions *options)
{
    return read_claim_quietly(program, options ? options : &no_options).depth;
}
