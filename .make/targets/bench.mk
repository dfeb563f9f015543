# Each tests/bench/bench_NAME.c is a program that prints its rows. `make bench ONLY=NAME` runs one.

BENCHES := $(or $(ONLY),$(patsubst tests/bench/bench_%.c,%,$(wildcard tests/bench/bench_*.c)))
BENCH_SUPPORT := $(call objects_of,$(filter-out tests/bench/bench_%,$(wildcard tests/bench/*.c)))
BENCH_SUPPORT += $(call objects_of,tests/support/vectors.c)

$(OUT)/bench_%: $(OUT)/tests/bench/bench_%.o $(BENCH_SUPPORT) $(LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LDLIBS)

.PHONY: bench
bench: $(BENCHES:%=$(OUT)/bench_%) $(if $(wildcard src/main.c),$(PROGRAM))
	@status=0; for bench in $(filter $(OUT)/bench_%,$^); do \
		ACD_PROGRAM=$(abspath $(PROGRAM)) $$bench || status=1; \
	done; exit $$status
