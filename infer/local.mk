noinst_LIBRARIES += libinfer.a
libinfer_a_SOURCES = \
	infer/branch_region.c infer/branch_region.h \
	infer/farkas.c infer/farkas.h \
	infer/infer.c infer/infer.h \
	infer/markov.c infer/markov.h \
	infer/repair.c infer/repair.h \
	infer/state_graph.c infer/state_graph.h \
	infer/strengthen.c infer/strengthen.h \
	infer/template.c infer/template.h

check_PROGRAMS += test_infer
TESTS += test_infer
test_infer_SOURCES = tests/infer/test_infer.c
test_infer_LDADD = libinfer.a $(test_vcgen_LDADD)
