noinst_LIBRARIES += libsmt.a
libsmt_a_SOURCES = smt/term.h
