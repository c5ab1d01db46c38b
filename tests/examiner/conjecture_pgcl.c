#include "tests/examiner/conjecture.h"
#include "tests/examiner/data.h"
#include "tests/examiner/pgcl_oracle.h"
#include "vcgen/proof.h"

enum { DEPTH = 3, FUEL_OF_A_PIECE = 4, MOST_STATEMENTS = 3 };

/* What a bound says of the starts at which it is not exact. For a loop, each makes it need a search. */
typedef enum { ELSEWHERE_INFINITE, ELSEWHERE_SILENT, ELSEWHERE_LOOSE } Elsewhere;

typedef struct {
    Arena *arena;
    const char *declarations, *statements, *post;
    bool counts_ticks;
    PgclMeaning meaning;
    Elsewhere elsewhere;
    bool is_exact[MOST_STARTS];
} PgclSample;

static const char *write_piece(Writer *writer, const char *kind)
{
    writer->fuel = FUEL_OF_A_PIECE;
    return writer_write(writer, kind);
}

static void write_program(PgclSample *sample, Writer *writer, bool has_loop)
{
    writer_declare(writer, "nat", "x");
    writer_declare(writer, "nat", "n");
    if (one_in(writer->dice, 3))
        writer_declare(writer, "risky", "");
    sample->declarations = write_piece(writer, "declarations");
    GString *statements = text_new(sample->arena);
    g_string_append(statements, write_piece(writer, has_loop ? "loop" : "locals"));
    if (!has_loop) {
        writer_declare(writer, "free", "");
        writer_declare(writer, "nat", "z");
        writer_declare(writer, "real", "r");
    }
    for (guint left = has_loop ? roll(writer->dice, 2) : 1 + roll(writer->dice, MOST_STATEMENTS); left > 0;
         left--)
        g_string_append_printf(statements, "%s\n", write_piece(writer, "statement"));
    sample->statements = statements->str;

    /* A claim cannot get stuck. */
    writer_declare(writer, "risky", "");
    sample->post =
        arena_printf(sample->arena, "%s + %s", has_loop ? "x" : "x + z + r", write_piece(writer, "real"));
}

/* A sum with a bracket for each start. `lowered` is the start whose value is a little too small, if any. */
static const char *bound_of(const PgclSample *sample, size_t lowered)
{
    GString *sum = text_new(sample->arena);
    for (size_t i = 0; i < sample->meaning.count; i++) {
        if (!sample->is_exact[i] && sample->elsewhere == ELSEWHERE_SILENT)
            continue;
        const char *value = number_text(sample->arena, sample->meaning.values[i]);
        if (!sample->is_exact[i])
            value =
                sample->elsewhere == ELSEWHERE_LOOSE ? arena_printf(sample->arena, "(%s + 5)", value) : "∞";
        g_string_append_printf(sum, "%s[%s] * %s%s", sum->len > 0 ? "\n  + " : "",
                               sample->meaning.conditions[i], value, i == lowered ? " * 0.999999" : "");
    }
    return sum->str;
}

static Conjecture claim_of(const PgclSample *sample, const char *kind, const char *bound, Truth truth)
{
    const char *text =
        arena_printf(sample->arena, "// ARGS:%s --post \"%s\" %s bound\nconst bound := %s;\n%s%s",
                     sample->counts_ticks ? " --ert" : "", sample->post,
                     sample->elsewhere == ELSEWHERE_SILENT ? "--prop" : "--pre", bound, sample->declarations,
                     sample->statements);
    return (Conjecture){kind, text, truth};
}

Conjectures pgcl_conjectures(Arena *arena, const Grammar *grammar, Dice *dice, const char *family)
{
    bool has_loop = g_str_equal(family, PGCL_LOOP);
    PgclSample sample = {arena, .counts_ticks = one_in(dice, 2),
                         .elsewhere = roll(dice, ELSEWHERE_LOOSE + 1)};
    guint first = roll(dice, MOST_STARTS), stride = 1 + roll(dice, has_loop ? MOST_STARTS / 2 : 3);
    write_program(&sample, &(Writer){arena, grammar, dice, .depth = DEPTH}, has_loop);
    PgclProgram program = pgcl_program_read(
        arena, arena_printf(arena, "%s%s", sample.declarations, sample.statements), sample.post);
    sample.meaning = pgcl_meaning(arena, &program, sample.counts_ticks);
    if (sample.meaning.may_go_on && sample.counts_ticks) {
        sample.counts_ticks = false;
        sample.meaning = pgcl_meaning(arena, &program, false);
    }

    Conjectures conjectures = {family, .induction = ANY_K};
    if (sample.meaning.is_stuck) {
        conjectures.items[0] = claim_of(&sample, STUCK, "1000000", TRUTH_REFUTABLE);
        return conjectures;
    }
    size_t count = sample.meaning.count, lowered = count;
    for (size_t step = 0; step < count; step += stride) {
        size_t start = (first + step) % count;
        sample.is_exact[start] = true;
        lowered = mpq_sgn(sample.meaning.values[start]) > 0 ? start : lowered;
    }
    conjectures.items[0] =
        claim_of(&sample, EXACT, bound_of(&sample, count), has_loop ? TRUTH_TRUE : TRUTH_PROVABLE);
    if (lowered < count)
        conjectures.items[1] = claim_of(&sample, LOWERED, bound_of(&sample, lowered), TRUTH_REFUTABLE);
    return conjectures;
}
