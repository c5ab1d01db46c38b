noinst_LIBRARIES += libinfer.a
libinfer_a_SOURCES = \
	infer/branch_region.c infer/branch_region.h \
	infer/groups.c infer/groups.h \
	infer/infer.c infer/infer.h \
	infer/logic_facts.c infer/logic_facts.h \
	infer/markov.c infer/markov.h \
	infer/repair.c infer/repair.h \
	infer/round_bound.c infer/round_bound.h \
	infer/state_graph.c infer/state_graph.h \
	infer/strengthen.c infer/strengthen.h \
	infer/trial_proof.c infer/trial_proof.h \
	infer/wording.c infer/wording.h \
	infer/exact/demands.c infer/exact/demands.h \
	infer/exact/farkas.c infer/exact/farkas.h \
	infer/exact/template.c infer/exact/template.h \
	infer/facts/candidates.c infer/facts/candidates.h \
	infer/facts/houdini.c infer/facts/houdini.h \
	infer/fit/cuts.c infer/fit/cuts.h \
	infer/fit/fit.c infer/fit/fit.h \
	infer/fit/linear_program.c infer/fit/linear_program.h \
	infer/fit/need_row.c infer/fit/need_row.h \
	infer/fit/tidy.c \
	infer/sample/calculator.c infer/sample/calculator.h \
	infer/sample/sampler.c infer/sample/sampler.h \
	infer/sample/values.c \
	infer/shapes/basis.c infer/shapes/basis.h \
	infer/shapes/cases.c \
	infer/shapes/factor.c infer/shapes/factor.h \
	infer/shapes/progress.c \
	infer/shapes/propagate.c \
	infer/shapes/suggest.c infer/shapes/suggest.h \
	infer/sketch/cell_usage.c infer/sketch/cell_usage.h \
	infer/sketch/round.c infer/sketch/round.h \
	infer/sketch/site.c infer/sketch/site.h \
	infer/sketch/sketch.c infer/sketch/sketch.h \
	infer/sketch/step_graph.c infer/sketch/step_graph.h \
	infer/sketch/terms.c infer/sketch/terms.h \
	infer/sketch/translation.c infer/sketch/translation.h \
	infer/sketch/variables.c infer/sketch/variables.h

check_PROGRAMS += test_infer
TESTS += test_infer
test_infer_SOURCES = tests/infer/test_infer.c
test_infer_LDADD = libinfer.a $(test_vcgen_LDADD) $(CLP_LIBS)
