#include "smt/solver/z3/encoder.h"

#include "smt/halt.h"
#include "smt/solver/effort.h"
#include "smt/solver/laws/prefix.h"

#include <malloc.h>
#include <sys/mman.h>

enum { LONGEST_NAME = 32, HUGE_PAGE = 2 << 20, ROOM_FOR_CONTEXT = 24 << 20 };

static Z3_context z3;

/* A context fills two tables of 8 MB, and much of its time goes to page faults. Huge pages spare those. */
static void prefer_huge_pages(void)
{
#if defined(M_MMAP_THRESHOLD) && defined(MADV_HUGEPAGE)
    mallopt(M_MMAP_THRESHOLD, ROOM_FOR_CONTEXT + 2 * HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * ROOM_FOR_CONTEXT);
    void *room = aligned_alloc(HUGE_PAGE, ROOM_FOR_CONTEXT);
    if (room)
        madvise(room, ROOM_FOR_CONTEXT, MADV_HUGEPAGE);
    free(room);
#endif
}

bool z3_context_is_cheap(void)
{
    g_autofree char *setting = NULL;
    return g_file_get_contents("/sys/kernel/mm/transparent_hugepage/enabled", &setting, NULL, NULL) &&
           !strstr(setting, "[never]");
}

/* A call that fails may leave anything behind, such as an old contradiction after a failed `push`. So the
 * context is dropped, with all that was made in it, and nothing of it is touched again. */
static void on_error(Z3_context context, Z3_error_code code)
{
    z3 = NULL;
    halt(code == Z3_MEMOUT_FAIL ? HALT_OUT_OF_MEMORY : HALT_DEFECT, "Z3 reports an error: %s",
         Z3_get_error_msg(context, code));
}

Z3_context z3_context(void)
{
    if (!z3) {
        prefer_huge_pages();
        z3 = Z3_mk_context(NULL);
        if (!z3)
            halt(HALT_OUT_OF_MEMORY, "Z3 cannot start");
        Z3_set_error_handler(z3, on_error);
    }
    return z3;
}

bool z3_context_exists(void)
{
    return z3 != NULL;
}

Encoder *encoder_new(Arena *arena, Encoding encoding, GHashTable *compared)
{
    z3_context();
    Encoder *encoder = ARENA_NEW(arena, Encoder);
    *encoder =
        (Encoder){encoding,          arena, table_in(arena), arena_list(arena), compared, arena_list(arena),
                  arena_list(arena), false};
    return encoder;
}

static Z3_sort encode_sort(const Encoder *encoder, const Sort *sort)
{
    if (sort->kind == SORT_BOOL)
        return Z3_mk_bool_sort(z3);
    if (sort->kind == SORT_REAL || encoder->encoding.relaxes)
        return Z3_mk_real_sort(z3);
    return sort->kind == SORT_INT ? Z3_mk_int_sort(z3)
                                  : Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, "Value"));
}

static Z3_ast numeral(const Encoder *encoder, mpq_srcptr number, const Sort *sort)
{
    char *digits = arena_alloc(encoder->arena, mpz_sizeinbase(mpq_numref(number), 10) +
                                                   mpz_sizeinbase(mpq_denref(number), 10) + 3);
    return Z3_mk_numeral(z3, mpq_get_str(digits, 10, number), encode_sort(encoder, sort));
}

static Z3_ast small_numeral(const Encoder *encoder, long value, const Sort *sort)
{
    return Z3_mk_int64(z3, value, encode_sort(encoder, sort));
}

static Z3_ast encode_as(Encoder *encoder, Term *term, const Sort *sort)
{
    if (term->kind == TERM_NUMBER && sort->kind == SORT_REAL)
        return numeral(encoder, term->number, sort);
    Z3_ast expression = encode(encoder, term);
    if (term->sort == sort || !is_numeric(sort) || encoder->encoding.relaxes)
        return expression;
    return sort->kind == SORT_REAL ? Z3_mk_int2real(z3, expression) : Z3_mk_real2int(z3, expression);
}

static Z3_ast *encode_operands(Encoder *encoder, Term *term, const Sort *sort)
{
    Z3_ast *operands = ARENA_ARRAY(encoder->arena, Z3_ast, term->count + 1);
    for (size_t i = 0; i < term->count; i++)
        operands[i] = encode_as(encoder, term->operands[i], sort ? sort : term->operands[i]->sort);
    return operands;
}

