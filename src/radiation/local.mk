# The sources of src/radiation/.
libtetrajet_a_SOURCES += src/radiation/config.c
libtetrajet_a_SOURCES += src/radiation/shine.c
libtetrajet_a_SOURCES += src/radiation/layers.c
libtetrajet_a_SOURCES += src/radiation/record.c
libtetrajet_a_SOURCES += src/radiation/recorder.c
libtetrajet_a_SOURCES += src/radiation/source.c
libtetrajet_a_SOURCES += src/radiation/cooling.c
libtetrajet_a_SOURCES += src/radiation/electrons.c
libtetrajet_a_SOURCES += src/radiation/synchrotron.c
libtetrajet_a_SOURCES += src/radiation/rings.c
libtetrajet_a_SOURCES += src/radiation/sight.c
libtetrajet_a_SOURCES += src/radiation/sky.c
libtetrajet_a_SOURCES += src/radiation/image.c
libtetrajet_a_SOURCES += src/radiation/coverage.c
libtetrajet_a_SOURCES += src/radiation/observe.c
libtetrajet_a_SOURCES += src/radiation/curves.c
libtetrajet_a_SOURCES += src/radiation/old_sums.c
