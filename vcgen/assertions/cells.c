#include "vcgen/assertions/cells.h"

#include "vcgen/assertions/predicate.h"
#include "vcgen/state/contents.h"

/* How many chunks one run may be pieced together from, and how deep predicates are opened to find it. */
enum { MOST_PIECES = 4, MOST_OPENINGS = 2 };

static Term *covers(const Chunk *chunk, const Region *wanted)
{
    const Region *held = &chunk->region;
    Term *one = term_int(1);
    Term *inside = held->length == one && wanted->length == one
                       ? term_equal(held->address, wanted->address)
                       : term_and(term_at_most(held->address, wanted->address),
                                  term_at_most(region_end(wanted), region_end(held)));
    Term *enough = wanted->fraction ? term_at_most(wanted->fraction, held->fraction) : term_bool(true);
    return term_all(3, (Term *[]){chunk->guard, inside, enough});
}

typedef enum { LOOK_BY_FORM, LOOK_AT_RELATED, LOOK_AT_OTHERS } LookupStage;

static Held *next_to_look_at(Heap *heap, const Region *wanted, LookupStage stage, Held *after)
{
    return stage == LOOK_AT_OTHERS ? heap_next(heap, after) : heap_next_related(heap, wanted->address, after);
}

static Held *look_for(const Path *path, Heap *heap, const Region *wanted, LookupStage stage)
{
    for (Held *node = NULL; (node = next_to_look_at(heap, wanted, stage, node));) {
        const Region *held = &node->chunk.region;
        if (!regions_are_alike(held, wanted) ||
            (stage == LOOK_AT_OTHERS && addresses_are_related(held->address, wanted->address)))
            continue;
        Term *covered = covers(&node->chunk, wanted);
        if (stage == LOOK_BY_FORM ? is_true(covered) : !is_false(covered) && path_proves(path, covered))
            return node;
    }
    return NULL;
}

/* The one chunk that evidently covers the region, or NULL. */
static Held *find(const Path *path, Heap *heap, const Region *wanted)
{
    Held *node = look_for(path, heap, wanted, LOOK_BY_FORM);
    node = node ? node : look_for(path, heap, wanted, LOOK_AT_RELATED);
    return node ? node : look_for(path, heap, wanted, LOOK_AT_OTHERS);
}

static Region first_cell_of(Region region)
{
    region.length = term_int(1);
    return region;
}

static Term *some_chunk_covers(Heap *heap, const Region *wanted)
{
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    for (Held *node = NULL; (node = heap_next(heap, node));)
        if (regions_are_alike(&node->chunk.region, wanted))
            g_ptr_array_add(cases, (void *)covers(&node->chunk, wanted));
    return term_any(cases->len, (Term *const *)cases->pdata);
}

static Term *is_covered(Heap *heap, const Region *wanted)
{
    if (wanted->length == term_int(1))
        return some_chunk_covers(heap, wanted);
    Term *index = term_fresh("k", sort_int());
    Region cell = first_cell_of(*wanted);
    cell.address = term_add(cell.address, index);
    return term_implies(term_in_range(index, term_int(0), wanted->length), some_chunk_covers(heap, &cell));
}

bool cells_are_held(const Path *path, const Region *region)
{
    return find(path, path->heap, region) || path_proves(path, is_covered(path->heap, region));
}

static void keep_part(Path *path, const Chunk *whole, Term *from, Term *to, Term *fraction)
{
    Chunk part = *whole;
    part.region.address = from;
    part.region.length = term_sub(to, from);
    part.region.fraction = fraction;
    part.guard = term_and(whole->guard, term_less(term_int(0), fraction));
    if (is_false(part.guard) || path_proves(path, term_at_most(to, from)))
        return;
    part.contents = chunk_view(whole, from, part.region.length);
    path->heap = heap_with(path->heap, part);
}

/* Cuts the region out of a chunk that covers it. */
static Chunk cut(Path *path, Held *node, Region wanted)
{
    Chunk whole = node->chunk;
    const Region held = whole.region;
    wanted.fraction = wanted.fraction ? wanted.fraction : held.fraction;
    whole.guard = term_bool(true);
    if (chunk_is_lent(path, &whole))
        whole.guard =
            term_all(3, (Term *[]){covers(&node->chunk, &wanted), term_less(term_int(0), wanted.fraction),
                                   term_at_most(term_int(0), wanted.length)});
    path->heap = heap_without(path->heap, node);
    bool is_all = path_proves(path, term_equal(wanted.length, held.length));
    if (!is_all) {
        keep_part(path, &whole, held.address, wanted.address, held.fraction);
        keep_part(path, &whole, region_end(&wanted), region_end(&held), held.fraction);
    }
    keep_part(path, &whole, wanted.address, region_end(&wanted), term_sub(held.fraction, wanted.fraction));
    return chunk_of_cells(path, wanted,
                          is_all ? whole.contents : chunk_view(&whole, wanted.address, wanted.length));
}

