# The sources of src/base/.
libtetrajet_a_SOURCES += src/base/build_id.c
libtetrajet_a_SOURCES += src/base/checksum.c
libtetrajet_a_SOURCES += src/base/error.c
libtetrajet_a_SOURCES += src/base/escape.c
libtetrajet_a_SOURCES += src/base/dimension.c
libtetrajet_a_SOURCES += src/base/number.c
libtetrajet_a_SOURCES += src/base/text.c
libtetrajet_a_SOURCES += src/base/fields.c
libtetrajet_a_SOURCES += src/base/grid.c
libtetrajet_a_SOURCES += src/base/table.c
libtetrajet_a_SOURCES += src/base/table_layout.c
libtetrajet_a_SOURCES += src/base/ini_file.c
libtetrajet_a_SOURCES += src/base/spelling.c
libtetrajet_a_SOURCES += src/base/value.c
libtetrajet_a_SOURCES += src/base/base64.c
