noinst_LIBRARIES += liblang.a
liblang_a_SOURCES = lang/ast.h lang/datum.h lang/program.h lang/source.c lang/source.h lang/diagnostic.c \
	lang/diagnostic.h lang/number.c lang/number.h lang/prices.c lang/prices.h lang/spelling.c lang/spelling.h \
	lang/type.c lang/type.h
