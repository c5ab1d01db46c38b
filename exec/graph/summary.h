/* Summaries of calls. Frames that hold no location run alike under any caller and with any heap, so their
 * expected cost and the distribution of their result are worked out once. Without this, a function that
 * calls itself twice has exponentially many stacks. */
#ifndef PURSE_EXEC_GRAPH_SUMMARY_H
#define PURSE_EXEC_GRAPH_SUMMARY_H

#include "exec/graph/graph.h"

typedef struct {
    size_t depth; /* the frames that it stands in for */
    Value cost;
    Value results; /* a distribution */
} Summary;

/* They live as long as the machine. No call of more than `most_states` states gets one. */
Summaries *summaries_new(Machine *machine, size_t most_states);

/* A summary of the top frames of a state's only thread; NULL unless they surely return, in finitely many
 * ways. */
const Summary *summary_of(Summaries *summaries, Value snapshot);

#endif
