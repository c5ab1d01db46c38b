/* Terms in the notation of the language. */
#include "smt/polynomial.h"

#include <string.h>

enum { MOST_CHARACTERS = 400, MOST_DEPTH = 40, MOST_DIGITS = 80 };

/* How tightly a form binds. */
typedef enum {
    LEVEL_IF,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_APPLICATION,
    LEVEL_ATOM,
} Level;

typedef struct BinderName {
    unsigned tag;
    const char *name;
    const struct BinderName *outer;
} BinderName;

typedef struct {
    GString *text;
    unsigned depth;
    const BinderName *bindings;
} TermPrinter;

static void print(TermPrinter *printer, Term *term, Level least);

static bool is_full(const TermPrinter *printer)
{
    return printer->text->len > MOST_CHARACTERS;
}

static void put(TermPrinter *printer, const char *text)
{
    if (!is_full(printer))
        g_string_append(printer->text, text);
}

static void print_whole(TermPrinter *printer, mpz_srcptr whole)
{
    char *digits = g_malloc(mpz_sizeinbase(whole, 10) + 2);
    mpz_get_str(digits, 10, whole);
    if (strlen(digits) > MOST_DIGITS)
        g_strlcpy(digits + MOST_DIGITS - 3, "...", 4);
    put(printer, digits);
    g_free(digits);
}

static Level print_number(TermPrinter *printer, Rational value)
{
    print_whole(printer, mpq_numref(value));
    if (rational_is_whole(value))
        return rational_sign(value) < 0 ? LEVEL_SUM : LEVEL_ATOM;
    put(printer, "/");
    print_whole(printer, mpq_denref(value));
    return rational_sign(value) < 0 ? LEVEL_SUM : LEVEL_PRODUCT;
}

static Level print_joined(TermPrinter *printer, Term *term, const char *separator, Level level)
{
    for (size_t i = 0; i < term->count && !is_full(printer); i++) {
        put(printer, i ? separator : "");
        print(printer, term->operands[i], level + 1);
    }
    return level;
}

static Level print_call(TermPrinter *printer, const char *name, size_t count, Term *const *arguments)
{
    put(printer, name);
    for (size_t i = 0; i < count; i++) {
        put(printer, " ");
        print(printer, arguments[i], LEVEL_ATOM);
    }
    return count ? LEVEL_APPLICATION : LEVEL_ATOM;
}

/* The normal form of 1 / (1 - p) is -1 / (p - 1), which is shown the other way round. */
static bool is_turned(Term *atom)
{
    Term *below = atom->kind == TERM_INVERSE ? atom->operands[0] : NULL;
    return below && below->kind == TERM_POLYNOMIAL && !term_is_int(below) && rational_sign(below->number) < 0;
}

static int shown_sign(Rational coefficient, Term *monomial)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    int sign = rational_sign(coefficient);
    for (size_t i = 0; i < count; i++)
        sign = is_turned(atoms[i]) ? -sign : sign;
    return sign;
}

/* As in 3 * x * y / 2 / z, for a positive coefficient. */
static void print_summand(TermPrinter *printer, Rational coefficient, Term *monomial)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    bool is_started = mpz_cmp_ui(mpq_numref(coefficient), 1) != 0;
    if (is_started)
        print_whole(printer, mpq_numref(coefficient));
    for (size_t i = 0; i < count; i++)
        if (atoms[i]->kind != TERM_INVERSE) {
            put(printer, is_started ? " * " : "");
            print(printer, atoms[i], LEVEL_POWER);
            is_started = true;
        }
    put(printer, is_started ? "" : "1");
    if (!rational_is_whole(coefficient)) {
        put(printer, " / ");
        print_whole(printer, mpq_denref(coefficient));
    }
    for (size_t i = 0; i < count; i++)
        if (atoms[i]->kind == TERM_INVERSE) {
            put(printer, " / ");
            Term *below = atoms[i]->operands[0];
            print(printer, is_turned(atoms[i]) ? term_negate(below) : below, LEVEL_POWER);
        }
}

