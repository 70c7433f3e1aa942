# The sources of src/bank/.
libtetrajet_a_SOURCES += src/bank/cell.c
libtetrajet_a_SOURCES += src/bank/error.c
libtetrajet_a_SOURCES += src/bank/grid.c
libtetrajet_a_SOURCES += src/bank/light.c
libtetrajet_a_SOURCES += src/bank/share.c
libtetrajet_a_SOURCES += src/bank/make.c
libtetrajet_a_SOURCES += src/bank/model.c
libtetrajet_a_SOURCES += src/bank/outcome.c
libtetrajet_a_SOURCES += src/bank/plan.c
libtetrajet_a_SOURCES += src/bank/recipe.c
libtetrajet_a_SOURCES += src/bank/vary.c
libtetrajet_a_SOURCES += src/bank/worker.c
