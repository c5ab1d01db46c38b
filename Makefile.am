AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) $(GLIB_CFLAGS) $(GMP_CFLAGS) $(MPFR_CFLAGS) $(Z3_CFLAGS) \
	$(JANSSON_CFLAGS) $(CUNIT_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wswitch-enum $(WERROR_CFLAGS) $(SANITIZER_CFLAGS)
BASE_LIBS = libbase.a $(MPFR_LIBS) $(GMP_LIBS) $(GLIB_LIBS) -lm
TEST_LIBS = libtestsupport.a $(BASE_LIBS) $(CUNIT_LIBS)

bin_PROGRAMS =
noinst_LIBRARIES =
check_LIBRARIES = libtestsupport.a
check_PROGRAMS =
EXTRA_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .clang-format .clang-tidy LICENSE scripts
TESTS =

libtestsupport_a_SOURCES = tests/support/suite.c tests/support/suite.h

include base/local.mk
include lang/local.mk
include lang/pgcl/local.mk
include smt/local.mk
include smt/solver/local.mk
include vcgen/local.mk
include exec/local.mk
include cli/local.mk

# Checks all hand-written C and all scripts, or those named, as in: make lint FILES='cli/*.c'
.PHONY: lint
lint: $(BUILT_SOURCES) config.h
	@cd $(srcdir) && LINT_FLAGS="-std=c11 -DHAVE_CONFIG_H -I. -I$(abs_builddir) $(filter-out -I$(srcdir),$(AM_CPPFLAGS))" \
		scripts/lint $(FILES)
