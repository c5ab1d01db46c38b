/* Guesses at the facts of each site. Most are false. */
#ifndef PURSE_INFER_FACTS_CANDIDATES_H
#define PURSE_INFER_FACTS_CANDIDATES_H

#include "infer/sketch/sketch.h"

/* Sets the facts of each site, the simplest first. The sites must have their factors. */
void propose_facts(const Sketch *sketch);

#endif
