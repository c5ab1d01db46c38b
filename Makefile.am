AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) $(GLIB_CFLAGS) $(GMP_CFLAGS) $(MPFR_CFLAGS) $(Z3_CFLAGS) \
	$(JANSSON_CFLAGS) $(patsubst -I%,-isystem %,$(CLP_CFLAGS)) $(CUNIT_CFLAGS)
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
EXTRA_DIST = .ci .clang-format .clang-tidy LICENSE README.md benchmarks bootstrap docs editors scripts \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format \
	tests/check-docs tests/check-programs tests/checkers.sh tests/derive-twins tests/faults.jq tests/programs
# The long ones start first.
TESTS = tests/check-programs tests/check-docs

libtestsupport_a_SOURCES = tests/support/suite.c tests/support/suite.h

include base/local.mk
include lang/local.mk
include lang/pgcl/local.mk
include smt/local.mk
include smt/solver/local.mk
include vcgen/local.mk
include infer/local.mk
include exec/local.mk
include verify/local.mk
include cli/local.mk
include tests/examiner/local.mk

TESTS += tests/checkers.sh
TEST_PATHS = PURSE='$(abs_builddir)/purse$(EXEEXT)' SOURCE='$(abs_srcdir)'
AM_TESTS_ENVIRONMENT = export $(TEST_PATHS);

# `make check` uses every processor unless it is given -j, and prints the logs of the tests that fail.
AM_MAKEFLAGS = $(if $(filter check,$(MAKECMDGOALS)),$(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc)) VERBOSE=1)

# What is installed beside the program.

dist_man_MANS = docs/purse.1

completiondir = $(datadir)/bash-completion/completions
vimdir = $(datadir)/vim/vimfiles

# Pairs of a file and its place. The manual and the examples are whatever their folders hold.
files_under = $(patsubst $(srcdir)/$(1)%,%,$(shell find '$(srcdir)/$(1)' -type f $(2)))
placed = $(foreach file,$(call files_under,$(1),$(3)),'$(1)$(file)' '$(DESTDIR)$(2)/$(file)')
PLACES = scripts/completion.bash '$(DESTDIR)$(completiondir)/purse' \
	README.md '$(DESTDIR)$(docdir)/README.md' \
	$(call placed,docs/,$(docdir)/docs,! -name '*.1') \
	$(call placed,benchmarks/,$(docdir)/benchmarks) \
	$(call placed,editors/vim/,$(vimdir)) \
	$(call placed,editors/vscode/,$(pkgdatadir)/vscode)

install-data-local:
	@set -e -- $(PLACES); while test $$# -gt 0; do \
		$(MKDIR_P) "$${2%/*}"; $(INSTALL_DATA) "$(srcdir)/$$1" "$$2"; shift 2; done

uninstall-local:
	@set -e -- $(PLACES); while test $$# -gt 0; do rm -f "$$2"; shift 2; done

# `all` does its work in a second make, which would build the same files as the first does for another goal.
# So in a call such as `make -j all test_cli`, the goals take turns.
$(if $(and $(filter all,$(MAKECMDGOALS)),$(filter-out all,$(MAKECMDGOALS))),.NOTPARALLEL):

.PHONY: audit bench check-docs check-programs cross-check lint ratios

# As in: make bench BENCH_FLAGS='--repeat 5 --plot cactus.svg'
bench: all
	./purse bench $(BENCH_FLAGS) $(srcdir)/benchmarks

# As in: make ratios PGCL=/a/folder/of/pgcl/files
ratios: all
	@$(srcdir)/scripts/ratios ./purse $(srcdir)/benchmarks $(PGCL)

cross-check: all
	@$(srcdir)/scripts/cross-check ./purse $(srcdir)/benchmarks

# The program tests alone, or those named, as in: make check-programs FILES=benchmarks/paper
check-programs: all
	@cd $(srcdir) && $(TEST_PATHS) tests/check-programs $(FILES)

check-docs: all
	@$(TEST_PATHS) $(srcdir)/tests/check-docs

# Every true program under the long audit.
audit: all
	@cd $(srcdir) && grep -rlZ --include='*.phl' --include='*.pgcl' '// expect: verified' tests/programs benchmarks | \
		AUDIT=long $(TEST_PATHS) xargs -0 tests/check-programs

# All hand-written C and all scripts, or those named, as in: make lint FILES='cli/*.c'
lint: $(BUILT_SOURCES) config.h
	@cd $(srcdir) && \
		LINT_FLAGS="-std=c11 -DHAVE_CONFIG_H -I. -I$(abs_builddir) $(filter-out -I$(srcdir),$(AM_CPPFLAGS))" \
		scripts/lint $(FILES)
