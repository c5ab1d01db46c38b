noinst_LIBRARIES += libcli.a
libcli_a_SOURCES = \
	cli/bench/bench.c \
	cli/bench/expectation.c cli/bench/expectation.h \
	cli/bench/plot.c cli/bench/plot.h \
	cli/bench/results.c cli/bench/results.h \
	cli/bench/suite.c cli/bench/suite.h \
	cli/bench/tables.c cli/bench/tables.h \
	cli/bench/verdict_table.c cli/bench/verdict_table.h \
	cli/commands.h \
	cli/costs.c cli/costs.h \
	cli/grid.c cli/grid.h \
	cli/infer/infer.c \
	cli/infer/patch.c cli/infer/patch.h \
	cli/inherited.c cli/inherited.h \
	cli/json.c cli/json.h \
	cli/located.c cli/located.h \
	cli/options.c cli/options.h \
	cli/paths.c cli/paths.h \
	cli/proof_options.c cli/proof_options.h \
	cli/report.h \
	cli/report_json.c \
	cli/report_text.c \
	cli/run/contract.c \
	cli/run/histogram.c \
	cli/run/json.c \
	cli/run/report.h \
	cli/run/run.c cli/run/run.h \
	cli/run/text.c \
	cli/terminal.c cli/terminal.h \
	cli/vc.c \
	cli/verdicts.c cli/verdicts.h \
	cli/verify.c

CLI_LIBS = libcli.a $(VERIFY_LIBS)

bin_PROGRAMS += purse
purse_SOURCES = cli/main.c
purse_LDADD = $(CLI_LIBS) $(Z3_LIBS) $(JANSSON_LIBS) $(BASE_LIBS)
purse_DEPENDENCIES = $(CLI_LIBS)
# Symbols are bound once, at the start, and not again in each worker.
purse_LDFLAGS = -Wl,-z,now

check_PROGRAMS += test_cli
test_cli_SOURCES = tests/cli/test_cli.c
test_cli_LDADD = libtestsupport.a $(purse_LDADD) $(CUNIT_LIBS)
test_cli_DEPENDENCIES = libtestsupport.a $(CLI_LIBS)

# A purse with faults on cue, for tests/cli/audit.sh and tests/cli/proposals.sh.
check_PROGRAMS += credulous
credulous_SOURCES = cli/main.c tests/cli/credulous.c tests/cli/proposals.c
credulous_LDADD = $(purse_LDADD)
credulous_DEPENDENCIES = $(CLI_LIBS)
credulous_LDFLAGS = $(purse_LDFLAGS) -Wl,--wrap=prove_item,--wrap=audit_item_with,--wrap=infer_group

CLI_TESTS = tests/cli/audit.sh tests/cli/bench.sh tests/cli/cvc5.sh tests/cli/editors.sh tests/cli/machine.sh \
	tests/cli/encodings.sh tests/cli/infer.sh tests/cli/limits.sh tests/cli/options.sh tests/cli/proposals.sh \
	tests/cli/vc.sh tests/cli/verify.sh
TESTS += test_cli $(CLI_TESTS)
EXTRA_DIST += $(CLI_TESTS) tests/cli/harness.bash
