#include "lang/type.h"

const Type type_int = {.kind = TYPE_INT}, type_real = {.kind = TYPE_REAL}, type_bool = {.kind = TYPE_BOOL},
           type_unit = {.kind = TYPE_UNIT}, type_assertion = {.kind = TYPE_ASSERTION};

enum { LONGEST_TEXT = 400 };

typedef enum { LEVEL_FUNCTION, LEVEL_SUM, LEVEL_PAIR, LEVEL_PREFIX } TypeLevel;

static void append_type(GString *text, const Type *type, TypeLevel level);

static void append_prefixed(GString *text, const char *word, const Type *type)
{
    const bool is_nested = type->first->first != NULL;
    g_string_append_printf(text, "%s %s", word, is_nested ? "(" : "");
    append_type(text, type->first, LEVEL_FUNCTION);
    g_string_append(text, is_nested ? ")" : "");
}

static void append_infix(GString *text, const char *symbol, const Type *type, TypeLevel own, TypeLevel wanted)
{
    g_string_append(text, own < wanted ? "(" : "");
    for (size_t i = 0; i < type->ghosts.count; i++) {
        g_string_append(text, "(ghost ");
        append_type(text, type->ghosts.items[i], LEVEL_FUNCTION);
        g_string_append(text, ") -> ");
    }
    append_type(text, type->first, (TypeLevel)(own + 1));
    g_string_append(text, symbol);
    append_type(text, type->second, own);
    g_string_append(text, own < wanted ? ")" : "");
}

static void append_type(GString *text, const Type *type, TypeLevel level)
{
    if (text->len > LONGEST_TEXT) {
        g_string_append(text, "...");
        return;
    }
    switch (type->kind) {
    case TYPE_INT:
        g_string_append(text, "int");
        break;
    case TYPE_REAL:
        g_string_append(text, "real");
        break;
    case TYPE_BOOL:
        g_string_append(text, "bool");
        break;
    case TYPE_UNIT:
        g_string_append(text, "unit");
        break;
    case TYPE_ASSERTION:
        g_string_append(text, "pred");
        break;
    case TYPE_VARIANT:
        g_string_append(text, type->variant->name);
        break;
    case TYPE_PARAMETER:
        g_string_append(text, type->name);
        break;
    case TYPE_REF:
        append_prefixed(text, "ref", type);
        break;
    case TYPE_GHOST_REF:
        append_prefixed(text, "ghost_ref", type);
        break;
    case TYPE_LIST:
        append_prefixed(text, "list", type);
        break;
    case TYPE_PAIR:
        append_infix(text, " * ", type, LEVEL_PAIR, level);
        break;
    case TYPE_SUM:
        append_infix(text, " + ", type, LEVEL_SUM, level);
        break;
    case TYPE_FUNCTION:
        append_infix(text, " -> ", type, LEVEL_FUNCTION, level);
        break;
    }
}

const char *type_text(Arena *arena, const Type *type)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_type(text, type, LEVEL_FUNCTION);
    return arena_strdup(arena, text->str);
}
