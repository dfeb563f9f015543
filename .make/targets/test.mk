# One Criterion program per folder of tests/. `make test ONLY=graph` runs one of them, and
# TEST_FLAGS="--filter 'edit/*'" picks tests within it.

ALL_SUITES := $(notdir $(patsubst %/,%,$(sort $(dir $(wildcard tests/*/test_*.c)))))
# These start first, so that the short ones fill the time beside them.
LONG_SUITES := shell tui
SUITES := $(or $(ONLY),$(LONG_SUITES) $(filter-out $(LONG_SUITES),$(ALL_SUITES)))
TEST_SUPPORT := $(OUT)/libsupport.a

$(TEST_SUPPORT): $(call objects_of,$(call find_sources,tests/support))
	@rm -f $@ && $(AR) qcs $@ $^

.SECONDEXPANSION:
$(OUT)/test_%: $$(call objects_of,$$(wildcard tests/$$*/*.c)) $(TEST_SUPPORT) $(LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LDLIBS) -lcriterion

# Tests start the real program through ACD_PROGRAM.
.PHONY: test
test: $(SUITES:%=$(OUT)/test_%) $(if $(wildcard src/main.c),$(PROGRAM))
	@ACD_PROGRAM=$(abspath $(PROGRAM)) .make/run_tests.sh $(filter $(OUT)/test_%,$^)

ifeq ($(VARIANT),sanitized)
# Only the numerical code is worth optimising for tests. The rest builds twice as fast without.
UNOPTIMISED := $(call objects_of,$(call find_sources,tests src/shell src/tui src/figure src/scene))
# Tests spend most of their time in these, which run two or three times as fast without some checks.
# The portable kernels are made from the same source as the others, and keep them all.
KERNELS := $(call objects_of,$(wildcard src/model/kernels/avx*.c))
REGRESSION := $(call objects_of,src/scores/blend/logistic.c)
OPTIMISED := $(filter-out $(UNOPTIMISED) $(KERNELS) $(REGRESSION),$(call objects_of,$(SOURCES)))

$(KERNELS): OWN_FLAGS := -O2 -fno-sanitize=pointer-overflow,object-size,null,alignment \
	-fno-sanitize-address-use-after-scope
$(REGRESSION): OWN_FLAGS := -O2 -fno-sanitize=pointer-overflow,object-size

# Reading glib.h would be a fifth of the build, so it is precompiled. GCC can crash on a header that
# was precompiled with other flags than the source's, so each level of optimisation has its own.
$(UNOPTIMISED): OWN_FLAGS := -O0 -include $(OUT)/glib-O0.h
$(UNOPTIMISED): $(OUT)/glib-O0.h.gch
$(OPTIMISED): OWN_FLAGS := -include $(OUT)/glib-O1.h
$(OPTIMISED): $(OUT)/glib-O1.h.gch

$(OUT)/glib-%.h.gch: .make/build.mk .make/targets/test.mk
	@mkdir -p $(@D) && echo '#include <glib.h>' >$(basename $@)
	@$(COMPILE) -$* -x c-header -o $@ $(basename $@)
endif
