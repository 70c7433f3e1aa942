# The sources of src/problems/.
libtetrajet_a_SOURCES += src/problems/fishbone.c
libtetrajet_a_SOURCES += src/problems/blandford_mckee.c
libtetrajet_a_SOURCES += src/problems/problem.c
libtetrajet_a_SOURCES += src/problems/jet.c
