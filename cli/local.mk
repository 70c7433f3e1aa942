# The sources of cli/.
tetrajet_SOURCES += cli/command.c
tetrajet_SOURCES += cli/main.c
tetrajet_SOURCES += cli/processor.c
tetrajet_SOURCES += cli/reference.c
tetrajet_SOURCES += cli/config.c
tetrajet_SOURCES += cli/launch.c
tetrajet_SOURCES += cli/run.c
tetrajet_SOURCES += cli/resume.c
tetrajet_SOURCES += cli/converge.c
tetrajet_SOURCES += cli/verify.c
tetrajet_SOURCES += cli/export.c
tetrajet_SOURCES += cli/observe.c
tetrajet_SOURCES += cli/images.c
tetrajet_SOURCES += cli/fit.c
tetrajet_SOURCES += cli/plot.c
tetrajet_SOURCES += cli/bench.c
tetrajet_SOURCES += cli/bench_observe.c
