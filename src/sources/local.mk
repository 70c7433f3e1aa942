# The source terms, in the order in which they act. The file NAME.c exports tj_NAME_term.
SOURCE_TERMS = src/sources/geometry.c
SOURCE_TERMS += src/sources/gravity.c
SOURCE_TERMS += src/sources/nozzle.c

libtetrajet_a_SOURCES += $(SOURCE_TERMS)
libtetrajet_a_SOURCES += src/sources/cone.c
libtetrajet_a_SOURCES += src/sources/engine.c
libtetrajet_a_SOURCES += src/sources/heating.c
libtetrajet_a_SOURCES += src/sources/monopole.c
libtetrajet_a_SOURCES += src/sources/nozzle_shape.c
libtetrajet_a_SOURCES += src/sources/power_table.c
libtetrajet_a_SOURCES += src/sources/sources.c

GENERATED += src/sources/terms.def
%/terms.def: Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && printf 'TERM(%s)\n' $(basename $(notdir $(SOURCE_TERMS))) >$@
