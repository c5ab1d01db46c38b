noinst_LIBRARIES += libsmt.a
libsmt_a_SOURCES = \
	smt/assuming.c \
	smt/binder.c smt/binder.h \
	smt/bounds.c smt/bounds.h \
	smt/compare.c \
	smt/data.c \
	smt/equal.c \
	smt/functions.c \
	smt/halt.c smt/halt.h \
	smt/integer.c \
	smt/interval.c smt/interval.h \
	smt/ite.c \
	smt/journal.c smt/journal.h \
	smt/list.c \
	smt/logic.c \
	smt/polynomial.c smt/polynomial.h \
	smt/product.c \
	smt/range.c \
	smt/rational.c smt/rational.h \
	smt/rewrite.c \
	smt/scratch.h \
	smt/sort.c smt/sort.h \
	smt/store.c smt/store.h \
	smt/sum/closed_form.c \
	smt/sum/guard.c \
	smt/sum/sum.c smt/sum/sum.h \
	smt/term.h \
	smt/text.c \
	smt/traverse.c smt/traverse.h

check_LIBRARIES += libformula.a
libformula_a_SOURCES = tests/smt/evaluate.c tests/smt/formula.c tests/smt/formula.h tests/smt/plain.c \
	tests/smt/plain.h

check_PROGRAMS += test_random_terms
TESTS += test_random_terms
test_random_terms_SOURCES = tests/smt/test_random.c
test_random_terms_LDADD = libformula.a libsmt.a $(TEST_LIBS)

check_PROGRAMS += test_terms
TESTS += test_terms
test_terms_SOURCES = tests/smt/common.c tests/smt/common.h tests/smt/test_numbers.c tests/smt/test_sizes.c \
	tests/smt/test_structures.c tests/smt/test_sums.c tests/smt/test_text.c
test_terms_LDADD = libsmt.a $(TEST_LIBS)
