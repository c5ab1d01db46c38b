#include "exec/search/writer.h"

#include "exec/search/generate.h"
#include "exec/search/stub.h"
#include "exec/value/exact.h"
#include "exec/value/text.h"

enum { LARGEST_BLOCK = 2000, LONGEST_TEXT = 20 * 1000 };

typedef struct {
    uint32_t number;
    const char *name;
    const Type *content;
    intptr_t first, end; /* the offsets of its cells, and of the holes between them */
    bool is_bound;       /* its `let` has been written */
} WrittenBlock;

struct CallWriter {
    InputCandidate *candidate;
    Arena *arena;
    GHashTable *blocks; /* by number */
    GHashTable *names;  /* the parameters' names that `let`s have taken */
    GString *bindings;  /* the `let`s */
    GPtrArray
        *unfinished; /* the locations of cells whose contents have to be stored once all blocks are bound */
    const char *next_name; /* for the next block, or NULL */
    bool is_premature;     /* a block was named before it was bound */
    bool is_in_cell;
};

void write_type(InputCandidate *candidate, GString *out, const Type *type)
{
    type = candidate_type(candidate, type);
    if (!type->first) {
        g_string_append(out, type_text(candidate->arena, type));
        return;
    }
    g_string_append_c(out, '(');
    if (!type->second)
        g_string_append(out, type->kind == TYPE_LIST ? "list " : "ref ");
    write_type(candidate, out, type->first);
    if (type->second) {
        g_string_append(out, type->kind == TYPE_PAIR ? " * " : type->kind == TYPE_SUM ? " + " : " -> ");
        write_type(candidate, out, type->second);
    }
    g_string_append_c(out, ')');
}

/* Writes a value where it needs no brackets of its own. */
static void write_item(CallWriter *writer, GString *out, Value value, const Type *type)
{
    gsize start = out->len;
    write_atom(writer, out, value, type);
    ValueKind kind = value_kind(value);
    if ((kind == VALUE_NUMBER || kind == VALUE_CONSTRUCTED || kind == VALUE_LOCATION) &&
        out->str[start] == '(')
        g_string_erase(g_string_truncate(out, out->len - 1), (gssize)start, 1);
}

static Value cell_at(CallWriter *writer, const WrittenBlock *block, intptr_t offset)
{
    InputCandidate *candidate = writer->candidate;
    return g_hash_table_lookup(candidate->cells,
                               value_location(candidate->store, block->number, small_int(offset)));
}

static void measure_block(CallWriter *writer, WrittenBlock *block)
{
    GHashTableIter cells;
    g_hash_table_iter_init(&cells, writer->candidate->cells);
    writer->candidate->budget.work += g_hash_table_size(writer->candidate->cells);
    block->first = INTPTR_MAX;
    block->end = INTPTR_MIN;
    for (gpointer key; g_hash_table_iter_next(&cells, &key, NULL);) {
        Value location = key;
        if (location->tag != block->number)
            continue;
        Value offset = location->items[0];
        writer->candidate->has_failed |= !value_is_small(offset) || ABS(value_small(offset)) > LARGEST_BLOCK;
        block->first = MIN(block->first, value_small(offset));
        block->end = MAX(block->end, value_small(offset) + 1);
    }
    if (block->first > block->end || writer->candidate->has_failed) {
        block->first = 0;
        block->end = 1;
    }
}

static void write_place(GString *out, const WrittenBlock *block, intptr_t offset)
{
    offset -= block->first;
    if (offset == 0)
        g_string_append(out, block->name);
    else
        g_string_append_printf(out, "(%s %c %ld)", block->name, offset < 0 ? '-' : '+', (long)ABS(offset));
}

/* A hole, or a cell that leads back to a block that is being built, starts with any value. */
static void write_content(CallWriter *writer, GString *out, const WrittenBlock *block, intptr_t offset)
{
    void (*write)(CallWriter *, GString *, Value, const Type *) =
        block->end - block->first > 1 ? write_item : write_atom;
    Value content = cell_at(writer, block, offset);
    gsize start = out->len;
    writer->is_premature = false;
    writer->is_in_cell = true;
    if (content)
        write(writer, out, content, block->content);
    if (content && writer->is_premature)
        g_ptr_array_add(writer->unfinished,
                        (void *)value_location(writer->candidate->store, block->number, small_int(offset)));
    if (!content || writer->is_premature)
        write(writer, g_string_truncate(out, start), generate_simplest(writer->candidate, block->content),
              block->content);
}

static void bind_block(CallWriter *writer, WrittenBlock *block)
{
    bool was_premature = writer->is_premature, was_in_cell = writer->is_in_cell,
         is_array = block->end - block->first > 1;
    g_autoptr(GString) text = g_string_new("");
    writer->candidate->has_failed |= is_declared(writer->candidate, is_array ? "array" : "ref");
    g_string_printf(text, "let %s := %s", block->name, is_array ? "array [" : "ref ");
    for (intptr_t offset = block->first; offset < block->end; offset++) {
        g_string_append(text, offset > block->first ? ", " : "");
        write_content(writer, text, block, offset);
    }
    g_string_append(text, is_array ? "] in " : " in ");
    for (intptr_t offset = block->first; offset < block->end; offset++) {
        if (cell_at(writer, block, offset))
            continue;
        write_place(g_string_append(text, "Free "), block, offset);
        g_string_append(text, ";; ");
    }
    g_string_append(writer->bindings, text->str);
    block->is_bound = true;
    writer->is_premature = was_premature;
    writer->is_in_cell = was_in_cell;
}

