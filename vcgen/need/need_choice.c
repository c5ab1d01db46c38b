/* wp-choose-uniform and wp-choose-weighted:  a choice  needs  E[K(v)] = the sum of chance(v) * K(v) */
#include "vcgen/need/need.h"

enum {
    ALWAYS_LISTED = 16, /* a range of so few outcomes is listed, not summed */
    MOST_LISTED = 256,  /* likewise where later symbols would keep its sum from closing */
    MOST_HINT_COPIES = 64,
    MOST_HINT_COPIES_IF_KEEPING_ALL = 4096,
};

/* It may, if it mentions the outcome or any symbol that was made later. */
static bool depends_on(const Choice *choice, Term *term)
{
    return term->age >= choice->variable->age;
}

static void list_range(struct Need *need, const Choice *choice, size_t count)
{
    ChoiceOutcome *outcomes = NEW_ARRAY(ChoiceOutcome, count);
    for (size_t i = 0; i < count; i++) {
        Term *value = term_add(choice->from, term_int((long)i));
        Term *weight =
            choice->weight ? term_substitute(choice->weight, 1, &choice->variable, &value) : term_int(1);
        outcomes[i] = (ChoiceOutcome){value, term_divide(weight, choice->total)};
    }
    need->listed = outcomes;
    need->outcome_count = count;
}

/* Whether the hints are to be copied for each outcome. Past a limit they are dropped. */
static bool keeps_hints(Pass *pass, struct Need *need, const Choice *choice, size_t copies)
{
    if (!depends_on(choice, need->hints))
        return false;
    need->hint_copies *= copies;
    if (need->hint_copies <= (pass->keeps_all ? MOST_HINT_COPIES_IF_KEEPING_ALL : MOST_HINT_COPIES))
        return true;
    pass->has_dropped = true;
    need->hints = term_bool(true);
    need->hint_copies = 1;
    return false;
}

/* A callee may answer differently after each outcome, so each gets its own copies of the symbols made after
 * the choice. The first keeps the originals. */
static Renaming *view_from_outcome(const Choice *choice, Term *value, bool is_first)
{
    return renaming_of(choice->variable, value, is_first ? 0 : choice->variable->age);
}

/* K(v0) + the sum of chance * (K(v) - K(v0)): what all outcomes share is never multiplied by a chance. */
static void average_listed(Pass *pass, struct Need *need, const Choice *choice)
{
    size_t count = need->outcome_count;
    bool has_hints = keeps_hints(pass, need, choice, count);
    Term **summands = NEW_ARRAY(Term *, count), **hints = NEW_ARRAY(Term *, count);
    need->outcomes = NEW_ARRAY(Renaming *, count);
    for (size_t i = 0; i < count; i++) {
        const ChoiceOutcome *outcome = &need->listed[i];
        need->outcomes[i] = view_from_outcome(choice, outcome->value, i == 0);
        summands[i] = renamed(need->outcomes[i], need->amount);
        if (i > 0)
            summands[i] = term_mul(outcome->chance, term_sub(summands[i], summands[0]));
        if (has_hints)
            hints[i] = term_implies(term_less(term_int(0), outcome->chance),
                                    renamed(need->outcomes[i], need->hints));
    }
    need->amount = term_add_all(count, summands);
    if (has_hints)
        need->hints = term_all(count, hints);
}

static Term *varying_summands(const Choice *choice, Term *amount)
{
    if (amount->kind != TERM_POLYNOMIAL)
        return depends_on(choice, amount) ? amount : term_int(0);
    Term **summands = NEW_ARRAY(Term *, amount->count);
    for (size_t i = 0; i < amount->count; i++)
        summands[i] =
            term_mul(term_number(amount->coefficients[i]), varying_summands(choice, amount->operands[i]));
    return term_add_all(amount->count, summands);
}

/* Under the sum, each symbol made after the choice becomes a function of the index. */
static void average_range(Pass *pass, struct Need *need, const Choice *choice)
{
    Term *index = choice->variable;
    need->renaming = renaming_of(index, index, index->age);
    need->renaming->index = index;
    Term *varying = varying_summands(choice, need->amount);
    Term *item = renamed(need->renaming, varying);
    Term *sum =
        term_sum(index, choice->from, choice->to, choice->weight ? term_mul(choice->weight, item) : item);
    Term *mean = term_divide(term_assuming(sum, term_less(choice->from, choice->to)), choice->total);
    need->amount = term_add(term_sub(need->amount, varying), mean);
    if (keeps_hints(pass, need, choice, MOST_HINT_COPIES + 1))
        need->hints = term_forall(index, choice->from, choice->to, renamed(need->renaming, need->hints));
}

Need *need_of_choice(Pass *pass, Step *step, Need *rest)
{
    const Choice *choice = step->choice;
    struct Need need = need_before(step, rest);
    if (!depends_on(choice, rest->amount) && !depends_on(choice, rest->hints))
        return KEEP(need);
    need.listed = choice->outcomes;
    need.outcome_count = choice->count;
    size_t count = 0, most = rest->amount->age > choice->variable->age ? MOST_LISTED : ALWAYS_LISTED;
    if (choice->count == 0 && is_small_count(term_sub(choice->to, choice->from), most, &count) && count > 0)
        list_range(&need, choice, count);
    if (need.listed)
        average_listed(pass, &need, choice);
    else
        average_range(pass, &need, choice);
    return KEEP(need);
}

static void collect_open_sums(Term *term, GHashTable *visited, GPtrArray *sums)
{
    if (!g_hash_table_add(visited, (void *)term))
        return;
    if (term->kind == TERM_SUM)
        g_ptr_array_add(sums, (void *)term);
    for (size_t i = 0; i < term->count; i++)
        collect_open_sums(term->operands[i], visited, sums);
}

bool need_has_open_sum(Need *need)
{
    if (!need->step || need->step->kind != STEP_CHOICE || !need->renaming)
        return false;
    g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) sums = g_ptr_array_new();
    collect_open_sums(need->next->amount, visited, sums);
    guint older = sums->len;
    collect_open_sums(need->amount, visited, sums);
    return sums->len > older;
}
