# The sources of src/evolve/.
libtetrajet_a_SOURCES += src/evolve/check.c
libtetrajet_a_SOURCES += src/evolve/engine.c
libtetrajet_a_SOURCES += src/evolve/hydro.c
libtetrajet_a_SOURCES += src/evolve/outflow.c
libtetrajet_a_SOURCES += src/evolve/radial.c
libtetrajet_a_SOURCES += src/evolve/sim.c
libtetrajet_a_SOURCES += src/evolve/slopes.c
libtetrajet_a_SOURCES += src/evolve/step.c
libtetrajet_a_SOURCES += src/evolve/survey.c
libtetrajet_a_SOURCES += src/evolve/transverse.c
libtetrajet_a_SOURCES += src/evolve/update.c
libtetrajet_a_SOURCES += src/evolve/window.c
libtetrajet_a_SOURCES += src/evolve/workspace.c
libtetrajet_a_SOURCES += src/evolve/power_table.c
libtetrajet_a_SOURCES += src/evolve/tables.c
libtetrajet_a_SOURCES += src/evolve/oblique.c
