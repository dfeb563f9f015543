# Each target installs the packages it lacks (.make/packages.tsv), then hands over to
# .make/build.mk, which can only ask pkg-config about libraries once they are there.

JOBS ?= $(shell nproc 2>/dev/null || echo 1)
SETUP = CC='$(CC)' .make/setup.sh
BUILD_MK = --no-print-directory -f .make/build.mk $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS))

.NOTPARALLEL:
.PHONY: all run test bench fuzz races format lint check-format check-types check-layers \
	check-tidy install uninstall dist deb docs docs-commands clean

all install docs docs-commands:
	@$(SETUP) build
	@$(MAKE) $(BUILD_MK) $@

deb:
	@$(SETUP) build deb
	@$(MAKE) $(BUILD_MK) $@

run: all
	@build/acd polbooks

test:
	@$(SETUP) build test
	@$(MAKE) $(BUILD_MK) VARIANT=sanitized $@

bench:
	@$(SETUP) build bench
	@$(MAKE) $(BUILD_MK) $@

fuzz races:
	@$(SETUP) build fuzz
	@$(MAKE) $(BUILD_MK) VARIANT=$@ CC=clang $@

lint: check-format check-types check-layers check-tidy

format check-format check-types check-layers check-tidy:
	@$(SETUP) build lint
	@$(MAKE) $(BUILD_MK) $@

uninstall dist:
	@$(MAKE) $(BUILD_MK) $@

clean:
	rm -rf build
