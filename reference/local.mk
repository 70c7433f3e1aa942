# The sources of reference/.
libtetrajet_a_SOURCES += reference/calculus.c
libtetrajet_a_SOURCES += reference/riemann.c
libtetrajet_a_SOURCES += reference/blandford_mckee.c
libtetrajet_a_SOURCES += reference/sedov.c
libtetrajet_a_SOURCES += reference/slicing.c
libtetrajet_a_SOURCES += reference/bondi.c
libtetrajet_a_SOURCES += reference/tov.c
libtetrajet_a_SOURCES += reference/torus.c
libtetrajet_a_SOURCES += reference/rayleigh_taylor.c
libtetrajet_a_SOURCES += reference/wind.c
libtetrajet_a_SOURCES += reference/reference.c
libtetrajet_a_SOURCES += reference/afterglow.c
libtetrajet_a_SOURCES += reference/stream.c
libtetrajet_a_SOURCES += reference/nozzle.c
libtetrajet_a_SOURCES += reference/gas.c
