noinst_LIBRARIES += libsolver.a
libsolver_a_SOURCES = \
	smt/solver.h \
	smt/solver/cases.c \
	smt/solver/containers.c smt/solver/containers.h \
	smt/solver/effort.h \
	smt/solver/elimination.c smt/solver/elimination.h \
	smt/solver/export/cvc5.c \
	smt/solver/export/reason.c smt/solver/export/reason.h \
	smt/solver/export/script.c smt/solver/export/script.h \
	smt/solver/facts.c \
	smt/solver/farkas_sum.c smt/solver/farkas_sum.h \
	smt/solver/laws/arithmetic.c \
	smt/solver/laws/clause.c smt/solver/laws/clause.h \
	smt/solver/laws/forall.c \
	smt/solver/laws/harmonic.c \
	smt/solver/laws/laws.h \
	smt/solver/laws/logarithm.c \
	smt/solver/laws/power.c \
	smt/solver/laws/prefix.c smt/solver/laws/prefix.h \
	smt/solver/laws/product.c \
	smt/solver/laws/structure.c \
	smt/solver/laws/sum.c \
	smt/solver/model/local_search.c smt/solver/model/local_search.h \
	smt/solver/model/model.c smt/solver/model/model.h \
	smt/solver/model/model_search.c smt/solver/model/model_search.h \
	smt/solver/model/readback.c smt/solver/model/readback.h \
	smt/solver/model/spot_check.c smt/solver/model/spot_check.h \
	smt/solver/problem.c smt/solver/problem.h \
	smt/solver/relevance.c smt/solver/relevance.h \
	smt/solver/search.c smt/solver/search.h \
	smt/solver/select/instances.h \
	smt/solver/select/select.c smt/solver/select/select.h \
	smt/solver/select/select_arithmetic.c \
	smt/solver/select/select_forall.c \
	smt/solver/select/select_logarithm.c \
	smt/solver/select/select_product.c \
	smt/solver/select/select_structure.c \
	smt/solver/select/select_sum.c \
	smt/solver/shallow.c smt/solver/shallow.h \
	smt/solver/shorthands.h \
	smt/solver/solver.c \
	smt/solver/term_parts.c smt/solver/term_parts.h \
	smt/solver/theory.c smt/solver/theory.h \
	smt/solver/z3/encoder.c smt/solver/z3/encoder.h \
	smt/solver/z3/engine.c smt/solver/z3/engine.h \
	smt/solver/z3/nonlinear.c

SOLVER_TEST_SUPPORT = tests/solver/claims.c tests/solver/claims.h tests/solver/notation.c tests/solver/notation.h
SOLVER_TEST_LIBS = libsolver.a libsmt.a $(TEST_LIBS) $(Z3_LIBS)

check_PROGRAMS += test_laws test_solver test_solver_soundness
TESTS += test_laws test_solver test_solver_soundness
test_laws_SOURCES = tests/solver/test_laws.c tests/solver/notation.c tests/solver/notation.h
test_laws_LDADD = $(SOLVER_TEST_LIBS)
test_solver_SOURCES = tests/solver/test_solver.c $(SOLVER_TEST_SUPPORT)
test_solver_LDADD = $(SOLVER_TEST_LIBS)
test_solver_soundness_SOURCES = tests/solver/test_soundness.c tests/solver/samples.c tests/solver/samples.h \
	$(SOLVER_TEST_SUPPORT)
test_solver_soundness_LDADD = $(SOLVER_TEST_LIBS)
