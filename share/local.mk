# What is installed beside the program, and what else the tarball holds.
dist_man_MANS = share/tetrajet.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = share/completion/tetrajet
dist_doc_DATA = LICENSE CITATION.cff $(wildcard $(srcdir)/README.md)
manualdir = $(docdir)/docs
dist_manual_DATA = $(wildcard $(srcdir)/docs/*.md)
tutorialdir = $(manualdir)/tutorial
dist_tutorial_DATA = $(wildcard $(srcdir)/docs/tutorial/*.md)
howtodir = $(manualdir)/how-to
dist_howto_DATA = $(wildcard $(srcdir)/docs/how-to/*.md)
referencedir = $(manualdir)/reference
dist_reference_DATA = $(wildcard $(srcdir)/docs/reference/*.md)
methoddir = $(manualdir)/method
dist_method_DATA = $(wildcard $(srcdir)/docs/method/*.md)
picturesdir = $(manualdir)/images
dist_pictures_DATA = $(wildcard $(srcdir)/docs/images/*.png)
exampledir = $(docdir)/examples
dist_example_DATA = $(wildcard $(srcdir)/examples/*)
EXTRA_DIST += bootstrap .ci/run .clang-format .clang-tidy setup.cfg

# The reference's tables come from the program and the baseline.
EXTRA_DIST += docs/generate.sh
.PHONY: update-docs
update-docs: tetrajet
	$(AM_V_GEN)for page in $$(grep -l '^<!-- make update-docs' $(srcdir)/docs/reference/*.md); do \
	  bash $(srcdir)/docs/generate.sh ./tetrajet $$page >page.md.new && mv page.md.new $$page || exit; \
	done
