# What the gate sees of the production runs: see docs/development.md.
EXTRA_DIST += $(wildcard $(srcdir)/tests/gate/*.py)
GATE_TOOL = MAKE='$(MAKE)' python3 -B $(srcdir)/tests/gate
.PHONY: check-coverage check-mutant-sample clean-gate-tools

check-coverage: tetrajet$(EXEEXT)
	+$(GATE_TOOL)/executed.py $(srcdir) $(libtetrajet_a_OBJECTS)

check-mutant-sample: tetrajet$(EXEEXT)
	+$(GATE_TOOL)/sample.py $(SAMPLE) $(srcdir) $(libtetrajet_a_OBJECTS)

# A variant of the program, in the folder VARIANT. Its VARIANT_OBJECTS are compiled afresh, with
# VARIANT_FLAGS and with any source that the folder holds in place of the original. They come before
# the library, and so take the place of its own.
VARIANT = variant
$(addprefix $(VARIANT)/,$(KERNELS)): OPTIMISE = $(OPTIMISE_KERNELS)
$(addprefix $(VARIANT)/,$(UNFUSED)): OPTIMISE = $(OPTIMISE_KERNELS) -ffp-contract=off
$(VARIANT)/%.o:
	$(MKDIR_P) $(@D) && $(COMPILE) -w -iquote $(VARIANT)/src $(VARIANT_FLAGS) -c -o $@ \
	  $(firstword $(wildcard $(VARIANT)/$*.c) $(srcdir)/$*.c)
$(VARIANT)/tetrajet: $(addprefix $(VARIANT)/,$(VARIANT_OBJECTS))
	$(COMPILE) $(VARIANT_FLAGS) $(LDFLAGS) -o $@ $^ $(tetrajet_OBJECTS) $(tetrajet_LDADD) $(LIBS)

clean-local: clean-gate-tools
clean-gate-tools:
	rm -rf coverage mutant-sample
