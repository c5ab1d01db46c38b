#include "lang/pgcl/reader.h"

#include "lang/pgcl/parser.h"

#include <string.h>

static const char *text_of(Span span)
{
    return span.source->text + span.start;
}

static bool spells(Span span, const char *text)
{
    return span.end - span.start == strlen(text) && memcmp(text_of(span), text, strlen(text)) == 0;
}

bool reader_open_bracket(PgclReader *reader)
{
    if (reader->depth == NESTING_LIMIT) {
        report_error(reader->reporter, CODE_LIMIT, reader->token, "brackets are nested over %d deep",
                     NESTING_LIMIT);
        reader->is_past_limit = true;
        return false;
    }
    reader->open_brackets[reader->depth++] = reader->token;
    return true;
}

void reader_close_bracket(PgclReader *reader)
{
    if (reader->depth)
        reader->depth--;
}

bool reader_check_name(PgclReader *reader)
{
    const char *text = reader->token.source->text, *end = text + reader->token.end;
    for (Span rest = reader->token; rest.start < rest.end;) {
        const gunichar character = g_utf8_get_char_validated(text_of(rest), end - text_of(rest));
        if (!g_unichar_validate(character) ||
            !(character == '_' || g_unichar_isalnum(character) || g_unichar_ismark(character))) {
            report_stray_character(reader->reporter, rest);
            return false;
        }
        rest.start += (uint32_t)character_size(text_of(rest), end);
    }
    return true;
}

static const char *hint_for(const PgclReader *reader, const char *expected)
{
    if (spells(reader->previous, "int") || spells(reader->previous, "float"))
        return "a variable is declared as `nat`, `real` or `bool`";
    if (strcmp(expected, "`:=`") == 0 && spells(reader->last, "="))
        return "an assignment is written `x := e`";
    if (spells(reader->last, ":="))
        return "a comparison is written `x = e`";
    if (spells(reader->last, "-"))
        return "pGCL has no negative numbers, and subtraction stops at zero";
    if (spells(reader->last, "unif"))
        return "a sample is a statement of its own: `r := unif(a, b)`";
    if (strstr(expected, "`else`"))
        return "an `if` has two blocks; add `else { skip }`";
    return NULL;
}

void reader_report_unexpected(PgclReader *reader, const char *expected)
{
    if (reader->script) {
        reader->script->lacks_statements = true;
        reader->script->lacks_declarations |= !reader->has_statement && !reader->has_control;
    }
    if (reader->is_past_limit || reader->follows_stray)
        return;
    Reporter *reporter = reader->reporter;
    const bool is_at_end = reader->last.start == reader->last.end;
    if (is_at_end && reader->depth) {
        const Span bracket = reader->open_brackets[reader->depth - 1];
        report_error(reporter, CODE_SYNTAX, bracket, "this `%c` is never closed", *text_of(bracket));
        return;
    }
    const char *found =
        !is_at_end       ? arena_printf(reporter->arena, "`%s`", span_excerpt(reporter->arena, reader->last))
        : reader->script ? "the end of the file"
                         : "the end of the expression";
    report_error(reporter, CODE_SYNTAX, reader->last, "expected %s, but found %s", expected, found)->hint =
        hint_for(reader, expected);
}

PgclPhrase *reader_phrase(PgclReader *reader, PgclPhrase phrase)
{
    return arena_copy(reader->reporter->arena, &phrase, sizeof phrase);
}

PgclPhrase *reader_binary(PgclReader *reader, PhraseKind kind, Operator op, PgclPhrase *left,
                          PgclPhrase *right)
{
    const Span span = span_join(left->span, right->span);
    return reader_phrase(reader,
                         (PgclPhrase){.kind = kind, .span = span, .op = op, .left = left, .right = right});
}

PgclPhrase *reader_name(PgclReader *reader)
{
    const Span span = reader->token;
    const char *name =
        arena_printf(reader->reporter->arena, "%.*s", (int)(span.end - span.start), text_of(span));
    return reader_phrase(reader, (PgclPhrase){.kind = PHRASE_NAME, .span = span, .name = name});
}

Block block_append(Block block, Statement *statement)
{
    if (block.last)
        block.last->next = statement;
    return (Block){block.first ? block.first : statement, statement};
}

Statement *reader_statement(PgclReader *reader, Statement statement)
{
    reader->has_statement = true;
    reader->script->loop_count += statement.kind == STATEMENT_WHILE;
    if (statement.name)
        g_ptr_array_add(reader->script->targets, (void *)statement.name);
    return arena_copy(reader->reporter->arena, &statement, sizeof statement);
}

void reader_declare(PgclReader *reader, Statement declaration)
{
    Script *script = reader->script;
    if (reader->has_statement && !script->lacks_statements)
        report_error(reader->reporter, CODE_SYNTAX, declaration.span,
                     "`%s` is declared too late: declarations come before the first statement",
                     declaration.name->name);
    script->declarations = block_append(
        script->declarations, arena_copy(reader->reporter->arena, &declaration, sizeof declaration));
}

const Script *pgcl_parse_script(Reporter *reporter, const Source *source)
{
    Script *script = ARENA_NEW(reporter->arena, Script);
    script->targets = arena_list(reporter->arena);
    PgclReader reader = {.reporter = reporter, .first_token = PGCL_START_SCRIPT, .script = script};
    pgcl_run_parser(&reader, (Passage){{source, 0, (uint32_t)source->size}, source->text});
    return reader.is_past_limit ? NULL : script;
}

const PgclPhrase *pgcl_parse_phrase(Reporter *reporter, Passage passage)
{
    PgclReader reader = {.reporter = reporter, .first_token = PGCL_START_PHRASE};
    const size_t errors_before = reporter->error_count;
    pgcl_run_parser(&reader, passage);
    if (reporter->error_count == errors_before)
        return reader.phrase;
    return reader_phrase(&reader, (PgclPhrase){.kind = PHRASE_BROKEN, .span = passage.span});
}
