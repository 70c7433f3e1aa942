# What is installed beside the program, and what else the tarball holds.
dist_man_MANS = share/tetrajet.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = share/completion/tetrajet
dist_doc_DATA = LICENSE CITATION.cff $(wildcard $(srcdir)/README.md)
manualdir = $(docdir)/docs
dist_manual_DATA = $(wildcard $(addprefix $(srcdir)/docs/,*.md *.png))
picturesdir = $(manualdir)/images
dist_pictures_DATA = $(wildcard $(srcdir)/docs/images/*.png)
exampledir = $(docdir)/examples
dist_example_DATA = $(wildcard $(srcdir)/examples/*)
EXTRA_DIST += bootstrap .ci/run .clang-format .clang-tidy setup.cfg

# The tables of docs/parameters.md come from the declarations.
.PHONY: update-docs
update-docs: tetrajet
	$(AM_V_GEN){ sed '/^<!-- make update-docs/q' $(srcdir)/docs/parameters.md && echo && \
	  ./tetrajet config --manual; } >parameters.md.new && \
	  mv parameters.md.new $(srcdir)/docs/parameters.md
