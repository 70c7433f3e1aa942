# The sources of src/base/.
libtetrajet_a_SOURCES += src/base/build_id.c
libtetrajet_a_SOURCES += src/base/checksum.c
libtetrajet_a_SOURCES += src/base/error.c
libtetrajet_a_SOURCES += src/base/escape.c
libtetrajet_a_SOURCES += src/base/base64.c
libtetrajet_a_SOURCES += src/base/machine.c
libtetrajet_a_SOURCES += src/base/processor.c
libtetrajet_a_SOURCES += src/base/notes.c
libtetrajet_a_SOURCES += src/base/draw.c
libtetrajet_a_SOURCES += src/base/scratch.c
