# The sources of src/problems/.
libtetrajet_a_SOURCES += src/problems/fishbone.c
libtetrajet_a_SOURCES += src/problems/blandford_mckee.c
libtetrajet_a_SOURCES += src/problems/problem.c
libtetrajet_a_SOURCES += src/problems/jet.c
libtetrajet_a_SOURCES += src/problems/michel.c
libtetrajet_a_SOURCES += src/problems/bondi.c
libtetrajet_a_SOURCES += src/problems/tov.c
libtetrajet_a_SOURCES += src/problems/torus.c
libtetrajet_a_SOURCES += src/problems/rayleigh_taylor.c
libtetrajet_a_SOURCES += src/problems/layers.c
libtetrajet_a_SOURCES += src/problems/tubes.c
libtetrajet_a_SOURCES += src/problems/blast.c
libtetrajet_a_SOURCES += src/problems/uniform.c
libtetrajet_a_SOURCES += src/problems/stream.c
libtetrajet_a_SOURCES += src/problems/merger.c
libtetrajet_a_SOURCES += src/problems/table.c
libtetrajet_a_SOURCES += src/problems/afterglow.c
