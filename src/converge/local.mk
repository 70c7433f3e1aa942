# The sources of src/converge/.
libtetrajet_a_SOURCES += src/converge/levels.c
libtetrajet_a_SOURCES += src/converge/luminosity.c
libtetrajet_a_SOURCES += src/converge/study.c
libtetrajet_a_SOURCES += src/converge/estimate.c
libtetrajet_a_SOURCES += src/converge/series.c
libtetrajet_a_SOURCES += src/converge/cocoon.c
libtetrajet_a_SOURCES += src/converge/compare.c
libtetrajet_a_SOURCES += src/converge/csv.c
