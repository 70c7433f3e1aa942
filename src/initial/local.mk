# The sources of src/initial/.
libtetrajet_a_SOURCES += src/initial/fill.c
libtetrajet_a_SOURCES += src/initial/jumps.c
libtetrajet_a_SOURCES += src/initial/ripples.c
libtetrajet_a_SOURCES += src/initial/scalars.c
