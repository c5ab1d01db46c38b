#include "exec/machine/live.h"

enum { WORD_BITS = 64 };

/* Word 0 is at the root. The bits of w + 1, from the lowest up to the leading 1, lead to word w. */
typedef struct LiveNode {
    uint64_t word;
    Live children[2];
} LiveNode;

static uint32_t path_to(Register member)
{
    return member / WORD_BITS + 1;
}

static uint64_t bit_of(Register member)
{
    return UINT64_C(1) << member % WORD_BITS;
}

static Live node_of(Arena *arena, LiveNode node)
{
    return node.word || node.children[0] || node.children[1] ? arena_copy(arena, &node, sizeof node) : NULL;
}

bool live_has(Live set, Register member)
{
    for (uint32_t path = path_to(member); set && path > 1; path /= 2)
        set = set->children[path % 2];
    return set && set->word & bit_of(member);
}

static Live toggled(Arena *arena, Live set, uint32_t path, uint64_t bit)
{
    LiveNode node = set ? *set : (LiveNode){0};
    if (path == 1)
        node.word ^= bit;
    else
        node.children[path % 2] = toggled(arena, node.children[path % 2], path / 2, bit);
    return node_of(arena, node);
}

Live live_with(Arena *arena, Live set, Register member)
{
    return live_has(set, member) ? set : toggled(arena, set, path_to(member), bit_of(member));
}

Live live_without(Arena *arena, Live set, Register member)
{
    return live_has(set, member) ? toggled(arena, set, path_to(member), bit_of(member)) : set;
}

static bool is_node(Live set, LiveNode node)
{
    return set->word == node.word && set->children[0] == node.children[0] &&
           set->children[1] == node.children[1];
}

Live live_union(Arena *arena, Live a, Live b)
{
    if (!a || !b || a == b)
        return a ? a : b;
    LiveNode both = {a->word | b->word,
                     {live_union(arena, a->children[0], b->children[0]),
                      live_union(arena, a->children[1], b->children[1])}};
    if (is_node(a, both))
        return a;
    return is_node(b, both) ? b : node_of(arena, both);
}

/* `path` holds the bits that led here, and `lead` is the next higher one. */
static void list_from(Live set, uint32_t path, uint32_t lead, GArray *members)
{
    if (!set)
        return;
    for (uint64_t word = set->word; word; word &= word - 1) {
        Register member = (lead + path - 1) * WORD_BITS + __builtin_ctzll(word);
        g_array_append_val(members, member);
    }
    list_from(set->children[0], path, 2 * lead, members);
    list_from(set->children[1], path + lead, 2 * lead, members);
}

void live_list(Live set, GArray *members)
{
    list_from(set, 0, 1, members);
}