/* Looks inside the predicates that the heap holds beyond those of `tried`. */
static bool reach_by_opening(Path *path, const Region *region, Heap *tried, unsigned openings)
{
    g_autoptr(GPtrArray) untried = heap_difference(openings > 0 ? path->heap : NULL, tried);
    for (guint i = untried->len; i-- > 0;) {
        Path opened = *path;
        Checkpoint checkpoint = checkpoint_take(path->prover);
        if (predicate_open(&opened, untried->pdata[i]) &&
            (cells_are_held(&opened, region) ||
             reach_by_opening(&opened, region, path->heap, openings - 1))) {
            *path = opened;
            return true;
        }
        checkpoint_restore(path->prover, checkpoint);
    }
    return false;
}

/* A new thread may own one fraction of the cells while another is still lent. Takes that one too, to add them
 * up. */
static bool reach_by_borrowing(Path *path, const Region *region)
{
    Region any_part = *region;
    any_part.fraction = NULL;
    for (Held *node = NULL; (node = heap_next(path->heap, node));) {
        const Chunk *chunk = &node->chunk;
        if (!chunk_is_lent(path, chunk) || !regions_are_alike(&chunk->region, region) ||
            !path_proves(path, covers(chunk, &any_part)))
            continue;
        Path borrower = *path;
        heap_add(&borrower, cut(&borrower, node, any_part));
        if (cells_are_held(&borrower, region)) {
            *path = borrower;
            return true;
        }
    }
    return false;
}

bool cells_reach(Path *path, const Region *region)
{
    if (find(path, path->heap, region))
        return true;
    Path tidied = *path;
    heap_tidy(&tidied);
    if (!cells_are_held(&tidied, region) && !reach_by_borrowing(&tidied, region) &&
        !reach_by_opening(&tidied, region, NULL, MOST_OPENINGS))
        return false;
    *path = tidied;
    return true;
}

Term *cells_run_length(Path *path, const Region *region)
{
    heap_tidy(path);
    Region start = first_cell_of(*region);
    Held *node = cells_reach(path, &start) ? find(path, path->heap, &start) : NULL;
    start.length = term_int(0);
    node = node ? node : find(path, path->heap, &start);
    return node ? term_sub(region_end(&node->chunk.region), region->address) : term_int(0);
}

Term *cells_fraction_held(Path *path, const Region *region)
{
    Region start = first_cell_of(*region);
    start.fraction = NULL;
    Held *node = cells_reach(path, &start) ? find(path, path->heap, &start) : NULL;
    return node ? node->chunk.region.fraction : term_int(1);
}

/* One request for cells, carried out on whichever chunk turns out to have them. */
typedef struct CellRequest {
    Region region;
    ProofFault fault;
    Term *(*serve)(Path *path, Held *node, struct CellRequest *request);
    Update update;
    const void *data;
    Term *stored;    /* in place of `update`, where the old content is not wanted */
    Held *candidate; /* while going through the chunks by cases */
    unsigned pieces; /* which piece of a run is being taken, from 1; 0 in a load or a store */
} CellRequest;

static Term *serve_anywhere(Path *path, CellRequest *request);

static Term *arbitrary_result(const CellRequest *request)
{
    const Sort *sort = request->region.sort;
    return term_fresh("unknown", request->pieces ? sort_list(sort) : sort);
}

static Term *serve_from(Path *path, CellRequest *request, Held *after);

static Term *try_candidate(Path *path, bool holds, void *data)
{
    CellRequest request = *(CellRequest *)data;
    return holds ? request.serve(path, request.candidate, &request)
                 : serve_from(path, &request, request.candidate);
}

/* Splits into cases by which chunk has the first cell. The caller has obliged that some chunk does. */
static Term *serve_from(Path *path, CellRequest *request, Held *after)
{
    Region first = first_cell_of(request->region);
    Held *candidate = heap_next(path->heap, after);
    while (candidate && !regions_are_alike(&candidate->chunk.region, &first))
        candidate = heap_next(path->heap, candidate);
    if (!candidate) {
        oblige(path, term_bool(false), request->fault);
        return arbitrary_result(request);
    }
    request->candidate = candidate;
    return by_cases(path, path_decide(path, covers(&candidate->chunk, &first)), NULL, try_candidate, request);
}

static Held *only_related(Heap *heap, const Region *wanted)
{
    Held *found = NULL;
    for (Held *node = NULL; (node = heap_next_related(heap, wanted->address, node));)
        if (regions_are_alike(&node->chunk.region, wanted)) {
            if (found)
                return NULL;
            found = node;
        }
    return found;
}

