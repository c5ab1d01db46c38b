/* The laws of `forall`. */
#include "smt/solver/laws/clause.h"

static Term *holds_at(Term *forall, Term *index)
{
    Term *is_in_range =
        term_in_range(checked_int(index), operand_of(forall, TERM_FORALL, 0), forall->operands[1]);
    return is_in_range->kind == TERM_FALSE ? term_bool(true)
                                           : term_implies(is_in_range, term_instantiate(forall, index));
}

/* forall(i in m..n, p i)  ==>  (m <= k < n  ==>  p k) */
Law *law_forall_instance(Term *forall, Term *k)
{
    return implication(forall, holds_at(forall, k));
}

static GHashTable *foralls_by_witness;

Term *witness_of(Term *forall)
{
    static GHashTable *witnesses;
    if (!g_hash_table_contains(lasting_table(&witnesses), forall)) {
        Term *witness = term_fresh("witness", sort_int());
        table_put(witnesses, forall, witness);
        table_put(lasting_table(&foralls_by_witness), witness, forall);
    }
    return g_hash_table_lookup(witnesses, forall);
}

Term *forall_of_witness(Term *term)
{
    return g_hash_table_lookup(lasting_table(&foralls_by_witness), term);
}

/* (m <= w < n  ==>  p w)  ==>  forall(i in m..n, p i)
 *
 * This is Skolemisation, and the one law that is not true for all values. The witness w is a new constant
 * that belongs to this `forall` alone, so it can be given an index at which p fails, if there is one. */
Law *law_forall_witness(Term *forall)
{
    return implication(holds_at(forall, witness_of(forall)), forall);
}
