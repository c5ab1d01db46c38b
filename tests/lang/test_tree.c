/* What the checked tree records beyond types. */
#include "lang/operators.h"
#include "lang/walk.h"
#include "tests/lang/cases.h"

static void append_shape(Expr **slot, void *text)
{
    static const char *const names[] = {[EXPR_BOOL] = "bool",
                                        [EXPR_UNIT] = "unit",
                                        [EXPR_PAIR] = "pair",
                                        [EXPR_LIST] = "list",
                                        [EXPR_CONSTRUCT] = "construct",
                                        [EXPR_CONVERT] = "convert",
                                        [EXPR_LAMBDA] = "fun",
                                        [EXPR_APPLY] = "apply",
                                        [EXPR_LET] = "let",
                                        [EXPR_SEQUENCE] = ";;",
                                        [EXPR_IF] = "if",
                                        [EXPR_MATCH] = "match",
                                        [EXPR_LOOP] = "loop",
                                        [EXPR_BINDER] = "binder",
                                        [EXPR_GHOST] = "ghost",
                                        [EXPR_ASSERT] = "assert",
                                        [EXPR_TRIPLE] = "triple",
                                        [EXPR_BIND] = "?",
                                        [EXPR_WILDCARD] = "_"};
    Expr *expr = *slot;
    if (expr->kind == EXPR_NUMBER) {
        g_string_append_printf(text, " %g", mpq_get_d(expr->number));
    } else if (expr->kind == EXPR_LOCAL || expr->kind == EXPR_GLOBAL) {
        g_string_append_printf(
            text, " %s", expr->kind == EXPR_LOCAL ? expr->binding->name : expr->global.decl->lambda.name);
    } else {
        g_string_append_printf(text, " (%s",
                               expr->kind == EXPR_OPERATION ? operator_info(expr->operation.op)->spelling
                                                            : names[expr->kind]);
        visit_children(expr, append_shape, text);
        g_string_append_c(text, ')');
    }
}

