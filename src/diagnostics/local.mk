# The sources of src/diagnostics/.
libtetrajet_a_SOURCES += src/diagnostics/breakout.c
libtetrajet_a_SOURCES += src/diagnostics/core.c
libtetrajet_a_SOURCES += src/diagnostics/explosion.c
libtetrajet_a_SOURCES += src/diagnostics/jet.c
libtetrajet_a_SOURCES += src/diagnostics/magnetisation.c
libtetrajet_a_SOURCES += src/diagnostics/outflow.c
libtetrajet_a_SOURCES += src/diagnostics/totals.c
