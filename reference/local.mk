# The sources of reference/.
libtetrajet_a_SOURCES += reference/calculus.c
libtetrajet_a_SOURCES += reference/riemann.c
libtetrajet_a_SOURCES += reference/blandford_mckee.c
libtetrajet_a_SOURCES += reference/sedov.c
