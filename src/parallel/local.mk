# The sources of src/parallel/.
libtetrajet_a_SOURCES += src/parallel/comm_launcher.c
if WITH_MPI
libtetrajet_a_SOURCES += src/parallel/comm_mpi.c
else
libtetrajet_a_SOURCES += src/parallel/comm_alone.c
endif
libtetrajet_a_SOURCES += src/parallel/message.c
libtetrajet_a_SOURCES += src/parallel/partition.c
libtetrajet_a_SOURCES += src/parallel/sum.c
libtetrajet_a_SOURCES += src/parallel/thread_pool.c
