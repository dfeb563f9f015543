# libFuzzer on each parser, JOBS at a time. `make fuzz ONLY=gml FUZZ_SECONDS=30` narrows it.
# `any` is the choice of a format, decoding, and tables as `load` meets them.

FUZZ_SECONDS ?= 600
FORMATS := $(shell sed -n 's/^ *FORMAT(\([a-z]*\)).*/\1/p' include/acd/io/formats.h)
PARSERS := any $(FORMATS) xlsx nodes workspace commands

# The command table links these in, but no parser runs them, and instrumenting them takes minutes.
$(foreach folder,model/kernels scene figure tui shell/commands,$(OUT)/src/$(folder)/%.o): FLAGS_fuzz := -O0 -g0

$(OUT)/fuzzer: $(OUT)/tests/fuzz/fuzz.o $(OUT)/tests/support/bytes.o $(LIBRARY)
	@echo "link $@"
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(LDLIBS)

.PHONY: fuzz $(PARSERS:%=fuzz-%)
fuzz: $(addprefix fuzz-,$(or $(ONLY),$(PARSERS)))
$(PARSERS:%=fuzz-%): fuzz-%: $(OUT)/fuzzer
	@tests/fuzz/run.sh $< $(OUT)/runs $* $(FUZZ_SECONDS)