static Term *serve_unless_empty(Path *path, bool is_empty, void *data)
{
    CellRequest *request = data;
    if (is_empty)
        return term_list(request->region.sort, 0, NULL);
    /* If only one chunk has a related address, it is obliged to cover the region. That may take more than a
     * glance, as for a row of a matrix. */
    Held *likely = cells_are_held(path, &request->region) ? NULL : only_related(path->heap, &request->region);
    if (likely) {
        oblige(path, covers(&likely->chunk, &request->region), request->fault);
        return request->serve(path, likely, request);
    }
    oblige_quietly(path, is_covered(path->heap, &request->region), request->fault);
    return serve_from(path, request, NULL);
}

static Term *serve_anywhere(Path *path, CellRequest *request)
{
    Held *node = find(path, path->heap, &request->region);
    if (!node && cells_reach(path, &request->region))
        node = find(path, path->heap, &request->region);
    if (node)
        return request->serve(path, node, request);
    if (path_is_absurd(path))
        return arbitrary_result(request);
    Term *is_empty = path_decide(path, term_at_most(request->region.length, term_int(0)));
    return by_cases(path, is_empty, NULL, serve_unless_empty, request);
}

static Term *take_all_or_piece(Path *path, bool is_all, void *data)
{
    CellRequest rest = *(CellRequest *)data;
    if (is_all)
        return cut(path, rest.candidate, rest.region).contents;
    Region piece = rest.region;
    piece.length = term_sub(region_end(&rest.candidate->chunk.region), piece.address);
    Term *contents = cut(path, rest.candidate, piece).contents;
    rest.region.address = region_end(&piece);
    rest.region.length = term_sub(rest.region.length, piece.length);
    if (++rest.pieces > MOST_PIECES) {
        oblige(path, term_bool(false), rest.fault);
        return contents;
    }
    return term_append(contents, serve_anywhere(path, &rest));
}

/* The chunk covers the region, or at least has its first cell. */
static Term *serve_take(Path *path, Held *node, CellRequest *request)
{
    CellRequest here = *request;
    here.candidate = node;
    return by_cases(path, path_decide(path, covers(&node->chunk, &here.region)), NULL, take_all_or_piece,
                    &here);
}

Chunk cells_take(Path *path, Region region, ProofFault fault)
{
    if (is_zero(region.length))
        return chunk_of_cells(path, region, term_list(region.sort, 0, NULL));
    Held *node = find(path, path->heap, &region);
    if (node)
        return cut(path, node, region);
    region.fraction = region.fraction ? region.fraction : term_int(1);
    CellRequest request = {.region = region, .fault = fault, .serve = serve_take, .pieces = 1};
    return chunk_of_cells(path, region, serve_anywhere(path, &request));
}

static Term *serve_visit(Path *path, Held *node, CellRequest *request)
{
    Term *address = request->region.address;
    Chunk chunk = node->chunk;
    bool is_lent = chunk_is_lent(path, &chunk);
    Term *old = request->stored ? NULL : chunk_content(&chunk, address);
    bool changes = request->stored || request->update;
    if (is_lent)
        chunk = cut(path, node, request->region);
    else if (changes)
        path->heap = heap_without(path->heap, node);
    if (changes) {
        Term *content = request->stored ? request->stored : request->update(old, request->data);
        if (chunk.region.length == term_int(1))
            chunk.contents = term_list(chunk.region.sort, 1, &content);
        else
            contents_write(&chunk, term_sub(address, chunk.region.address), content);
    }
    if (is_lent)
        heap_add(path, chunk);
    else if (changes)
        path->heap = heap_with(path->heap, chunk);
    return old;
}

Term *cells_visit(Path *path, Region cell, Update update, const void *data, ProofFault fault)
{
    CellRequest request = {
        .region = cell, .fault = fault, .serve = serve_visit, .update = update, .data = data};
    return serve_anywhere(path, &request);
}

void cells_store(Path *path, Region cell, Term *content, ProofFault fault)
{
    serve_anywhere(path,
                   &(CellRequest){.region = cell, .fault = fault, .serve = serve_visit, .stored = content});
}

Term *cells_read_footprint(Path *path, Region cell, Span span)
{
    cell.fraction = NULL;
    Held *node = find(path, path->footprint, &cell);
    if (node)
        return chunk_content(&node->chunk, cell.address);

    Term *covered = some_chunk_covers(path->footprint, &cell);
    if (path->mode != MODE_PROBE) {
        Path reader = *path;
        reader.heap = path->footprint;
        const char *message = TEXT("`%s` reads a cell that this assertion may not hold", excerpt(span));
        oblige_quietly(&reader, covered,
                       (ProofFault){CODE_MEMORY, span, message, .missing = region_text(path->prover, &cell)});
    } else if (!path_proves(path, covered)) {
        *path->missed_load = true;
    }
    Term *content = NULL;
    while ((node = heap_next(path->footprint, node)))
        if (regions_are_alike(&node->chunk.region, &cell)) {
            Term *here = chunk_content(&node->chunk, cell.address);
            content = content ? term_ite(covers(&node->chunk, &cell), here, content) : here;
        }
    return content ? content : term_fresh("unknown", cell.sort);
}
