noinst_LIBRARIES += libbase.a
libbase_a_SOURCES = \
	base/arena.c base/arena.h \
	base/components.c base/components.h \
	base/contents.c base/contents.h \
	base/deep_stack.c base/deep_stack.h \
	base/digits.c base/digits.h \
	base/machine.c base/machine.h \
	base/shortage.c base/shortage.h \
	base/trie.c base/trie.h

check_PROGRAMS += test_base
TESTS += test_base
test_base_SOURCES = tests/base/test_base.c
test_base_LDADD = $(TEST_LIBS)
