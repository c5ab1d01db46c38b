/* What workers find, as JSON. Spans and bindings travel as addresses, which a fork keeps. */
#ifndef PURSE_VERIFY_WIRE_H
#define PURSE_VERIFY_WIRE_H

#include "exec/refute.h"
#include "vcgen/proof.h"

#include <jansson.h>

/* An object with a "code" and a "span". Each of the next three is one. */
json_t *place_to_json(Code code, Span span);
Code place_code(const json_t *place);
Span place_span(const json_t *place);
bool same_place(const json_t *one, const json_t *other);

/* With "kind", "message", "inputs" and perhaps "notes", "advice" and "counterexample". */
json_t *finding_to_json(const Finding *finding);
FindingKind finding_kind(const json_t *finding);

/* With "inputs" and "refutation". */
json_t *refutation_to_json(const Refutation *refutation);

/* The "inputs" of a finding or a refutation. */
Inputs inputs_of(Arena *arena, const json_t *holder);

/* Whether no input has a value in one and another value in the other. */
bool inputs_agree(const json_t *one, const json_t *other);

#endif
