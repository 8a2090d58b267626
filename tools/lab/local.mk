EXTRA_DIST += \
	tools/lab/bugs \
	tools/lab/emptying.py \
	tools/lab/gradescope \
	tools/lab/grading.py \
	tools/lab/handout.py \
	tools/lab/lab.py \
	tools/lab/manifest.py \
	tools/lab/manifests \
	tools/lab/submission.py \
	tools/lab/verify.py
CLEANFILES += results.json pagoda-lab-*.tar.gz pagoda-autograder-*.zip

RUN_LAB_TOOL = $(PYTHON) -B $(srcdir)/tools/lab/lab.py \
	--make='$(MAKE)' --lab='$(LAB)' --seed='$(SEED)'

.PHONY: handout grade autograder check-labs
handout grade autograder:
	+@$(RUN_LAB_TOOL) $@
check-labs:
	+@$(RUN_LAB_TOOL) verify