static void publish_block(InputCandidate *candidate, const WrittenBlock *block)
{
    size_t size = strlen(block->name) + 1;
    NamedBlock *named = g_malloc(sizeof(NamedBlock) + size);
    named->first = block->first;
    g_strlcpy(named->name, block->name, size);
    g_hash_table_insert(candidate->blocks, GUINT_TO_POINTER(block->number), named);
}

static void write_location(CallWriter *writer, GString *out, Value location, const Type *type)
{
    WrittenBlock *block = g_hash_table_lookup(writer->blocks, GUINT_TO_POINTER(location->tag));
    if (!block) {
        block = ARENA_NEW(writer->arena, WrittenBlock);
        const char *name = writer->next_name
                               ? writer->next_name
                               : arena_printf(writer->arena, "cell%u", g_hash_table_size(writer->blocks) + 1);
        *block = (WrittenBlock){location->tag, name, type->first, .is_bound = false};
        writer->next_name = NULL;
        g_hash_table_insert(writer->blocks, GUINT_TO_POINTER(location->tag), block);
        writer->candidate->has_failed |= g_hash_table_size(writer->blocks) > LONGEST_LIST;
        measure_block(writer, block);
        publish_block(writer->candidate, block);
        bind_block(writer, block);
    }
    writer->is_premature |= !block->is_bound;
    writer->candidate->has_failed |= !value_is_small(location->items[0]);
    write_place(out, block, value_small(location->items[0]));
}

/* A cell is an int unless a real flows into it, so a real is written as one there. */
static void write_number(CallWriter *writer, GString *out, Value number, const Type *type)
{
    ExactView view;
    bool is_whole = exact_is_integer(number), is_atom = is_whole && exact_sign(number) >= 0;
    g_string_append_printf(
        out, "%s%s%s%s", is_atom ? "" : "(", fraction_text(writer->arena, exact_view(number, &view)),
        is_whole && type->kind == TYPE_REAL && writer->is_in_cell ? ".0" : "", is_atom ? "" : ")");
}

static void write_list(CallWriter *writer, GString *out, Value list, const Type *type)
{
    g_string_append_c(out, '[');
    for (Value rest = list; rest != value_nil; rest = rest->items[1])
        write_item(writer, g_string_append(out, rest == list ? "" : ", "), rest->items[0], type->first);
    g_string_append_c(out, ']');
}

static void write_tuple(CallWriter *writer, GString *out, Value pair, const Type *type)
{
    g_string_append_c(out, '(');
    for (; type->kind == TYPE_PAIR && value_kind(pair) == VALUE_PAIR;
         pair = pair->items[1], type = type->second) {
        write_item(writer, out, pair->items[0], type->first);
        g_string_append(out, ", ");
    }
    write_item(writer, out, pair, type);
    g_string_append_c(out, ')');
}

static void write_constructed(CallWriter *writer, GString *out, Value value, const Type *type)
{
    if (value->tag >= constructor_count(type) ||
        (constructor_payload(type, value->tag) != NULL) != value->count) {
        writer->candidate->has_failed = true;
    } else if (value->count == 0) {
        g_string_append(out, constructor_name(type, value->tag));
    } else {
        g_string_append_printf(out, "(%s ", constructor_name(type, value->tag));
        write_atom(writer, out, value->items[0], constructor_payload(type, value->tag));
        g_string_append_c(out, ')');
    }
}

/* A term function, or a declared predicate with some of its arguments. */
static void write_ghost_function(CallWriter *writer, GString *out, Value function)
{
    const Lambda *lambda = function->label;
    const char *text = g_hash_table_lookup(writer->candidate->term_texts, lambda);
    g_string_append_printf(out, "(%s", text ? text : lambda->name);
    writer->candidate->has_failed |= lambda->captures.count > 0;
    for (size_t i = 0; i < function->count && !writer->candidate->has_failed; i++)
        write_atom(writer, g_string_append_c(out, ' '), function->items[i],
                   lambda->parameters.items[i]->type);
    g_string_append_c(out, ')');
}

