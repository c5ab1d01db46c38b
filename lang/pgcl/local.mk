noinst_LIBRARIES += libpgcl.a
libpgcl_a_SOURCES = lang/pgcl/assignment.c lang/pgcl/assignment.h lang/pgcl/build.c lang/pgcl/build.h \
	lang/pgcl/claim.c lang/pgcl/claim.h lang/pgcl/expression.c lang/pgcl/expression.h lang/pgcl/pgcl.c \
	lang/pgcl/pgcl.h lang/pgcl/quantity.c lang/pgcl/quantity.h lang/pgcl/reader.c lang/pgcl/reader.h \
	lang/pgcl/scope.c lang/pgcl/scope.h lang/pgcl/statement.c lang/pgcl/statement.h lang/pgcl/syntax.h \
	lang/pgcl/words.c lang/pgcl/words.h
nodist_libpgcl_a_SOURCES = lang/pgcl/parser.c lang/pgcl/parser.h lang/pgcl/scanner.c
BUILT_SOURCES += lang/pgcl/parser.h
CLEANFILES += $(nodist_libpgcl_a_SOURCES)
EXTRA_DIST += lang/pgcl/parser.y lang/pgcl/scanner.l

lang/pgcl/parser.c: lang/pgcl/parser.y
	$(AM_V_GEN)$(MKDIR_P) lang/pgcl && $(BISON) -Wall -Wno-precedence --defines=lang/pgcl/parser.h -o $@ \
		$(srcdir)/lang/pgcl/parser.y
lang/pgcl/parser.h: lang/pgcl/parser.c
	@:
lang/pgcl/scanner.c: lang/pgcl/scanner.l
	$(AM_V_GEN)$(MKDIR_P) lang/pgcl && $(FLEX) -o $@ $(srcdir)/lang/pgcl/scanner.l
lang/pgcl/reader.$(OBJEXT) lang/pgcl/scanner.$(OBJEXT): lang/pgcl/parser.h

check_PROGRAMS += test_pgcl
TESTS += test_pgcl
test_pgcl_SOURCES = tests/pgcl/main.c tests/pgcl/reading.c tests/pgcl/reading.h tests/pgcl/test_claims.c \
	tests/pgcl/test_errors.c tests/pgcl/test_lowering.c
test_pgcl_LDADD = libpgcl.a liblang.a $(TEST_LIBS)
