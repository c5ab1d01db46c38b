#include "vcgen/rules/loop_cells.h"

#include "vcgen/assertions/assertion.h"
#include "vcgen/assertions/cells.h"

enum { MOST_CHUNKS_ASKED = 16 };

static void add_if_held(Path *path, GArray *added, const Binding *variable, Region cell, unsigned first_age)
{
    cell.fraction = NULL;
    if (path_is_absurd(path) || !cells_are_held(path, &cell))
        return;
    Chunk taken = cells_take(path, cell, (ProofFault){0});
    AddedCell one = {variable, taken.region, NULL};
    /* A fraction that depends on a symbol of the dry run means nothing outside it. */
    if (taken.region.fraction->age < first_age)
        g_array_append_val(added, one);
}

/* Showing that a cell is not held takes a solver call for each chunk. So in a large heap, a cell counts as
 * taken by the clause if chunks with a related address were held before it, and none is after. */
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
    Checkpoint checkpoint = checkpoint_take(prover);
    ProverMode outer_mode = prover->mode;
    unsigned first_age = symbols_next_age();
    prover->mode = MAX(outer_mode, PROVER_DRY_RUN);
    give_up(&rest, env_within(env), clause, (ExchangeOptions){SIGNS_DROPPED, path->heap},
            (Blame){.message = ""});
    for (size_t i = 0; i < loop->captures.count; i++) {
        const Binding *variable = loop->captures.items[i];
        if (variable->type->kind != TYPE_REF && variable->type->kind != TYPE_GHOST_REF)
            continue;
        Term *address = env_value(env, variable);
        if (!is_taken(path->heap, rest.heap, address))
            add_if_held(&rest, added, variable, region_of_cell(env, variable->type, address), first_age);
    }
    prover->mode = outer_mode;
    checkpoint_restore(prover, checkpoint);
    return added;
}

Heap *added_cells_take(Path *path, const GArray *added, const Loop *loop, GPtrArray *contents)
{
    Heap *cells = NULL;
    for (guint i = 0; i < added->len; i++) {
        const AddedCell *one = &g_array_index(added, AddedCell, i);
        ProofFault fault = {CODE_INVARIANT, loop->keyword,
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
        NamedTerm name = {text, content, one->variable->type->first, .is_state = true,
                          .earlier = path->names};
        path->names = KEEP(name);
        Chunk chunk = chunk_of_cells(path, one->cell, term_list(one->cell.sort, 1, &content));
        heap_add(path, chunk);
        cells = heap_with(cells, chunk);
    }
    return cells;
}
