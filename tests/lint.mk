# `make lint` checks everything; `make tidy/src/input/text.c` runs clang-tidy on one file.
FOLDERS = src cli verify reference plots python tests
C_FILES = $(shell cd $(srcdir) && find $(FOLDERS) -name '*.[ch]' | sort)
SHELL_FILES = bootstrap .ci/run docs/generate.sh share/completion/tetrajet
SHELL_FILES += $(shell cd $(srcdir) && grep -rlIE '^.(!/.*sh$$| shellcheck shell)' $(FOLDERS) | sort)
PYTHON_FILES = $(shell cd $(srcdir) && find $(FOLDERS) examples -name '*.py' | sort)

.PHONY: lint lint-includes lint-format lint-shell lint-python lint-tidy
lint: lint-includes lint-format lint-shell lint-python lint-tidy

EXTRA_DIST += tests/lint/includes.py
SHELL_TESTS += tests/lint/includes.sh
lint-includes:
	$(AM_V_at)python3 $(srcdir)/tests/lint/includes.py $(srcdir)

lint-format:
	$(AM_V_at)cd $(srcdir) && clang-format --dry-run --Werror $(C_FILES)

lint-shell:
	$(AM_V_at)cd $(srcdir) && shellcheck --external-sources $(SHELL_FILES)

lint-python:
	$(AM_V_at)cd $(srcdir) && flake8 $(PYTHON_FILES)
	$(AM_V_at)cd $(srcdir) && mypy --cache-dir $(abs_builddir)/.mypy_cache $(PYTHON_FILES)

lint-tidy: $(addprefix tidy/,$(filter %.c,$(C_FILES)))

# The analyser's default depth takes minutes over the inlined kernels.
tidy/%.c: config.h $(GENERATED)
	$(AM_V_at)clang-tidy --quiet $(srcdir)/$*.c -- -std=c11 -fopenmp -fno-caret-diagnostics \
	  -Xclang -analyzer-config -Xclang max-nodes=20000 -I. $(AM_CPPFLAGS) -DTEST_DATA='""'

# This file is checked even in a build without MPI.
tidy/src/parallel/comm_mpi.c: AM_CPPFLAGS += $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags ompi-c))
