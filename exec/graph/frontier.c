/* A binary heap. A state that has come much nearer is entered again, and stale entries are skipped. */
#include "exec/graph/frontier.h"

#include <math.h>

#define NOTABLY_NEARER 0.25F

typedef struct {
    float distance;
    uint32_t state;
} FrontierEntry;

GArray *frontier_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(FrontierEntry));
}

static bool comes_before(FrontierEntry a, FrontierEntry b)
{
    return a.distance != b.distance ? a.distance < b.distance : a.state < b.state;
}

static void push(GArray *heap, FrontierEntry entry)
{
    size_t at = heap->len;
    FrontierEntry *entries = &g_array_index(g_array_set_size(heap, heap->len + 1), FrontierEntry, 0);
    for (; at > 0 && comes_before(entry, entries[(at - 1) / 2]); at = (at - 1) / 2)
        entries[at] = entries[(at - 1) / 2];
    entries[at] = entry;
}

static void pop(GArray *heap)
{
    FrontierEntry *entries = &g_array_index(heap, FrontierEntry, 0);
    size_t count = heap->len - 1, at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && comes_before(entries[child + 1], entries[child]);
        if (!comes_before(entries[child], entries[count]))
            break;
        entries[at] = entries[child];
    }
    entries[at] = entries[count];
    g_array_set_size(heap, count);
}

void frontier_reach(RunGraph *graph, uint32_t index, float distance)
{
    State *state = graph_state(graph, index);
    state->distance = fminf(state->distance, distance) - log1pf(expf(-fabsf(state->distance - distance)));
    if (state->distance > state->queued_distance - NOTABLY_NEARER)
        return;
    state->queued_distance = state->distance;
    push(graph->frontier, (FrontierEntry){state->distance, index});
}

uint32_t frontier_nearest(RunGraph *graph)
{
    while (graph_state(graph, g_array_index(graph->frontier, FrontierEntry, 0).state)->action_count > 0)
        pop(graph->frontier);
    return g_array_index(graph->frontier, FrontierEntry, 0).state;
}
