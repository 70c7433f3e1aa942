#The sources of src / io /.
libtetrajet_a_SOURCES += src/io/file.c
libtetrajet_a_SOURCES += src/io/h5.c
libtetrajet_a_SOURCES += src/io/layout.c
libtetrajet_a_SOURCES += src/io/snapshot.c
libtetrajet_a_SOURCES += src/io/folder.c
libtetrajet_a_SOURCES += src/io/checkpoint.c
libtetrajet_a_SOURCES += src/io/gather.c
libtetrajet_a_SOURCES += src/io/history.c
libtetrajet_a_SOURCES += src/io/seal.c
libtetrajet_a_SOURCES += src/io/summary.c
libtetrajet_a_SOURCES += src/io/lightcurve.c
libtetrajet_a_SOURCES += src/io/export.c
libtetrajet_a_SOURCES += src/io/sky.c
libtetrajet_a_SOURCES += src/io/structure.c
libtetrajet_a_SOURCES += src/io/temporary.c
libtetrajet_a_SOURCES += src/io/h5_heap.c
libtetrajet_a_SOURCES += src/io/record_file.c
