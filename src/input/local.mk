# The sources of src/input/.
libtetrajet_a_SOURCES += src/input/dimension.c
libtetrajet_a_SOURCES += src/input/fields.c
libtetrajet_a_SOURCES += src/input/grid.c
libtetrajet_a_SOURCES += src/input/ini_file.c
libtetrajet_a_SOURCES += src/input/number.c
libtetrajet_a_SOURCES += src/input/spelling.c
libtetrajet_a_SOURCES += src/input/table.c
libtetrajet_a_SOURCES += src/input/table_layout.c
libtetrajet_a_SOURCES += src/input/text.c
libtetrajet_a_SOURCES += src/input/value.c
