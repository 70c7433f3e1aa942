# The sources of src/run/.
libtetrajet_a_SOURCES += src/run/schedule.c
libtetrajet_a_SOURCES += src/run/parameters.c
libtetrajet_a_SOURCES += src/run/setup.c
libtetrajet_a_SOURCES += src/run/setup_print.c
libtetrajet_a_SOURCES += src/run/idle_keys.c
libtetrajet_a_SOURCES += src/run/gaps.c
libtetrajet_a_SOURCES += src/run/outputs.c
libtetrajet_a_SOURCES += src/run/progress.c
libtetrajet_a_SOURCES += src/run/resume.c
libtetrajet_a_SOURCES += src/run/run.c
libtetrajet_a_SOURCES += src/run/signals.c
libtetrajet_a_SOURCES += src/run/start.c
libtetrajet_a_SOURCES += src/run/begin.c
libtetrajet_a_SOURCES += src/run/star_report.c
libtetrajet_a_SOURCES += src/run/opening.c
libtetrajet_a_SOURCES += src/run/doubts.c
libtetrajet_a_SOURCES += src/run/observation.c
