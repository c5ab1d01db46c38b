noinst_LIBRARIES += libvcgen.a
libvcgen_a_SOURCES = \
	vcgen/advice.c \
	vcgen/advice.h \
	vcgen/apply.c \
	vcgen/apply.h \
	vcgen/ask.c \
	vcgen/ask.h \
	vcgen/assertion.h \
	vcgen/bound.c \
	vcgen/bound.h \
	vcgen/cells.c \
	vcgen/cells.h \
	vcgen/chain.c \
	vcgen/chain.h \
	vcgen/closure.c \
	vcgen/closure.h \
	vcgen/conjuncts.c \
	vcgen/contents.c \
	vcgen/contents.h \
	vcgen/contract.c \
	vcgen/contract.h \
	vcgen/env.c \
	vcgen/env.h \
	vcgen/evaluate.c \
	vcgen/evaluate.h \
	vcgen/exchange.c \
	vcgen/exchange.h \
	vcgen/farkas.c \
	vcgen/farkas.h \
	vcgen/finding.c \
	vcgen/finding.h \
	vcgen/give_up.c \
	vcgen/heap.c \
	vcgen/heap.h \
	vcgen/heap_index.c \
	vcgen/heap_merge.c \
	vcgen/holes.c \
	vcgen/holes.h \
	vcgen/induction.c \
	vcgen/induction.h \
	vcgen/logic.c \
	vcgen/logic.h \
	vcgen/loop_cells.c \
	vcgen/loop_cells.h \
	vcgen/measure.c \
	vcgen/measure.h \
	vcgen/need.c \
	vcgen/need.h \
	vcgen/need_choice.c \
	vcgen/need_receive.c \
	vcgen/obligation.c \
	vcgen/obligation.h \
	vcgen/operators.c \
	vcgen/operators.h \
	vcgen/path.c \
	vcgen/path.h \
	vcgen/pattern.c \
	vcgen/pattern.h \
	vcgen/predicate.c \
	vcgen/predicate.h \
	vcgen/proof.c \
	vcgen/proof.h \
	vcgen/prover.c \
	vcgen/prover.h \
	vcgen/recurrence.c \
	vcgen/recurrence.h \
	vcgen/receive.c \
	vcgen/renaming.c \
	vcgen/renaming.h \
	vcgen/repair.c \
	vcgen/rule_choice.c \
	vcgen/rule_fork.c \
	vcgen/rule_ghost.c \
	vcgen/rule_loop.c \
	vcgen/rule_memory.c \
	vcgen/rule_shared.c \
	vcgen/rules.h \
	vcgen/shared.h \
	vcgen/show.c \
	vcgen/show.h \
	vcgen/sorts.c \
	vcgen/sorts.h \
	vcgen/state_graph.c \
	vcgen/state_graph.h \
	vcgen/step.c \
	vcgen/step.h \
	vcgen/strengthen.c \
	vcgen/strengthen.h \
	vcgen/template.c \
	vcgen/template.h \
	vcgen/termination.c \
	vcgen/termination.h \
	vcgen/trace.c \
	vcgen/trace.h \
	vcgen/vicinity.c \
	vcgen/vicinity.h \
	vcgen/triple.c \
	vcgen/triple.h

check_PROGRAMS += test_vcgen
TESTS += test_vcgen
test_vcgen_SOURCES = tests/vcgen/test_vcgen.c
test_vcgen_LDADD = libvcgen.a libsolver.a libsmt.a liblang.a libpgcl.a liblang.a $(Z3_LIBS) $(TEST_LIBS)

check_PROGRAMS += test_halts
TESTS += test_halts
test_halts_SOURCES = tests/vcgen/test_halts.c
test_halts_LDADD = $(test_vcgen_LDADD)
