# The Python module, and the shared library under it. The library is linked from the program's own
# objects, and exports only what python/library.h declares.
libtetrajet_a_SOURCES += python/call.c
libtetrajet_a_SOURCES += python/fitting.c
libtetrajet_a_SOURCES += python/light.c
libtetrajet_a_SOURCES += python/thermal.c
MODULE_SOURCES = $(wildcard $(addprefix $(srcdir)/python/tetrajet/,*.py py.typed))
MODULE_LIBRARY = python/tetrajet/libtetrajet.so
MODULE_PROGRAM = python/tetrajet/tetrajet
EXTRA_DIST += $(MODULE_SOURCES) pyproject.toml
EXTRA_DIST += python/backend/tetrajet_build.py python/backend/METADATA python/backend/entry_points.txt
CLEANFILES += $(MODULE_LIBRARY) $(MODULE_PROGRAM)

$(MODULE_LIBRARY): python/light.$(OBJEXT) python/fitting.$(OBJEXT) python/thermal.$(OBJEXT) \
  libtetrajet.a
	$(AM_V_at)$(MKDIR_P) $(@D)
	$(AM_V_CCLD)$(LINK) -shared $^ $(LIBRARIES_USED) $(LIBS)

# The module runs the program that lies beside it, so the two are always of one build.
$(MODULE_PROGRAM): | tetrajet
	$(AM_V_at)$(MKDIR_P) $(@D) && ln -sf ../../tetrajet $@

if WITH_PYTHON
moduledir = $(pythondir)/tetrajet
module_DATA = $(MODULE_SOURCES) $(MODULE_LIBRARY)
module_SCRIPTS = $(MODULE_PROGRAM)

# With these links, the build tree's python/ can go on PYTHONPATH.
all-local: $(MODULE_LIBRARY)
	$(AM_V_at)test $(srcdir) = . || \
	  ln -sf $(patsubst $(srcdir)/%,'$(abs_srcdir)/%',$(MODULE_SOURCES)) python/tetrajet

# Python would still import an empty folder.
uninstall-hook:
	rm -rf '$(DESTDIR)$(moduledir)/__pycache__'
	test ! -d '$(DESTDIR)$(moduledir)' || rmdir '$(DESTDIR)$(moduledir)'
endif

.PHONY: clean-module
clean-local: clean-module
clean-module:
	rm -rf python/tetrajet/__pycache__
	rm -f $(if $(filter-out .,$(srcdir)),$(MODULE_SOURCES:$(srcdir)/%=%))
