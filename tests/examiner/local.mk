check_PROGRAMS += examiner
TESTS += examiner
examiner_SOURCES = \
	tests/examiner/annotated.c tests/examiner/annotated.h \
	tests/examiner/conjecture.h tests/examiner/conjecture_hidden.c tests/examiner/conjecture_lemma.c \
	tests/examiner/conjecture_pgcl.c \
	tests/examiner/cost.c tests/examiner/cost.h \
	tests/examiner/data.c tests/examiner/data.h \
	tests/examiner/dice.c tests/examiner/dice.h \
	tests/examiner/examine.c tests/examiner/examine.h \
	tests/examiner/fragment.c tests/examiner/fragment.h \
	tests/examiner/grammar.c tests/examiner/grammar.h \
	tests/examiner/judge.c tests/examiner/judge.h \
	tests/examiner/loop_free.c tests/examiner/loop_free.h \
	tests/examiner/main.c \
	tests/examiner/mutation.c tests/examiner/mutation.h \
	tests/examiner/pgcl_oracle.c tests/examiner/pgcl_oracle.h \
	tests/examiner/pgcl_reader.c tests/examiner/pgcl_reader.h \
	tests/examiner/record.h tests/examiner/sample.h \
	tests/examiner/shrink.c tests/examiner/shrink.h \
	tests/examiner/stripped.c tests/examiner/stripped.h \
	tests/examiner/tally.c tests/examiner/tally.h
examiner_LDADD = $(VERIFY_LIBS) $(Z3_LIBS) $(BASE_LIBS)
examiner_DEPENDENCIES = $(VERIFY_LIBS)
EXTRA_DIST += tests/examiner/fragments tests/examiner/lemma.grammar tests/examiner/loop_free.grammar \
	tests/examiner/pgcl.grammar

# Automake has a PROGRAMS of its own, so only one from the command line counts.
EXAMINED = $(if $(findstring command,$(origin PROGRAMS)),$(PROGRAMS),10000)
SEED = 1

.PHONY: built-sources examine
built-sources: $(BUILT_SOURCES)
examine: built-sources
	$(MAKE) $(AM_MAKEFLAGS) examiner$(EXEEXT)
	srcdir=$(srcdir) ./examiner --programs $(EXAMINED) --seed $(SEED)

EXTRA_DIST += tests/examiner/break-rules tests/examiner/broken_rules.txt
TESTS += tests/examiner/break-rules

# All of them, or those whose names match, as in: make break-rules RULES=loop
.PHONY: break-rules
break-rules: export BREAK_COMPILE = $(COMPILE)
break-rules: export BREAK_LINK = $(CCLD) $(AM_CFLAGS) $(CFLAGS) $(AM_LDFLAGS) $(LDFLAGS)
break-rules: export BREAK_OBJECTS = $(examiner_OBJECTS) $(examiner_LDADD) $(LIBS)
break-rules: built-sources
	@$(MAKE) $(AM_MAKEFLAGS) examiner$(EXEEXT)
	@$(srcdir)/tests/examiner/break-rules '$(RULES)'
