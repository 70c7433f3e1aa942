# The sources of src/fit/.
libtetrajet_a_SOURCES += src/fit/cautions.c
libtetrajet_a_SOURCES += src/fit/data.c
libtetrajet_a_SOURCES += src/fit/descent.c
libtetrajet_a_SOURCES += src/fit/drift.c
libtetrajet_a_SOURCES += src/fit/files.c
libtetrajet_a_SOURCES += src/fit/fit.c
libtetrajet_a_SOURCES += src/fit/host.c
libtetrajet_a_SOURCES += src/fit/misfit.c
libtetrajet_a_SOURCES += src/fit/model.c
libtetrajet_a_SOURCES += src/fit/physical.c
libtetrajet_a_SOURCES += src/fit/probes.c
libtetrajet_a_SOURCES += src/fit/profile.c
libtetrajet_a_SOURCES += src/fit/request.c
libtetrajet_a_SOURCES += src/fit/search.c
libtetrajet_a_SOURCES += src/fit/space.c
libtetrajet_a_SOURCES += src/fit/uncertainty.c
libtetrajet_a_SOURCES += src/fit/words.c