void write_atom(CallWriter *writer, GString *out, Value value, const Type *type)
{
    InputCandidate *candidate = writer->candidate;
    type = candidate_type(candidate, type);
    ValueKind kind = value_kind(value);
    candidate->has_failed |= out->len > LONGEST_TEXT;
    if (candidate->has_failed)
        g_string_append_c(out, '_');
    else if (kind == VALUE_NUMBER)
        write_number(writer, out, value, type);
    else if (kind == VALUE_BOOL || kind == VALUE_UNIT)
        g_string_append(out, value_text(writer->arena, value, type));
    else if ((kind == VALUE_NIL || kind == VALUE_CONS) && type->kind == TYPE_LIST)
        write_list(writer, out, value, type);
    else if (kind == VALUE_PAIR && type->kind == TYPE_PAIR)
        write_tuple(writer, out, value, type);
    else if (kind == VALUE_CONSTRUCTED && (type->kind == TYPE_VARIANT || type->kind == TYPE_SUM))
        write_constructed(writer, out, value, type);
    else if (kind == VALUE_LOCATION && type->kind == TYPE_REF)
        write_location(writer, out, value, type);
    else if (kind == VALUE_CLOSURE && value->label)
        write_ghost_function(writer, out, value);
    else if (kind == VALUE_CLOSURE && type->kind == TYPE_FUNCTION)
        write_stub(candidate, writer, out, value, type);
    else
        candidate->has_failed = true;
}

static CallWriter writer_new(InputCandidate *candidate)
{
    return (CallWriter){candidate,
                        arena_new(),
                        g_hash_table_new(NULL, NULL),
                        g_hash_table_new(g_str_hash, g_str_equal),
                        g_string_new(""),
                        g_ptr_array_new(),
                        .next_name = NULL};
}

static void writer_clear(CallWriter *writer)
{
    arena_free(writer->arena);
    g_hash_table_unref(writer->blocks);
    g_hash_table_unref(writer->names);
    g_string_free(writer->bindings, TRUE);
    g_ptr_array_unref(writer->unfinished);
}

void write_constant(InputCandidate *candidate, GString *out, Value value, const Type *type)
{
    CallWriter writer = writer_new(candidate);
    candidate->has_failed |= value_blocks(value) > 0;
    write_atom(&writer, out, value, type);
    writer_clear(&writer);
}

/* A `let` is named after its parameter, unless that could hide a name that the call needs. */
static bool reserve_name(CallWriter *writer, const char *name)
{
    static const char *const NEEDED[] = {"ref", "array", "tick",  "min",  "max",  "abs",
                                         "len", "not",   "floor", "ceil", "spin", NULL};
    const InputCandidate *candidate = writer->candidate;
    return g_ascii_islower(name[0]) && !g_ascii_isdigit(name[strlen(name) - 1]) &&
           !g_strv_contains(NEEDED, name) && !is_declared(candidate, name) &&
           g_hash_table_add(writer->names, (char *)name);
}

/* The arguments of a lemma are terms, so a program's function has to come by name. */
static void write_stub_by_name(CallWriter *writer, GString *out, const Binding *parameter, Value stub)
{
    g_autoptr(GString) text = g_string_new("");
    write_atom(writer, text, stub, parameter->type);
    const char *name = reserve_name(writer, parameter->name)
                           ? parameter->name
                           : arena_printf(writer->arena, "function%zu", writer->bindings->len);
    g_string_append_printf(writer->bindings, "let %s := %s in ", name, text->str);
    g_string_append_printf(out, " %s", name);
}

static void write_argument(CallWriter *writer, GString *out, const Binding *parameter, bool is_ghost)
{
    Value value = scope_get(writer->candidate->values, parameter);
    if (writer->candidate->decl->kind != DECL_DEF && value_kind(value) == VALUE_CLOSURE && !value->label) {
        write_stub_by_name(writer, out, parameter, value);
        return;
    }
    bool names_block = value_kind(value) == VALUE_LOCATION && reserve_name(writer, parameter->name);
    writer->next_name = names_block ? parameter->name : NULL;
    (is_ghost ? write_item : write_atom)(writer, g_string_append(out, is_ghost ? " (ghost " : " "), value,
                                         parameter->type);
    writer->next_name = NULL;
    g_string_append(out, is_ghost ? ")" : "");
}

static void finish_cells(CallWriter *writer)
{
    writer->is_in_cell = true;
    for (guint i = 0; i < writer->unfinished->len; i++) {
        Value location = writer->unfinished->pdata[i];
        const WrittenBlock *block = g_hash_table_lookup(writer->blocks, GUINT_TO_POINTER(location->tag));
        g_autoptr(GString) store = g_string_new("");
        write_place(store, block, value_small(location->items[0]));
        write_atom(writer, g_string_append(store, " <- "),
                   g_hash_table_lookup(writer->candidate->cells, location), block->content);
        g_string_append_printf(writer->bindings, "%s;; ", store->str);
    }
}

char *call_text(InputCandidate *candidate)
{
    const Lambda *lambda = &candidate->decl->lambda;
    g_hash_table_remove_all(candidate->types);
    CallWriter writer = writer_new(candidate);
    g_autoptr(GString) call = g_string_new(lambda->name);
    for (size_t i = 0; i < lambda->parameters.count; i++)
        write_argument(&writer, call, lambda->parameters.items[i], false);
    for (size_t i = 0; i < lambda->ghosts.count; i++)
        write_argument(&writer, call, lambda->ghosts.items[i], true);
    finish_cells(&writer);
    candidate->call_start = writer.bindings->len;
    char *text = candidate->has_failed ? NULL : g_strconcat(writer.bindings->str, call->str, NULL);
    writer_clear(&writer);
    return text;
}
