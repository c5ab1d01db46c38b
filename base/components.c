#include "base/components.h"

typedef struct {
    void *node;
    size_t number, lowest; /* 0 until it is visited */
    GPtrArray *component;  /* NULL while it is on the stack */
} Vertex;

typedef struct {
    Arena *arena;
    Successors *successors;
    GHashTable *vertices; /* node -> Vertex */
    GPtrArray *stack, *components;
    size_t visited;
} ComponentSearch;

/* Tarjan's algorithm. */
static void visit(ComponentSearch *search, Vertex *vertex)
{
    vertex->number = vertex->lowest = ++search->visited;
    g_ptr_array_add(search->stack, vertex);
    const GPtrArray *successors = search->successors(vertex->node);
    for (size_t i = 0; successors && i < successors->len; i++) {
        Vertex *next = g_hash_table_lookup(search->vertices, successors->pdata[i]);
        if (next && !next->number)
            visit(search, next);
        if (next && !next->component)
            vertex->lowest = MIN(vertex->lowest, next->lowest);
    }
    if (vertex->lowest < vertex->number)
        return;
    GPtrArray *component = arena_list(search->arena);
    while (!vertex->component)
        ((Vertex *)g_ptr_array_steal_index(search->stack, search->stack->len - 1))->component = component;
    g_ptr_array_add(search->components, component);
}

GPtrArray *strong_components(Arena *arena, const GPtrArray *nodes, Successors *successors)
{
    const size_t count = nodes->len;
    ComponentSearch search = {
        arena, successors, arena_table(arena, NULL, NULL), arena_list(arena), arena_list(arena), 0};
    Vertex *vertices = ARENA_ARRAY(arena, Vertex, count);
    for (size_t i = 0; i < count; i++) {
        vertices[i].node = nodes->pdata[i];
        g_hash_table_insert(search.vertices, vertices[i].node, &vertices[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (!vertices[i].number)
            visit(&search, &vertices[i]);
        g_ptr_array_add(vertices[i].component, vertices[i].node);
    }
    return search.components;
}