static void note_gaps(Encoder *encoder, Z3_ast whole, bool below)
{
    Z3_ast zero = small_numeral(encoder, 0, sort_int());
    Z3_ast up[] = {Z3_mk_le(z3, whole, zero), Z3_mk_ge(z3, whole, small_numeral(encoder, 1, sort_int()))};
    Z3_ast down[] = {Z3_mk_ge(z3, whole, zero), Z3_mk_le(z3, whole, small_numeral(encoder, -1, sort_int()))};
    g_ptr_array_add(encoder->gaps, Z3_mk_or(z3, 2, up));
    if (below)
        g_ptr_array_add(encoder->gaps, Z3_mk_or(z3, 2, down));
}

/* Functions are told apart by name alone, so the name must fix the sorts. */
static Z3_ast apply(Encoder *encoder, const char *name, size_t count, Z3_ast *arguments, const Sort *sort)
{
    Z3_sort range = encode_sort(encoder, sort);
    if (encoder->encoding.relaxes) {
        g_autofree char *unique = g_strdup_printf("%s.r%u", name, count > 0 ? encoder->applications->len : 0);
        RelaxedApplication application = {g_intern_string(name), count, arguments,
                                          Z3_mk_const(z3, Z3_mk_string_symbol(z3, unique), range),
                                          sort->kind == SORT_INT};
        g_ptr_array_add(encoder->applications, arena_copy(encoder->arena, &application, sizeof application));
        return application.constant;
    }
    Z3_sort *domain = ARENA_ARRAY(encoder->arena, Z3_sort, count + 1);
    for (size_t i = 0; i < count; i++)
        domain[i] = Z3_get_sort(z3, arguments[i]);
    return Z3_mk_app(z3, Z3_mk_func_decl(z3, Z3_mk_string_symbol(z3, name), count, domain, range), count,
                     arguments);
}

/* A legal name in SMT-LIB. No name that is built in has a dot, and no user's name has two. */
static char *name_of(const Encoder *encoder, const Symbol *symbol)
{
    char letters[LONGEST_NAME] = "x";
    for (size_t i = 0, length = 0; symbol->name[i] && length + 1 < LONGEST_NAME; i++)
        if (g_ascii_isalpha(symbol->name[i]) || symbol->name[i] == '_' ||
            (length && g_ascii_isdigit(symbol->name[i])))
            letters[length++] = symbol->name[i];
    return arena_printf(encoder->arena, "%s.%u", letters, symbol->id);
}

static Z3_ast encode_application(Encoder *encoder, Term *term)
{
    if (unwrapped(term) != term)
        return encode(encoder, unwrapped(term));
    Z3_ast *arguments = ARENA_ARRAY(encoder->arena, Z3_ast, term->count + 1);
    for (size_t i = 0; i < term->count; i++)
        arguments[i] = encode_as(encoder, term->operands[i], term->symbol->parameters[i]);
    return apply(encoder, name_of(encoder, term->symbol), term->count, arguments, term->sort);
}

/* An operation as a function, whose numeric operands have the sort `numbers`. */
static Z3_ast encode_operation(Encoder *encoder, const char *operation, Term *term, const Sort *numbers)
{
    Z3_ast *arguments = ARENA_ARRAY(encoder->arena, Z3_ast, term->count + 1);
    for (size_t i = 0; i < term->count; i++) {
        const Sort *sort = term->operands[i]->sort;
        arguments[i] = encode_as(encoder, term->operands[i], is_numeric(sort) ? numbers : sort);
    }
    unsigned variant =
        (term->count > 0 && is_structured(term->operands[0]->sort) ? term->operands[0] : term)->sort->id;
    const char *name =
        arena_printf(encoder->arena, "%s.%u.%u.%u", operation, variant, term->tag, term->index);
    return apply(encoder, name, term->count, arguments, term->sort);
}

static Z3_ast encode_construct(Encoder *encoder, Term *term)
{
    Z3_ast *fields = ARENA_ARRAY(encoder->arena, Z3_ast, MOST_FIELDS);
    for (size_t i = 0; i < term->count; i++)
        fields[i] = encode_as(encoder, term->operands[i], term->sort->constructors[term->tag].fields[i]);
    return apply(encoder, arena_printf(encoder->arena, "make.%u.%u", term->sort->id, term->tag), term->count,
                 fields, term->sort);
}

