# `make install` and `make uninstall`, and the files that are made from the command table.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/acd
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions

# Files carry the time of the last commit, so that one source always gives the same files.
SOURCE_TIME = $(or $(SOURCE_DATE_EPOCH),$(shell test -e .git && git log -1 --format=%ct 2>/dev/null),\
	$(shell date -r Makefile +%s))
GUIDES = README.md datasets/CREDITS.md $(sort $(shell find docs -type f))
INSTALLER = DESTDIR='$(DESTDIR)' BINDIR='$(BINDIR)' MANDIR='$(MANDIR)' DOCDIR='$(DOCDIR)' \
	COMPLETIONDIR='$(COMPLETIONDIR)' .make/install.sh

$(OUT)/manual: $(OUT)/.make/manual.o $(LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LDLIBS)

$(OUT)/acd.1: $(OUT)/manual
	@$< page "$$(date -u -d @$(strip $(SOURCE_TIME)) +%F)" >$@

$(OUT)/acd.bash: $(OUT)/manual
	@$< bash >$@

# Made with the program, so that `sudo make install` leaves nothing of root's in build/.
all: $(OUT)/acd.1 $(OUT)/acd.bash

.PHONY: docs docs-commands install uninstall
docs-commands: $(OUT)/manual
	@$< markdown >docs/commands.md

# The pictures take a few minutes, and need the X server and the xterm that the tests use.
docs: docs-commands $(PROGRAM)
	@.make/setup.sh test
	@.make/pictures.py $(abspath $(PROGRAM)) docs

install: all
	@$(INSTALLER) install $(PROGRAM) $(OUT)/acd.1 $(OUT)/acd.bash $(wildcard $(GUIDES))

uninstall:
	@$(INSTALLER) uninstall $(wildcard $(GUIDES))
