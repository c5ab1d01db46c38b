noinst_LIBRARIES += libvcgen.a
libvcgen_a_SOURCES = \
	vcgen/assertions/assertion.h \
	vcgen/assertions/cells.c vcgen/assertions/cells.h \
	vcgen/assertions/conjuncts.c \
	vcgen/assertions/exchange.c vcgen/assertions/exchange.h \
	vcgen/assertions/give_up.c \
	vcgen/assertions/holes.c vcgen/assertions/holes.h \
	vcgen/assertions/predicate.c vcgen/assertions/predicate.h \
	vcgen/assertions/receive.c \
	vcgen/explain/advice.c vcgen/explain/advice.h \
	vcgen/explain/finding.c vcgen/explain/finding.h \
	vcgen/explain/show.c vcgen/explain/show.h \
	vcgen/explain/trace.c vcgen/explain/trace.h \
	vcgen/need/ask.c vcgen/need/ask.h \
	vcgen/need/bound.c vcgen/need/bound.h \
	vcgen/need/certificate.c vcgen/need/certificate.h \
	vcgen/need/induction.c vcgen/need/induction.h \
	vcgen/need/need.c vcgen/need/need.h \
	vcgen/need/need_choice.c \
	vcgen/need/need_receive.c \
	vcgen/need/recurrence.c vcgen/need/recurrence.h \
	vcgen/proof.c vcgen/proof.h \
	vcgen/rules/apply.c vcgen/rules/apply.h \
	vcgen/rules/body.c vcgen/rules/body.h \
	vcgen/rules/call.c vcgen/rules/call.h \
	vcgen/rules/choice.c vcgen/rules/choice.h \
	vcgen/rules/choose_any.c \
	vcgen/rules/choose_uniform.c \
	vcgen/rules/choose_weighted.c \
	vcgen/rules/evaluate.c vcgen/rules/evaluate.h \
	vcgen/rules/fork.c \
	vcgen/rules/ghost.c \
	vcgen/rules/logic.c vcgen/rules/logic.h \
	vcgen/rules/loop.c \
	vcgen/rules/loop_cells.c vcgen/rules/loop_cells.h \
	vcgen/rules/measure.c vcgen/rules/measure.h \
	vcgen/rules/memory.c \
	vcgen/rules/operators.c vcgen/rules/operators.h \
	vcgen/rules/pattern.c vcgen/rules/pattern.h \
	vcgen/rules/rules.h \
	vcgen/rules/shared.c vcgen/rules/shared.h \
	vcgen/rules/termination.c vcgen/rules/termination.h \
	vcgen/rules/tick.c \
	vcgen/rules/triple.c vcgen/rules/triple.h \
	vcgen/state/closure.c vcgen/state/closure.h \
	vcgen/state/contents.c vcgen/state/contents.h \
	vcgen/state/env.c vcgen/state/env.h \
	vcgen/state/heap.c vcgen/state/heap.h \
	vcgen/state/heap_index.c \
	vcgen/state/heap_merge.c \
	vcgen/state/obligation.c vcgen/state/obligation.h \
	vcgen/state/path.c vcgen/state/path.h \
	vcgen/state/prover.c vcgen/state/prover.h \
	vcgen/state/renaming.c vcgen/state/renaming.h \
	vcgen/state/sorts.c vcgen/state/sorts.h \
	vcgen/state/step.c vcgen/state/step.h

check_PROGRAMS += test_vcgen
TESTS += test_vcgen
test_vcgen_SOURCES = tests/vcgen/test_vcgen.c
test_vcgen_LDADD = libvcgen.a libsolver.a libsmt.a liblang.a libpgcl.a liblang.a $(Z3_LIBS) $(TEST_LIBS)

check_PROGRAMS += test_halts
TESTS += test_halts
test_halts_SOURCES = tests/vcgen/test_halts.c
test_halts_LDADD = $(test_vcgen_LDADD)
