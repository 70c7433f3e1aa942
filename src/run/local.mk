# The sources of src/run/.
libtetrajet_a_SOURCES += src/run/schedule.c
libtetrajet_a_SOURCES += src/run/parameters.c
libtetrajet_a_SOURCES += src/run/setup.c
libtetrajet_a_SOURCES += src/run/setup_print.c
