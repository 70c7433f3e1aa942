# The sources of src/run/.
libtetrajet_a_SOURCES += src/run/schedule.c