static void sugar_is_gone(void)
{
    static const char *const rows[][2] = {
        {"def f x := -x ^ 2 ^ 3 * 4 - 5 - 6", "(- (- (* (- (^ x (^ 2 3))) 4) 5) 6)"},
        {"def f l v := l <- 1 :: !v[0] ++ []", "(<- l (:: 1 (++ (! ([i] v 0)) (list))))"},
        {"def f c := if c then tick 1;; tick 2.5e-1", "(if c (;; (tick 1) (tick 0.25)) (unit))"},
        {"def f g := !g [1] (1, 2, 3)", "(apply (! g) (list 1) (pair 1 (pair 2 3)))"},
        {"def f () := max(1, 2) + (max 1) 2", "(+ (max 1 2) (apply (apply (fun (max a b)) 1) 2))"},
        {"def f := rec g x := g x", "(apply f x)"},
        {"def f x requires 0 < x <= 9 ** ($1 ** $2) requires $3 := ()",
         "(** (&& (< 0 x) (<= x 9)) ($ 1) ($ 2) ($ 3)) (unit)"},
        {"pred f l := part 1 (l |-> 1 ** l |-> _)", "(** (part 1 (|-> l 1)) (part 1 (|-> l (_))))"},
        {"def f (v: list int) := (0.5 :: v, (1 : real), (2 : int))",
         "(pair (:: 0.5 (convert v)) (pair (convert 1) 2))"},
        {"def f x (ghost k) := f (ghost k) x", "(apply f x k)"},
        {"def f c := assert (c);; if c then budget (1)",
         "(;; (ghost (assert c)) (ghost (if c (budget 1) (unit))))"},
        {"def f c := if !c then budget (1)", "(if (! c) (ghost (budget 1)) (unit))"},
        {"def f n := let k := ln n in n", "(let (ghost (ln n)) n)"},
        {"logic f n := assert (n > 0);; n", "(;; (ghost (assert (> n 0))) n)"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        Program *program = read_text(rows[i][0]);
        g_autoptr(GString) shape = g_string_new(NULL);
        visit_declaration((Decl *)program->decls.items[0], append_shape, shape);
        check_equal_text(g_strchug(shape->str), rows[i][1], rows[i][0]);
        program_free(program);
    }
}

static void runs_know_their_lengths(void)
{
    static const char *const rows[][2] = {
        {"l |->* ?vs ** len vs = n + 1", "n + 1"},
        {"(n > 0 && n = len vs) ** part 1 (l |->* ?vs)", "n"},
        {"len vs = len ws ** l |->* ?vs ** len vs = n ** l |->* ?ws", "n"},
        {"n > 0 ==> (l |->* ?vs ** len vs = n)", "n"},
        {"l |->* ?vs ** (n > 0 ==> len vs = n)", ""},
        {"l |->* ?vs ** len vs = vs[0]", ""},
        {"l |->* ?vs ** len vs = n / 2", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text = g_strdup_printf("pred p l n := %s", rows[i][0]);
        Program *program = read_text(text);
        const Expr *length = program->decls.items[0]->definition.names.items[0]->length;
        check_equal_text(length ? span_excerpt(program->arena, length->span) : "", rows[i][1], text);
        program_free(program);
    }
}

static void groups_and_items_are_found(void)
{
    Program *program =
        read_text("def even n requires $n := odd n def id x := x def odd n := id (even n)\n"
                  "logic plain n := n logic again n := again n pred p := true lemma l () := ln_tangent 1 1");
    const Decl *const *decls = program->decls.items;
    CU_ASSERT(decls[0]->group.count == 2 && decls[2]->group.items[0] == decls[0] && decls[2]->is_recursive);
    CU_ASSERT(decls[1]->group.count == 1 && !decls[1]->is_recursive && decls[1]->type_parameters.count == 1);
    const bool is_item[] = {true, false, false, false, true, true, true};
    for (size_t i = 0; i < G_N_ELEMENTS(is_item); i++)
        CU_ASSERT(decls[i]->is_item == is_item[i] && !decls[i]->is_trusted);
    CU_ASSERT(decls[6]->uses.count == 1 && decls[6]->uses.items[0]->is_trusted);
    CU_ASSERT(program->prelude.count >= 2);
    program_free(program);
}

static void one_bad_declaration_spares_the_others(void)
{
    Program *program =
        read_text("def bad () := ( def user () requires $1 := bad () def fine () requires $1 := ()");
    const Decl *const *decls = program->decls.items;
    CU_ASSERT(decls[0]->has_errors && !decls[1]->has_errors && !decls[2]->has_errors);
    CU_ASSERT(decls[1]->uses.count == 1 && decls[1]->uses.items[0] == decls[0]);
    CU_ASSERT_PTR_EQUAL(((const Diagnostic *)program->diagnostics->pdata[0])->decl, decls[0]);
    CU_ASSERT_PTR_NULL(program_expression(program, "user ()"));
    program_free(program);
}

static void wrong_prices_or_types_spoil_their_users(void)
{
    const char *const texts[] = {"costs cal = 1 def f () requires $0 := ()",
                                 "type t = A of t def f (x: t) requires $0 := ()",
                                 "type t = A of u | B type u = C of nothing def f () requires $0 := B"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        Program *program = read_text(texts[i]);
        CU_ASSERT(program->diagnostics->len == 1 && program->decls.items[0]->has_errors);
        program_free(program);
    }
}

static void a_missing_contract_blocks_only_proofs(void)
{
    Program *program =
        read_text("def spin () := spin () def via () := spin () def a () requires $1 := via ()\n"
                  "def b () requires $1 := a ()");
    CU_ASSERT(program_has_errors(program) && program_can_run(program));
    CU_ASSERT(program->decls.items[2]->lacks_contract && !program->decls.items[3]->lacks_contract);
    CU_ASSERT_PTR_NOT_NULL(program_expression(program, "a ()"));
    program_free(program);
}

static void expressions_see_the_declarations(void)
{
    Program *program = read_text("costs call = 1/4 type t = A of real def f x := [x]");
    CU_ASSERT(mpq_cmp_ui(program->prices.of[EVENT_CALL], 1, 4) == 0);
    const Expr *expr = program_expression(program, "(f (A 1), f 0.5)");
    check_equal_text(expr ? type_text(program->arena, expr->type) : "", "list t * list real",
                     "an expression");
    const char *const wrong[] = {"", "f (", "g 1", "f 1 2", "ln 2"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        CU_ASSERT_PTR_NULL(program_expression(program, wrong[i]));
    check_equal_text(list_diagnostics(program), "syntax 1:1, syntax 1:3, name 1:1, type 1:5, contract 1:1",
                     "expressions");
    program_free(program);
}

const Test tree_tests[] = {TEST(sugar_is_gone),
                           TEST(runs_know_their_lengths),
                           TEST(groups_and_items_are_found),
                           TEST(one_bad_declaration_spares_the_others),
                           TEST(wrong_prices_or_types_spoil_their_users),
                           TEST(a_missing_contract_blocks_only_proofs),
                           TEST(expressions_see_the_declarations),
                           {0}};
