noinst_LIBRARIES += libexec.a
libexec_a_SOURCES = \
	exec/audit.c exec/audit.h \
	exec/budget.c exec/budget.h \
	exec/claim.c exec/claim.h \
	exec/expectation.c exec/expectation.h \
	exec/gauge.c exec/gauge.h \
	exec/graph/frontier.c exec/graph/frontier.h \
	exec/graph/graph.c exec/graph/graph.h \
	exec/graph/row.c exec/graph/row.h \
	exec/graph/solve.c exec/graph/solve.h \
	exec/graph/summary.c exec/graph/summary.h \
	exec/graph/trace.c exec/graph/trace.h \
	exec/machine/code.h \
	exec/machine/compile.c \
	exec/machine/effect.c exec/machine/effect.h \
	exec/machine/emit.c exec/machine/emit.h \
	exec/machine/live.c exec/machine/live.h \
	exec/machine/machine.c exec/machine/machine.h \
	exec/machine/snapshot.c exec/machine/snapshot.h \
	exec/operators.h \
	exec/refute.c exec/refute.h \
	exec/search/data.c exec/search/data.h \
	exec/search/candidate.c exec/search/candidate.h \
	exec/search/generate.c exec/search/generate.h \
	exec/search/satisfy.c exec/search/satisfy.h \
	exec/search/stub.c exec/search/stub.h \
	exec/search/trial.c exec/search/trial.h \
	exec/search/stub_check.c exec/search/stub_check.h \
	exec/search/writer.c exec/search/writer.h \
	exec/simulation.c exec/simulation.h \
	exec/spec/assertion.c exec/spec/assertion.h \
	exec/spec/operation.c exec/spec/operation.h \
	exec/spec/term.c exec/spec/term.h \
	exec/value/distribution.c exec/value/distribution.h \
	exec/value/exact.c exec/value/exact.h \
	exec/value/heap.c exec/value/heap.h \
	exec/value/interval.c exec/value/interval.h \
	exec/value/list.c exec/value/list.h \
	exec/value/pure.c exec/value/pure.h \
	exec/value/text.c exec/value/text.h \
	exec/value/typing.c exec/value/typing.h \
	exec/value/value.c exec/value/value.h

check_LIBRARIES += libexectest.a
libexectest_a_SOURCES = tests/exec/support.c tests/exec/support.h
EXEC_TEST_LIBS = libexectest.a libexec.a liblang.a libpgcl.a liblang.a $(TEST_LIBS)

EXEC_TESTS = test_audit test_execution test_specification test_refutation
check_PROGRAMS += $(EXEC_TESTS)
TESTS += $(EXEC_TESTS) tests/exec/run.sh
EXTRA_DIST += tests/exec/run.sh
test_audit_SOURCES = tests/exec/test_audit.c
test_audit_LDADD = $(EXEC_TEST_LIBS)
test_execution_SOURCES = tests/exec/test_execution.c
test_execution_LDADD = $(EXEC_TEST_LIBS)
test_specification_SOURCES = tests/exec/test_specification.c
test_specification_LDADD = $(EXEC_TEST_LIBS)
test_refutation_SOURCES = tests/exec/test_refutation.c
test_refutation_LDADD = $(EXEC_TEST_LIBS)
