# libFuzzer targets for the parsers. tests/fuzz/run builds and runs them.
EXTRA_PROGRAMS = tests/fuzz/number tests/fuzz/parameters tests/fuzz/table
tests/fuzz/%: AM_LDFLAGS = -fsanitize=fuzzer
EXTRA_DIST += tests/fuzz/run tests/fuzz/words.dict
CLEANFILES += $(EXTRA_PROGRAMS)
