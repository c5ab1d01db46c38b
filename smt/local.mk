noinst_LIBRARIES += libsmt.a
libsmt_a_SOURCES = \
	smt/binder.c smt/binder.h smt/bounds.c smt/bounds.h smt/compare.c smt/data.c smt/equal.c \
	smt/functions.c smt/given.c smt/integer.c smt/interval.c smt/interval.h smt/ite.c smt/list.c \
	smt/logic.c smt/polynomial.c smt/polynomial.h smt/product.c smt/range.c smt/rational.c \
	smt/rational.h smt/rewrite.c smt/sort.c smt/sort.h smt/store.c smt/store.h smt/sum.c smt/term.h \
	smt/text.c smt/traverse.c smt/traverse.h
