noinst_LIBRARIES += libcli.a
libcli_a_SOURCES = \
	cli/bench/bench.c \
	cli/bench/expectation.c cli/bench/expectation.h \
	cli/bench/plot.c cli/bench/plot.h \
	cli/bench/results.c cli/bench/results.h \
	cli/bench/suite.c cli/bench/suite.h \
	cli/bench/tables.c cli/bench/tables.h \
	cli/bench/verdict_table.c cli/bench/verdict_table.h \
	cli/check/attempt.c cli/check/attempt.h \
	cli/check/evidence.c cli/check/evidence.h \
	cli/check/file.c cli/check/file.h \
	cli/check/jobs.c cli/check/jobs.h \
	cli/check/limits.c cli/check/limits.h \
	cli/check/remarks.c cli/check/remarks.h \
	cli/check/schedule.c cli/check/schedule.h \
	cli/check/settings.c cli/check/settings.h \
	cli/check/uses.c cli/check/uses.h \
	cli/check/verdict.c cli/check/verdict.h \
	cli/check/wire.c cli/check/wire.h \
	cli/check/worker.c cli/check/worker.h \
	cli/commands.h \
	cli/costs.c cli/costs.h \
	cli/inherited.c cli/inherited.h \
	cli/json.c cli/json.h \
	cli/located.c cli/located.h \
	cli/options.c cli/options.h \
	cli/paths.c cli/paths.h \
	cli/report.h cli/report_json.c cli/report_text.c \
	cli/run.c cli/run.h cli/run_contract.c cli/run_histogram.c cli/run_json.c cli/run_report.h cli/run_text.c \
	cli/grid.c cli/grid.h \
	cli/terminal.c cli/terminal.h \
	cli/vc.c \
	cli/verify.c

CLI_LIBS = libcli.a libexec.a libvcgen.a libsolver.a libsmt.a liblang.a libpgcl.a liblang.a libbase.a

bin_PROGRAMS += purse
purse_SOURCES = cli/main.c
purse_LDADD = $(CLI_LIBS) $(Z3_LIBS) $(JANSSON_LIBS) $(BASE_LIBS)
purse_DEPENDENCIES = $(CLI_LIBS)
# Symbols are bound once, at the start, and not again in each worker.
purse_LDFLAGS = -Wl,-z,now

check_PROGRAMS += test_cli
test_cli_SOURCES = tests/cli/test_cli.c
test_cli_LDADD = libcli.a liblang.a $(JANSSON_LIBS) $(TEST_LIBS)

# A purse with faults on cue, for tests/cli/audit.sh.
check_PROGRAMS += credulous
credulous_SOURCES = cli/main.c tests/cli/credulous.c
credulous_LDADD = $(purse_LDADD)
credulous_DEPENDENCIES = $(CLI_LIBS)
credulous_LDFLAGS = $(purse_LDFLAGS) -Wl,--wrap=prove_item,--wrap=audit_item_with

CLI_TESTS = tests/cli/audit.sh tests/cli/bench.sh tests/cli/cvc5.sh tests/cli/editors.sh tests/cli/machine.sh \
	tests/cli/encodings.sh tests/cli/limits.sh tests/cli/options.sh \
	tests/cli/vc.sh tests/cli/verify.sh
TESTS += test_cli $(CLI_TESTS)
EXTRA_DIST += $(CLI_TESTS) tests/cli/harness.bash
