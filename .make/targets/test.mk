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

# Only the numerical code is worth optimising for tests. The rest builds twice as fast without.
$(foreach folder,tests src/shell src/tui src/figure src/scene,$(OUT)/$(folder)/%.o): FLAGS_sanitized += -O0
# Tests spend most of their time in the kernels. The portable ones are made from the same source, and
# keep the checks on every pointer that would slow the others by a third.
$(OUT)/src/model/kernels/avx%.o: FLAGS_sanitized += -O2 \
	-fno-sanitize=pointer-overflow,object-size,null,alignment
