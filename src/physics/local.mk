# The sources of src/physics/.
libtetrajet_a_SOURCES += src/physics/trumpet.c
libtetrajet_a_SOURCES += src/physics/kerr_schild.c
libtetrajet_a_SOURCES += src/physics/star.c
