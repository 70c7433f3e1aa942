# The sources of src/physics/.
libtetrajet_a_SOURCES += src/physics/cell.c
libtetrajet_a_SOURCES += src/physics/eos.c
libtetrajet_a_SOURCES += src/physics/equations.c
libtetrajet_a_SOURCES += src/physics/flux.c
libtetrajet_a_SOURCES += src/physics/isotropic.c
libtetrajet_a_SOURCES += src/physics/kerr_schild.c
libtetrajet_a_SOURCES += src/physics/minkowski.c
libtetrajet_a_SOURCES += src/physics/predictor.c
libtetrajet_a_SOURCES += src/physics/riemann.c
libtetrajet_a_SOURCES += src/physics/shock.c
libtetrajet_a_SOURCES += src/physics/source.c
libtetrajet_a_SOURCES += src/physics/spacetime.c
libtetrajet_a_SOURCES += src/physics/star.c
libtetrajet_a_SOURCES += src/physics/temperature.c
libtetrajet_a_SOURCES += src/physics/trumpet.c
libtetrajet_a_SOURCES += src/physics/variables.c