/* A function of the quantified variables that the term mentions. */
static Z3_ast encode_by_name(Encoder *encoder, const char *kind, Term *term)
{
    Z3_ast *arguments = ARENA_ARRAY(encoder->arena, Z3_ast, encoder->indices->len + 1);
    size_t count = 0;
    for (size_t i = 0; i < encoder->indices->len; i++) {
        Term *index = terms_at(encoder->indices, i);
        if (term_mentions(term, index->age, index->age + 1))
            arguments[count++] = encode(encoder, index);
    }
    return apply(encoder, arena_printf(encoder->arena, "%s.%u.%zu", kind, term->id, count), count, arguments,
                 term->sort);
}

static Z3_ast encode_forall(Encoder *encoder, Term *forall)
{
    if (!encoder->encoding.quantifies || encoder->indices->len == DEEPEST_QUANTIFIER)
        return encode_by_name(encoder, "all", forall);
    Opened opened = open_binder(forall);
    Term *is_in_range = term_in_range(opened.index, forall->operands[0], forall->operands[1]);
    terms_add(encoder->indices, opened.index);
    Z3_ast body = Z3_mk_implies(z3, encode(encoder, is_in_range), encode(encoder, opened.body));
    g_ptr_array_remove_index(encoder->indices, encoder->indices->len - 1);
    Z3_app index = Z3_to_app(z3, encode(encoder, opened.index));
    return Z3_mk_forall_const(z3, 0, 1, &index, 0, NULL, body);
}

/* The tag is an int: at most 0 for the first constructor, 1 for the second, and so on, with no upper limit
 * for the last. So exactly one fits. */
static Z3_ast encode_is(Encoder *encoder, Term *is)
{
    const Sort *sort = is->operands[0]->sort;
    Z3_ast tag = apply(encoder, arena_printf(encoder->arena, "tag.%u.0", sort->id), 1,
                       encode_operands(encoder, is, NULL), sort_int());
    Z3_ast bounds[] = {
        is->tag == 0 ? Z3_mk_true(z3) : Z3_mk_ge(z3, tag, small_numeral(encoder, is->tag, sort_int())),
        is->tag + 1 == sort->constructor_count
            ? Z3_mk_true(z3)
            : Z3_mk_lt(z3, tag, small_numeral(encoder, is->tag + 1, sort_int())),
    };
    return Z3_mk_and(z3, 2, bounds);
}

static Z3_ast encode_polynomial(Encoder *encoder, Term *term)
{
    Z3_ast *summands = encode_operands(encoder, term, term->sort);
    size_t count = term->count;
    for (size_t i = 0; i < count; i++)
        if (mpq_cmp_ui(term->coefficients[i], 1, 1) != 0)
            summands[i] = Z3_mk_mul(
                z3, 2, (Z3_ast[]){numeral(encoder, term->coefficients[i], term->sort), summands[i]});
    if (mpq_sgn(term->number) != 0)
        summands[count++] = numeral(encoder, term->number, term->sort);
    return count == 1 ? summands[0] : Z3_mk_add(z3, count, summands);
}

static int compare_factors(const void *a, const void *b)
{
    unsigned x = unwrapped(*(Term *const *)a)->id;
    unsigned y = unwrapped(*(Term *const *)b)->id;
    return (x > y) - (x < y);
}

static Z3_ast encode_product(Encoder *encoder, Term *term)
{
    g_autofree Term **sorted = g_memdup2(term->operands, term->count * sizeof(Term *));
    qsort(sorted, term->count, sizeof(Term *), compare_factors);
    Z3_ast *factors = ARENA_ARRAY(encoder->arena, Z3_ast, term->count);
    for (size_t i = 0; i < term->count; i++)
        factors[i] = encode_as(encoder, sorted[i], term->sort);
    if (encoder->encoding.multiplies)
        return Z3_mk_mul(z3, term->count, factors);
    return apply(encoder, arena_printf(encoder->arena, "times.%u.%zu", term->sort->id, term->count),
                 term->count, factors, term->sort);
}

static Z3_ast encode_comparison(Encoder *encoder, Term *term)
{
    const Sort *sort = term->operands[0]->sort;
    Z3_ast number = encode(encoder, term->operands[0]);
    Z3_ast zero = small_numeral(encoder, 0, sort);
    if (encoder->encoding.relaxes && sort->kind == SORT_INT)
        note_gaps(encoder, number, term->kind == TERM_IS_ZERO);
    return term->kind == TERM_IS_ZERO ? Z3_mk_eq(z3, number, zero) : Z3_mk_le(z3, number, zero);
}