/* Prints the summands whose coefficients have this sign, without it. Returns how many there were. */
static size_t print_summands(TermPrinter *printer, const Linear *linear, int sign, const char *first,
                             const char *later)
{
    size_t printed = 0;
    for (size_t i = 0; i < linear->count && !is_full(printer); i++)
        if (shown_sign(linear->coefficients[i], linear->monomials[i]) == sign) {
            put(printer, printed++ ? later : first);
            print_summand(printer, rational_abs(linear->coefficients[i]), linear->monomials[i]);
        }
    if (rational_sign(linear->constant) == sign) {
        put(printer, printed++ ? later : first);
        print_number(printer, rational_abs(linear->constant));
    }
    return printed;
}

static Level print_polynomial(TermPrinter *printer, Term *number)
{
    Linear linear = linear_of(number);
    size_t added = print_summands(printer, &linear, 1, "", " + ");
    size_t taken = print_summands(printer, &linear, -1, added ? " - " : "-", " - ");
    return added == 1 && taken == 0 ? LEVEL_PRODUCT : LEVEL_SUM;
}

/* What is added stands left, and what is taken away stands right with the constant. */
static Level print_comparison(TermPrinter *printer, Term *comparison, bool truth)
{
    Linear linear = linear_of(comparison->operands[0]);
    bool is_strict = !truth;
    if (comparison->kind == TERM_AT_MOST_ZERO && term_is_int(comparison->operands[0]) &&
        linear.constant == rational_int(1)) {
        is_strict = truth;
        linear.constant = rational_int(0);
    }
    Total left = {0};
    Total right = {0};
    for (size_t i = 0; i < linear.count; i++)
        if (shown_sign(linear.coefficients[i], linear.monomials[i]) > 0)
            total_add_monomial(&left, linear.coefficients[i], linear.monomials[i]);
        else
            total_add_monomial(&right, rational_negate(linear.coefficients[i]), linear.monomials[i]);
    if (left.count)
        total_add_constant(&right, rational_negate(linear.constant));
    else
        total_add_constant(&left, linear.constant);
    Term *sides[] = {total_finish(&left), total_finish(&right)};
    static const char *const equations[] = {" != ", " = "};
    static const char *const relations[2][2] = {{" <= ", " < "}, {" >= ", " > "}};
    bool is_equation = comparison->kind == TERM_IS_ZERO;
    bool is_swapped = !is_equation && !truth && sides[1]->kind != TERM_NUMBER;
    print(printer, sides[is_swapped], LEVEL_SUM);
    put(printer, is_equation ? equations[truth] : relations[!truth && !is_swapped][is_strict]);
    print(printer, sides[!is_swapped], LEVEL_SUM);
    return LEVEL_COMPARISON;
}

typedef struct {
    const char *name;
    bool is_taken;
} NameSearch;

static bool find_name(Term *term, void *data)
{
    NameSearch *search = data;
    search->is_taken |= term->symbol && strcmp(term->symbol->name, search->name) == 0;
    return !search->is_taken && term_has_symbols(term);
}

static const char *unused_name(const TermPrinter *printer, Term *binder)
{
    static const char *const usual[] = {"k", "j", "i"};
    for (unsigned i = 0;; i++) {
        NameSearch search = {i < G_N_ELEMENTS(usual) ? usual[i] : arena_printf(terms_arena(), "k%u", i),
                             false};
        for (const BinderName *binding = printer->bindings; binding; binding = binding->outer)
            search.is_taken |= strcmp(binding->name, search.name) == 0;
        term_visit(binder, find_name, &search);
        if (!search.is_taken)
            return search.name;
    }
}

static const char *bound_name(const TermPrinter *printer, unsigned tag)
{
    for (const BinderName *binding = printer->bindings; binding; binding = binding->outer)
        if (binding->tag == tag)
            return binding->name;
    return "_";
}

