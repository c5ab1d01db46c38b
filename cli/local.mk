noinst_LIBRARIES += libcli.a
libcli_a_SOURCES = \
	cli/costs.c cli/costs.h \
	cli/json.c cli/json.h \
	cli/located.c cli/located.h \
	cli/options.c cli/options.h \
	cli/terminal.c cli/terminal.h
