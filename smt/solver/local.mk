noinst_LIBRARIES += libsolver.a
libsolver_a_SOURCES = smt/solver.h \
	smt/solver/cases.c smt/solver/chain.c smt/solver/chain.h \
	smt/solver/cvc5.c smt/solver/encoder.c smt/solver/encoder.h \
	smt/solver/elimination.c smt/solver/elimination.h \
	smt/solver/engine.c smt/solver/engine.h smt/solver/facts.c \
	smt/solver/laws.h smt/solver/laws_arithmetic.c smt/solver/laws_forall.c \
	smt/solver/laws_logarithm.c smt/solver/laws_product.c smt/solver/laws_structure.c \
	smt/solver/laws_sum.c smt/solver/model.c smt/solver/model.h \
	smt/solver/nearby.c smt/solver/nearby.h smt/solver/nonlinear.c \
	smt/solver/parts.c smt/solver/parts.h smt/solver/prefix.c \
	smt/solver/prefix.h smt/solver/problem.c smt/solver/problem.h \
	smt/solver/readback.c smt/solver/readback.h smt/solver/reason.c \
	smt/solver/reason.h smt/solver/script.c smt/solver/script.h \
	smt/solver/search.c smt/solver/search.h smt/solver/shallow.c \
	smt/solver/shallow.h smt/solver/small_model.c \
	smt/solver/solver.c smt/solver/theory.c smt/solver/theory.h \
	smt/solver/spot_check.c smt/solver/spot_check.h smt/solver/tweak.c smt/solver/tweak.h

SOLVER_TEST_SUPPORT = tests/solver/claims.c tests/solver/claims.h tests/solver/notation.c tests/solver/notation.h
SOLVER_TEST_LIBS = libsolver.a libsmt.a $(TEST_LIBS) $(Z3_LIBS)

check_PROGRAMS += test_solver test_solver_soundness
TESTS += test_solver test_solver_soundness
test_solver_SOURCES = tests/solver/test_solver.c $(SOLVER_TEST_SUPPORT)
test_solver_LDADD = $(SOLVER_TEST_LIBS)
test_solver_soundness_SOURCES = tests/solver/test_soundness.c tests/solver/samples.c tests/solver/samples.h \
	$(SOLVER_TEST_SUPPORT)
test_solver_soundness_LDADD = $(SOLVER_TEST_LIBS)
