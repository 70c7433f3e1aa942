# Tests of the command line. Each sources common.sh.
EXTRA_DIST += tests/cli/common.sh
SHELL_TESTS += tests/cli/help.sh
