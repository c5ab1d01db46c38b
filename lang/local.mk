noinst_LIBRARIES += liblang.a
liblang_a_SOURCES = lang/additions.c lang/additions.h lang/ast.h lang/completion.c lang/completion.h lang/datum.h lang/diagnostic.c lang/diagnostic.h lang/number.c \
	lang/number.h lang/operators.c lang/operators.h lang/prices.c lang/prices.h lang/program.c \
	lang/program.h lang/source.c lang/source.h lang/spelling.c lang/spelling.h lang/type.c lang/type.h \
	lang/uses.c lang/uses.h \
	lang/walk.c lang/walk.h lang/syntax/indentation.c lang/syntax/parse.c lang/syntax/parse.h \
	lang/syntax/syntax.h lang/syntax/syntax_error.c lang/syntax/tokens.c lang/syntax/tokens.h \
	lang/check/checker.c lang/check/checker.h lang/check/constants.c lang/check/coverage.c \
	lang/check/declare.c lang/check/declare.h lang/check/fractions.c lang/check/ghosts.c \
	lang/check/groups.c lang/check/groups.h lang/check/lengths.c lang/check/nodes.c lang/check/passes.h \
	lang/check/open_preconditions.c \
	lang/check/reach.c lang/check/placement_assertions.c lang/check/placement_terms.c lang/check/placement.c \
	lang/check/placement.h lang/check/resolve.c lang/check/resolve.h lang/check/resolve_call.c \
	lang/check/resolve_contract.c lang/check/resolve_operator.c lang/check/resolve_pattern.c \
	lang/check/resolver.h lang/check/scope.c lang/check/types.c lang/check/types.h lang/check/variants.c \
	lang/typing/assertions.c lang/typing/expressions.c lang/typing/flows.c lang/typing/functions.c \
	lang/typing/infer.c lang/typing/infer.h lang/typing/inference.h lang/typing/mismatch.c lang/typing/open_types.c \
	lang/typing/operations.c lang/typing/rules.c lang/typing/schemes.c lang/typing/shapes.c lang/typing/sums.c
nodist_liblang_a_SOURCES = lang/prelude.gen.h lang/syntax/lexer.gen.c lang/syntax/parser.gen.c lang/syntax/parser.gen.h
BUILT_SOURCES += lang/prelude.gen.h lang/syntax/parser.gen.h
CLEANFILES += $(nodist_liblang_a_SOURCES)
EXTRA_DIST += lang/prelude.phl lang/syntax/lexer.l lang/syntax/parser.y

lang/syntax/parser.gen.c: lang/syntax/parser.y
	$(AM_V_GEN)$(MKDIR_P) lang/syntax && $(BISON) -Wall -Wno-precedence --defines=lang/syntax/parser.gen.h -o $@ \
		$(srcdir)/lang/syntax/parser.y
lang/syntax/parser.gen.h: lang/syntax/parser.gen.c
	@:
lang/syntax/lexer.gen.c: lang/syntax/lexer.l
	$(AM_V_GEN)$(MKDIR_P) lang/syntax && $(FLEX) -o $@ $(srcdir)/lang/syntax/lexer.l
lang/prelude.gen.h: lang/prelude.phl
	$(AM_V_GEN)$(MKDIR_P) lang && od -An -v -tu1 $(srcdir)/lang/prelude.phl | sed 's/[0-9][0-9]*/&,/g' > $@

lang/program.$(OBJEXT): lang/prelude.gen.h
lang/syntax/lexer.gen.$(OBJEXT) lang/syntax/parse.$(OBJEXT) lang/syntax/syntax_error.$(OBJEXT) \
	lang/syntax/tokens.$(OBJEXT): lang/syntax/parser.gen.h

check_PROGRAMS += test_lang
TESTS += test_lang
test_lang_SOURCES = tests/lang/cases.c tests/lang/cases.h tests/lang/main.c tests/lang/test_additions.c \
	tests/lang/test_completion.c tests/lang/test_files.c \
	tests/lang/test_limits.c tests/lang/test_names.c tests/lang/test_placement.c tests/lang/test_syntax.c \
	tests/lang/test_tree.c tests/lang/test_types.c tests/lang/validate.c tests/lang/validate.h \
	tests/lang/validate_types.c
test_lang_LDADD = liblang.a libpgcl.a liblang.a $(TEST_LIBS)
EXTRA_DIST += tests/lang/tour.phl

# `make fuzz` builds the front ends anew with clang and libFuzzer, in fuzz/, and feeds them mutations of every
# program in the source tree. An input that breaks one is left in fuzz/.
FUZZ_CC = clang
FUZZ_SECONDS = 600
FUZZ_OPTIONS = -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_FILES = $(libbase_a_SOURCES) $(liblang_a_SOURCES) $(nodist_liblang_a_SOURCES) $(libpgcl_a_SOURCES) \
	$(nodist_libpgcl_a_SOURCES) tests/lang/validate.c tests/lang/validate_types.c tests/fuzz/front_end.c
FUZZ_PARTS = $(patsubst %.c,fuzz/%.o,$(filter %.c,$(FUZZ_FILES)))
EXTRA_DIST += tests/fuzz/front_end.c tests/fuzz/tokens.dict

fuzz/%.o: %.c $(filter %.h,$(FUZZ_FILES))
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(FUZZ_CC) -std=c11 -I. $(AM_CPPFLAGS) $(FUZZ_OPTIONS) -fsanitize=fuzzer-no-link \
		-c -o $@ $<
fuzz/front_end: $(FUZZ_PARTS)
	$(AM_V_GEN)$(FUZZ_CC) $(FUZZ_OPTIONS) -fsanitize=fuzzer -o $@ $(FUZZ_PARTS) $(GMP_LIBS) $(GLIB_LIBS) -lm

.PHONY: fuzz clean-fuzz
fuzz: fuzz/front_end
	rm -rf fuzz/seeds && $(MKDIR_P) fuzz/seeds fuzz/corpus
	find $(wildcard $(srcdir)/tests $(srcdir)/benchmarks) \( -name '*.phl' -o -name '*.pgcl' \) \
		-exec cp --backup=numbered -t fuzz/seeds {} +
	G_SLICE=always-malloc fuzz/front_end -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
		-dict=$(srcdir)/tests/fuzz/tokens.dict -artifact_prefix=fuzz/ fuzz/corpus fuzz/seeds

clean-local: clean-fuzz
clean-fuzz:
	rm -rf fuzz