static Z3_ast encode_div(Encoder *encoder, Term *term)
{
    Term *divisor = term->operands[1];
    if (encoder->encoding.quantifies && divisor->kind == TERM_NUMBER && mpq_sgn(divisor->number) != 0)
        return Z3_mk_div(z3, encode_as(encoder, term->operands[0], sort_int()), encode(encoder, divisor));
    return encode_operation(encoder, "quotient", term, sort_int());
}

static Z3_ast encode_anew(Encoder *encoder, Term *term)
{
    Term *const *operands = term->operands;
    switch (term->kind) {
    case TERM_TRUE:
        return Z3_mk_true(z3);
    case TERM_FALSE:
        return Z3_mk_false(z3);
    case TERM_NOT:
        return Z3_mk_not(z3, encode(encoder, operands[0]));
    case TERM_AND:
        return Z3_mk_and(z3, term->count, encode_operands(encoder, term, NULL));
    case TERM_OR:
        return Z3_mk_or(z3, term->count, encode_operands(encoder, term, NULL));
    case TERM_AT_MOST_ZERO:
    case TERM_IS_ZERO:
        return encode_comparison(encoder, term);
    case TERM_EQUAL: {
        Z3_ast *sides = encode_operands(encoder, term, NULL);
        return Z3_mk_eq(z3, sides[0], sides[1]);
    }
    case TERM_ITE: {
        Z3_ast condition = encode(encoder, operands[0]);
        Z3_ast then = encode_as(encoder, operands[1], term->sort);
        return Z3_mk_ite(z3, condition, then, encode_as(encoder, operands[2], term->sort));
    }
    case TERM_APPLY:
        return encode_application(encoder, term);
    case TERM_NUMBER:
        return numeral(encoder, term->number, term->sort);
    case TERM_POLYNOMIAL:
        return encode_polynomial(encoder, term);
    case TERM_PRODUCT:
        return encode_product(encoder, term);
    case TERM_INVERSE:
        return encode_operation(encoder, "inverse", term, sort_real());
    case TERM_DIV:
        return encode_div(encoder, term);
    case TERM_FLOOR:
        return encode_operation(encoder, "floor", term, sort_real());
    case TERM_POWER:
        return encode_operation(encoder, "power", term, term->sort);
    case TERM_LN:
        return encode_operation(encoder, "ln", term, sort_real());
    case TERM_SQRT:
        return encode_operation(encoder, "sqrt", term, sort_real());
    case TERM_HARMONIC:
        return encode_operation(encoder, "harmonic", term, sort_int());
    case TERM_CONSTRUCT:
        return encode_construct(encoder, term);
    case TERM_IS:
        return encode_is(encoder, term);
    case TERM_FIELD:
        return encode_operation(encoder, "field", term, sort_int());
    case TERM_LENGTH:
        return encode_operation(encoder, "length", term, sort_int());
    case TERM_ITEM:
        return encode_operation(encoder, "item", term, sort_int());
    case TERM_FORALL:
        return encode_forall(encoder, term);
    case TERM_SUM:
        return encode_as(encoder, sum_by_prefixes(term), term->sort);
    case TERM_LIST:
    case TERM_TABULATE:
    case TERM_BOUND:
        break;
    }
    return encode_by_name(encoder, "list", term);
}

/* A list, data or opaque value that is in no equation and no `ite` is encoded as a number of its own. */
static bool stands_alone(const Encoder *encoder, Term *term)
{
    return encoder->encoding.relaxes && !is_numeric(term->sort) && term->sort->kind != SORT_BOOL &&
           !g_hash_table_contains(encoder->compared, term);
}

Z3_ast encode(Encoder *encoder, Term *term)
{
    Z3_ast expression = g_hash_table_lookup(encoder->expressions, term);
    if (!expression) {
        expression = stands_alone(encoder, term) ? small_numeral(encoder, 1000L + term->id, sort_real())
                                                 : encode_anew(encoder, term);
        if (term->kind == TERM_EQUAL || term->kind == TERM_ITE)
            encoder->has_missed_comparison |= stands_alone(encoder, term->operands[term->count - 2]) ||
                                              stands_alone(encoder, term->operands[term->count - 1]);
        table_put(encoder->expressions, term, expression);
    }
    return expression;
}
