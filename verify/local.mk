noinst_LIBRARIES += libverify.a
libverify_a_SOURCES = \
	verify/attempt.c verify/attempt.h \
	verify/check.c verify/check.h \
	verify/conclude.c verify/conclude.h \
	verify/evidence.c verify/evidence.h \
	verify/explain/counterexample.c verify/explain/counterexample.h \
	verify/explain/diagnostics.c verify/explain/diagnostics.h \
	verify/explain/endings.c verify/explain/endings.h \
	verify/explain/fold.c verify/explain/fold.h \
	verify/explain/retrace.c verify/explain/retrace.h \
	verify/file.c verify/file.h \
	verify/inference/group_job.c verify/inference/group_job.h \
	verify/inference/report.c verify/inference/report.h \
	verify/inference/search.c verify/inference/search.h \
	verify/jobs.c verify/jobs.h \
	verify/limits.c verify/limits.h \
	verify/overrides.c verify/overrides.h \
	verify/result.c verify/result.h \
	verify/schedule.c verify/schedule.h \
	verify/settings.c verify/settings.h \
	verify/wire.c verify/wire.h \
	verify/worker.c verify/worker.h

VERIFY_LIBS = libverify.a libexec.a libinfer.a libvcgen.a libsolver.a libsmt.a \
	liblang.a libpgcl.a liblang.a libbase.a $(CLP_LIBS)

# It links nothing of cli/, and so shows that the library stands alone.
check_PROGRAMS += test_verify
test_verify_SOURCES = tests/verify/test_verify.c
test_verify_LDADD = libtestsupport.a $(VERIFY_LIBS) $(Z3_LIBS) $(BASE_LIBS) $(CUNIT_LIBS)
test_verify_DEPENDENCIES = libtestsupport.a $(VERIFY_LIBS)
TESTS += test_verify
