# Check suites. Each defines test_suite(); tests/main.c runs it.
check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = tests/main.c
LDADD = tests/libsupport.a libtetrajet.a $(LIBRARIES_USED) $(CHECK_LIBS)
tests/%.o: WARNINGS = $(TEST_WARNINGS)
tests/%.o: OPTIMISE = -O1
tests/%.o: AM_CPPFLAGS += -DTEST_DATA='"$(abs_srcdir)/tests/data"'
EXTRA_DIST += $(wildcard $(srcdir)/tests/data)

TESTS = $(check_PROGRAMS) $(SHELL_TESTS)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export TETRAJET='$(abs_builddir)/tetrajet';

check_PROGRAMS += tests/base/test_checksum
check_PROGRAMS += tests/reference/test_riemann
check_PROGRAMS += tests/reference/test_blast_waves
check_PROGRAMS += tests/reference/test_bondi
check_PROGRAMS += tests/reference/test_tov
check_PROGRAMS += tests/reference/test_torus
check_PROGRAMS += tests/reference/test_rayleigh_taylor
tests_libsupport_a_SOURCES += tests/scratch.c
check_PROGRAMS += tests/base/test_table
check_PROGRAMS += tests/reference/test_wind
check_PROGRAMS += tests/reference/test_piston
check_PROGRAMS += tests/reference/test_remnant
check_PROGRAMS += tests/radiation/test_synchrotron
check_PROGRAMS += tests/radiation/test_detector
check_PROGRAMS += tests/reference/test_afterglow
check_PROGRAMS += tests/base/test_escape
check_PROGRAMS += tests/plots/test_plots
check_PROGRAMS += tests/base/test_ini_file
check_PROGRAMS += tests/base/test_number
check_PROGRAMS += tests/base/test_text
check_PROGRAMS += tests/physics/test_metrics
check_PROGRAMS += tests/problems/test_gravity
check_PROGRAMS += tests/verify/test_trial
check_PROGRAMS += tests/verify/test_gate
check_PROGRAMS += tests/reference/test_nozzle
check_PROGRAMS += tests/reference/test_stream
check_PROGRAMS += tests/io/test_formats
check_PROGRAMS += tests/mesh/test_ranks
check_PROGRAMS += tests/run/test_schedule
check_PROGRAMS += tests/converge/test_estimate
tests_libsupport_a_SOURCES += tests/simulate.c
check_PROGRAMS += tests/problems/test_table
check_PROGRAMS += tests/run/test_remap
EXTRA_DIST += tests/sweep.sh
tests_libsupport_a_SOURCES += tests/random.c
check_PROGRAMS += tests/physics/test_eos
check_PROGRAMS += tests/physics/test_geometry
check_PROGRAMS += tests/physics/test_hllc
check_PROGRAMS += tests/physics/test_recovery
check_PROGRAMS += tests/mesh/test_split
check_PROGRAMS += tests/evolve/test_step
tests_evolve_test_step_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc
check_PROGRAMS += tests/base/test_compiler
tests/base/test_compiler.o: OPTIMISE = -O2
check_PROGRAMS += tests/run/test_failure
check_PROGRAMS += tests/run/test_progress
check_PROGRAMS += tests/radiation/test_radiation
check_PROGRAMS += tests/evolve/test_front
check_PROGRAMS += tests/evolve/test_extreme_tubes
check_PROGRAMS += tests/mesh/test_jumps
check_PROGRAMS += tests/problems/test_blast
check_PROGRAMS += tests/problems/test_merger
