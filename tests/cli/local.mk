# Tests of the command line. Each sources common.sh.
EXTRA_DIST += tests/cli/common.sh
SHELL_TESTS += tests/cli/help.sh
SHELL_TESTS += tests/cli/config.sh
SHELL_TESTS += tests/cli/installed.sh
SHELL_TESTS += tests/cli/manual.sh
SHELL_TESTS += tests/cli/run.sh
SHELL_TESTS += tests/cli/resume.sh
SHELL_TESTS += tests/cli/kill.sh
SHELL_TESTS += tests/cli/failures.sh
SHELL_TESTS += tests/cli/mpi.sh
EXTRA_DIST += tests/cli/small_jet.sh
SHELL_TESTS += tests/cli/export.sh
SHELL_TESTS += tests/cli/matplotlib.sh
SHELL_TESTS += tests/cli/plot.sh
SHELL_TESTS += tests/cli/structure.sh
EXTRA_DIST += tests/cli/export.py
EXTRA_DIST += tests/cli/results.sh
