# The sources of src/sources/.
libtetrajet_a_SOURCES += src/sources/engine.c
libtetrajet_a_SOURCES += src/sources/gravity.c
libtetrajet_a_SOURCES += src/sources/monopole.c
libtetrajet_a_SOURCES += src/sources/nozzle.c
libtetrajet_a_SOURCES += src/sources/power_table.c
