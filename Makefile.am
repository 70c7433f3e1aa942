# Each folder's local.mk adds to these lists, one file a line:
#   libtetrajet_a_SOURCES   C that the program and the tests share
#   tetrajet_SOURCES        the command line
#   EMBEDDED                text compiled into the program (see the rule below)
#   GENERATED               other files that make writes for the sources to include
#   check_PROGRAMS          Check suites: tests/x/test_y is built from tests/x/test_y.c
#   SHELL_TESTS             scripts that drive the program
bin_PROGRAMS = tetrajet
noinst_LIBRARIES = libtetrajet.a
libtetrajet_a_SOURCES =
tetrajet_SOURCES =
EMBEDDED =
check_PROGRAMS =
SHELL_TESTS =
GENERATED = $(INCLUDED_TEXT)
CLEANFILES = $(GENERATED)
EXTRA_DIST = $(EMBEDDED) $(SHELL_TESTS)
EXTRA_DIST += $(wildcard $(addprefix $(srcdir)/,*/*.h */*/*.h */*/*/*.h */*.def */*/*.def))

AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir) $(LIBRARY_FLAGS)
AM_CFLAGS = $(OPTIMISE) $(CODE_FLAGS) $(WARNINGS)
ARFLAGS = cr
LIBRARIES_USED = $(GSL_LIBS) $(INIH_LIBS) $(HDF5_LIBS) $(MPI_LIBS) -lm
tetrajet_LDADD = libtetrajet.a $(LIBRARIES_USED)
tetrajet_LDFLAGS = $(LINK_STAMP)

KERNELS = $(addsuffix /%.o,$(addprefix src/,physics mesh initial sources evolve diagnostics radiation))
$(KERNELS): OPTIMISE = $(OPTIMISE_KERNELS)

# Here the compiler makes several copies of a formula for the variables, and might fuse other
# products in each. The last bits would then depend on the number and the order of the scalars.
UNFUSED = $(addprefix src/,mesh/refine/split.o mesh/remap/remap.o evolve/flux/transverse.o \
  evolve/reconstruct/phi_slopes.o evolve/reconstruct/transverse_slopes.o)
$(UNFUSED): OPTIMISE = $(OPTIMISE_KERNELS) -ffp-contract=off

include src/base/local.mk
include src/input/local.mk
include src/physics/local.mk
include src/parallel/local.mk
include src/mesh/local.mk
include src/initial/local.mk
include src/sources/local.mk
include src/evolve/local.mk
include src/diagnostics/local.mk
include src/problems/local.mk
include src/radiation/local.mk
include src/io/local.mk
include src/run/local.mk
include src/bank/local.mk
include src/converge/local.mk
include src/fit/local.mk
include src/page/local.mk
include reference/local.mk
include plots/local.mk
include verify/local.mk
include cli/local.mk
include python/local.mk
include tests/local.mk
include tests/cli/local.mk
include tests/fuzz/local.mk
include tests/gate/local.mk
include share/local.mk

# The program looks nothing up at run time. With `EMBEDDED += plots/map.gp`, its text is
#     static const char script[] = {
#     #include "plots/map.gp.inc"
#     };
INCLUDED_TEXT = $(EMBEDDED:=.inc)
$(INCLUDED_TEXT): %.inc: %
	$(AM_V_GEN)$(MKDIR_P) $(@D) && od -An -v -tx1 $< >$@.hex && \
	  { sed "s/ *\([0-9a-f][0-9a-f]\)/'\\\\x\1',/g" $@.hex && echo 0; } >$@.new && \
	  mv $@.new $@ && rm $@.hex
$(libtetrajet_a_OBJECTS) $(tetrajet_OBJECTS): | config.h $(GENERATED)

include tests/lint.mk
