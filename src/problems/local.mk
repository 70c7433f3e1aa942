# The sources of src/problems/.
libtetrajet_a_SOURCES += src/problems/fishbone.c
