# The sources of src/radiation/.
libtetrajet_a_SOURCES += src/radiation/config.c
libtetrajet_a_SOURCES += src/radiation/detector.c
libtetrajet_a_SOURCES += src/radiation/synchrotron.c
libtetrajet_a_SOURCES += src/radiation/view.c
libtetrajet_a_SOURCES += src/radiation/radiation.c
libtetrajet_a_SOURCES += src/radiation/shine.c
