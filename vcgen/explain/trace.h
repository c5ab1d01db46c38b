/* The trace of a failed bound: what each step needs, in the state of a model. */
#ifndef PURSE_VCGEN_EXPLAIN_TRACE_H
#define PURSE_VCGEN_EXPLAIN_TRACE_H

#include "vcgen/need/need.h"

/* Of TraceRow. There is at least one, and their needs add up to the value of `need`. */
GArray *trace_of(const Prover *prover, Model *model, Need *need, Span claim_span);

#endif