static Level print_binder(TermPrinter *printer, Term *binder, bool truth)
{
    BinderName binding = {binder->tag, unused_name(printer, binder), printer->bindings};
    Term *body = binder->operands[2];
    if (binder->kind == TERM_FORALL) {
        put(printer, truth ? "forall(" : "exists(");
        body = truth ? body : term_not(body);
    } else if (binder->kind == TERM_SUM && term_is_indicator(body)) {
        put(printer, "count(");
        body = body->operands[0];
    } else {
        put(printer, binder->kind == TERM_SUM ? "sum(" : "list(");
    }
    put(printer, binding.name);
    put(printer, " in ");
    print(printer, binder->operands[0], LEVEL_SUM);
    put(printer, "..");
    print(printer, binder->operands[1], LEVEL_SUM);
    put(printer, ", ");
    printer->bindings = &binding;
    print(printer, body, LEVEL_IF);
    printer->bindings = binding.outer;
    put(printer, ")");
    return LEVEL_ATOM;
}

static Level print_negation(TermPrinter *printer, Term *negated)
{
    if (negated->kind == TERM_AT_MOST_ZERO || negated->kind == TERM_IS_ZERO)
        return print_comparison(printer, negated, false);
    if (negated->kind == TERM_EQUAL)
        return print_joined(printer, negated, " != ", LEVEL_COMPARISON);
    if (negated->kind == TERM_FORALL)
        return print_binder(printer, negated, false);
    put(printer, "not ");
    print(printer, negated, LEVEL_APPLICATION);
    return LEVEL_NOT;
}

static Level print_ite(TermPrinter *printer, Term *ite)
{
    Extremum extremum = term_extremum(ite);
    if (extremum != EXTREMUM_NONE) {
        bool is_swapped = ite->operands[2]->kind == TERM_NUMBER;
        Term *arguments[] = {ite->operands[is_swapped ? 2 : 1], ite->operands[is_swapped ? 1 : 2]};
        return print_call(printer, extremum == EXTREMUM_MAX ? "max" : "min", 2, arguments);
    }
    static const char *const words[] = {"if ", " then ", " else "};
    for (size_t i = 0; i < 3; i++) {
        put(printer, words[i]);
        print(printer, ite->operands[i], i < 2 ? LEVEL_OR : LEVEL_IF);
    }
    return LEVEL_IF;
}

static const char *constructor_name(const Sort *sort, unsigned tag)
{
    const char *name = sort->constructors[tag].name;
    return name ? name : "";
}

static bool is_pair(const Sort *sort)
{
    return sort->constructor_count == 1 && sort->constructors[0].field_count == 2;
}

static Level print_bracketed(TermPrinter *printer, Term *term, const char *opening, const char *closing)
{
    put(printer, opening);
    print_joined(printer, term, ", ", LEVEL_IF);
    put(printer, closing);
    return LEVEL_ATOM;
}

static Level print_construction(TermPrinter *printer, Term *data)
{
    const char *name = constructor_name(data->sort, data->tag);
    if (data->count < 2)
        return print_call(printer, name, data->count, data->operands);
    if (is_pair(data->sort))
        return print_bracketed(printer, data, "(", ")");
    put(printer, name);
    print_bracketed(printer, data, " (", ")");
    return LEVEL_APPLICATION;
}

static Level print_test(TermPrinter *printer, Term *data, unsigned tag)
{
    const SortConstructor *constructor = &data->sort->constructors[tag];
    bool has_payload = constructor->field_count > 0;
    put(printer, has_payload ? "match " : "");
    print(printer, data, LEVEL_SUM);
    put(printer, has_payload ? " with " : " = ");
    put(printer, constructor_name(data->sort, tag));
    put(printer, has_payload ? " _ => true | _ => false end" : "");
    return has_payload ? LEVEL_OR : LEVEL_COMPARISON;
}

