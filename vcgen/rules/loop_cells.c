#include "vcgen/rules/loop_cells.h"

#include "vcgen/assertions/assertion.h"
#include "vcgen/assertions/cells.h"

enum { MOST_CHUNKS_ASKED = 16 };

static void add_if_held(Path *path, GArray *added, const Binding *variable, Region cell, unsigned first_age)
{
    cell.fraction = NULL;
    if (path_is_absurd(path) || !cells_are_held(path, &cell))
        return;
    Chunk taken = cells_take(path, cell, (Fault){0});
    AddedCell one = {variable, taken.region, NULL};
    if (taken.region.fraction->age < first_age)
        g_array_append_val(added, one);
}

/* To look for a cell that is gone takes a question for each chunk that is left. In a large heap, the form of
 * the addresses must tell that the clause has taken it. */
static bool is_taken(Heap *before, Heap *after, Term *address)
{
    return heap_size(after) > MOST_CHUNKS_ASKED && heap_next_related(before, address, NULL) &&
           !heap_next_related(after, address, NULL);
}

GArray *cells_to_add(const Path *path, Env *env, const Loop *loop, const Assertion *clause)
{
    Prover *prover = path->prover;
    GArray *added = array_new(sizeof(AddedCell));
    Path rest = *path;
    Trial trial = trial_begin(prover);
    bool assumed_nothing = prover->assumes_nothing;
    unsigned first_age = symbols_next_age();
    prover->assumes_nothing = true;
    give_up(&rest, env_within(env), clause, (Reading){SIGNS_DROPPED, path->heap}, (Blame){.message = ""});
    for (size_t i = 0; i < loop->captures.count; i++) {
        const Binding *variable = loop->captures.items[i];
        if (variable->type->kind != TYPE_REF && variable->type->kind != TYPE_GHOST_REF)
            continue;
        Term *address = env_value(env, variable);
        if (!is_taken(path->heap, rest.heap, address))
            add_if_held(&rest, added, variable, region_of_cell(env, variable->type, address), first_age);
    }
    prover->assumes_nothing = assumed_nothing;
    trial_undo(prover, trial);
    return added;
}

Heap *added_cells_take(Path *path, const GArray *added, const Loop *loop, GPtrArray *contents)
{
    Heap *cells = NULL;
    for (guint i = 0; i < added->len; i++) {
        const AddedCell *one = &g_array_index(added, AddedCell, i);
        Fault fault = {CODE_INVARIANT, loop->keyword,
                       TEXT("the cell `%s`, which this loop names, may not be held when a round ends",
                            one->variable->name),
                       "to give it away in the loop, list it in the invariant under a condition",
                       region_text(path->prover, &one->cell)};
        Chunk taken = cells_take(path, one->cell, fault);
        g_ptr_array_add(contents, (void *)chunk_content(&taken, one->cell.address));
        cells = heap_with(cells, taken);
    }
    return cells;
}

Heap *added_cells_hold(Path *path, const GArray *added, GPtrArray *symbols)
{
    Heap *cells = NULL;
    for (guint i = 0; i < added->len; i++) {
        const AddedCell *one = &g_array_index(added, AddedCell, i);
        const char *text =
            TEXT(path->prover->program->dialect == DIALECT_PGCL ? "%s" : "!%s", one->variable->name);
        Term *content = one->kept_content ? one->kept_content : term_fresh(text, one->cell.sort);
        if (!one->kept_content)
            g_ptr_array_add(symbols, (void *)content);
        Name name = {text, content, one->variable->type->first, .is_state = true, .earlier = path->names};
        path->names = KEEP(name);
        Chunk chunk = chunk_of_cells(path, one->cell, term_list(one->cell.sort, 1, &content));
        heap_add(path, chunk);
        cells = heap_with(cells, chunk);
    }
    return cells;
}
