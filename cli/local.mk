noinst_LIBRARIES += libcli.a
libcli_a_SOURCES = \
	cli/bench/bench.c \
	cli/bench/expectation.c cli/bench/expectation.h \
	cli/bench/plot.c cli/bench/plot.h \
	cli/bench/results.c cli/bench/results.h \
	cli/bench/tables.c cli/bench/tables.h \
	cli/check/attempt.c cli/check/attempt.h \
	cli/check/evidence.c cli/check/evidence.h \
	cli/check/file.c cli/check/file.h \
	cli/check/jobs.c cli/check/jobs.h \
	cli/check/remarks.c cli/check/remarks.h \
	cli/check/schedule.c cli/check/schedule.h \
	cli/check/settings.c cli/check/settings.h \
	cli/check/uses.c cli/check/uses.h \
	cli/check/verdict.c cli/check/verdict.h \
	cli/check/wire.c cli/check/wire.h \
	cli/check/worker.c cli/check/worker.h \
	cli/commands.h \
	cli/costs.c cli/costs.h \
	cli/json.c cli/json.h \
	cli/located.c cli/located.h \
	cli/options.c cli/options.h \
	cli/paths.c cli/paths.h \
	cli/report.h cli/report_json.c cli/report_text.c \
	cli/table.c cli/table.h \
	cli/terminal.c cli/terminal.h \
	cli/vc.c \
	cli/verify.c