static Level print_selection(TermPrinter *printer, Term *selection)
{
    const Sort *sort = selection->operands[0]->sort;
    if (selection->kind == TERM_FIELD && is_pair(sort))
        return print_call(printer, selection->index ? "Snd" : "Fst", 1, selection->operands);
    if (selection->kind == TERM_IS)
        return print_test(printer, selection->operands[0], selection->tag);
    put(printer, "inside_");
    put(printer, constructor_name(sort, selection->tag));
    return print_call(printer, selection->index ? "_2" : "", 1, selection->operands);
}

static Level print_item(TermPrinter *printer, Term *item)
{
    Term *list = item->operands[0];
    bool is_load = list->symbol && list->symbol->name[0] == '!';
    print(printer, list, is_load ? LEVEL_ATOM + 1 : LEVEL_ATOM);
    put(printer, "[");
    print(printer, item->operands[1], LEVEL_IF);
    put(printer, "]");
    return LEVEL_ATOM;
}

static Level print_bare(TermPrinter *printer, Term *term)
{
    switch (term->kind) {
    case TERM_TRUE:
        return print_call(printer, "true", 0, NULL);
    case TERM_FALSE:
        return print_call(printer, "false", 0, NULL);
    case TERM_NOT:
        return print_negation(printer, term->operands[0]);
    case TERM_AND:
        return print_joined(printer, term, " && ", LEVEL_AND);
    case TERM_OR:
        return print_joined(printer, term, " || ", LEVEL_OR);
    case TERM_AT_MOST_ZERO:
    case TERM_IS_ZERO:
        return print_comparison(printer, term, true);
    case TERM_EQUAL:
        return print_joined(printer, term, " = ", LEVEL_COMPARISON);
    case TERM_ITE:
        return print_ite(printer, term);
    case TERM_APPLY:
        print_call(printer, term->symbol->name, term->count, term->operands);
        return term->count > 0 || strchr(term->symbol->name, ' ') ? LEVEL_APPLICATION : LEVEL_ATOM;
    case TERM_NUMBER:
        return print_number(printer, term->number);
    case TERM_POLYNOMIAL:
    case TERM_PRODUCT:
    case TERM_INVERSE:
        return print_polynomial(printer, term);
    case TERM_DIV:
        return print_joined(printer, term, " div ", LEVEL_PRODUCT);
    case TERM_FLOOR:
        return print_call(printer, "floor", 1, term->operands);
    case TERM_POWER:
        return print_joined(printer, term, " ^ ", LEVEL_POWER);
    case TERM_LN:
        return print_call(printer, "ln", 1, term->operands);
    case TERM_SQRT:
        return print_call(printer, "sqrt", 1, term->operands);
    case TERM_HARMONIC:
        return print_call(printer, "harmonic", 1, term->operands);
    case TERM_CONSTRUCT:
        return print_construction(printer, term);
    case TERM_IS:
    case TERM_FIELD:
        return print_selection(printer, term);
    case TERM_LIST:
        return print_bracketed(printer, term, "[", "]");
    case TERM_LENGTH:
        return print_call(printer, "len", 1, term->operands);
    case TERM_ITEM:
        return print_item(printer, term);
    case TERM_FORALL:
    case TERM_SUM:
    case TERM_TABULATE:
        return print_binder(printer, term, true);
    case TERM_BOUND:
        break;
    }
    return print_call(printer, bound_name(printer, term->tag), 0, NULL);
}

static void print(TermPrinter *printer, Term *term, Level least)
{
    if (is_full(printer) || printer->depth == MOST_DEPTH) {
        put(printer, "...");
        return;
    }
    gssize start = (gssize)printer->text->len;
    printer->depth++;
    if (print_bare(printer, term) < least) {
        g_string_insert_c(printer->text, start, '(');
        put(printer, ")");
    }
    printer->depth--;
}

const char *term_text(Term *term)
{
    g_autoptr(GString) text = g_string_new("");
    TermPrinter printer = {.text = text};
    print(&printer, term, LEVEL_IF);
    if (is_full(&printer))
        g_string_append(text, " ...");
    return arena_strdup(terms_arena(), text->str);
}
