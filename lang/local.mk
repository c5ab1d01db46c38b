noinst_LIBRARIES += liblang.a
liblang_a_SOURCES = lang/ast.h lang/datum.h lang/diagnostic.c lang/diagnostic.h lang/number.c \
	lang/number.h lang/operators.c lang/operators.h lang/prices.c lang/prices.h lang/program.c \
	lang/program.h lang/source.c lang/source.h lang/spelling.c lang/spelling.h lang/type.c lang/type.h \
	lang/walk.c lang/walk.h lang/syntax/indentation.c lang/syntax/parse.c lang/syntax/parse.h \
	lang/syntax/syntax.h lang/syntax/syntax_error.c lang/syntax/tokens.c lang/syntax/tokens.h \
	lang/check/checker.c lang/check/checker.h lang/check/constants.c lang/check/coverage.c \
	lang/check/declare.c lang/check/declare.h lang/check/fractions.c lang/check/ghosts.c \
	lang/check/groups.c lang/check/groups.h lang/check/lengths.c lang/check/nodes.c lang/check/passes.h \
	lang/check/reach.c lang/check/realm_assertions.c lang/check/realm_terms.c lang/check/realms.c \
	lang/check/realms.h lang/check/resolve.c lang/check/resolve.h lang/check/resolve_call.c \
	lang/check/resolve_contract.c lang/check/resolve_operator.c lang/check/resolve_pattern.c \
	lang/check/resolver.h lang/check/scope.c lang/check/types.c lang/check/types.h lang/check/variants.c \
	lang/infer/assertions.c lang/infer/expressions.c lang/infer/flows.c lang/infer/functions.c \
	lang/infer/infer.c lang/infer/infer.h lang/infer/inference.h lang/infer/mismatch.c \
	lang/infer/operations.c lang/infer/rules.c lang/infer/schemes.c lang/infer/shapes.c lang/infer/sums.c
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
