/* What a worker tells its parent, as bytes. No address is sent: a source travels as its index, and a
 * binding as its name and span. */
#ifndef PURSE_VERIFY_WIRE_H
#define PURSE_VERIFY_WIRE_H

#include "infer/infer.h"
#include "verify/evidence.h"

typedef enum {
    MESSAGE_FINDING,
    MESSAGE_SCRIPT,
    MESSAGE_SUMMARY,
    MESSAGE_REFUTATION,
    MESSAGE_AUDIT_COUNTS,
    MESSAGE_REPAIR,
    MESSAGE_GAUGE,
    MESSAGE_CLAUSES,
    MESSAGE_INFERENCE_FAILURE,
} MessageKind;

typedef struct {
    MessageKind kind;
    union {
        Finding finding;
        ObligationScript script;
        ProofSummary summary;
        Refutation refutation;
        AuditCounts audit_counts;
        const char *repair;
        Gauge gauge;
        InferredClauses clauses;
        InferenceFailure failure;
    };
} WireMessage;

/* In texts, bytes that are not UTF-8 become U+FFFD. */
GByteArray *message_encode(WireMessage message);

/* Spans point into the set of `source`, and all else into the arena. False if the bytes are no message. */
bool message_decode(Arena *arena, const Source *source, const void *bytes, size_t size, WireMessage *message);

/* Whether two bindings, each decoded or of a tree, stand for the same input. */
bool same_input(const Binding *one, const Binding *other);

#endif
