# Compiles the library and the program in one VARIANT. The other targets are in .make/targets/.

VERSION := 1.1.0
FOLDERS := base graph model scores metrics workspace experiments io scene figure shell tui
LIBRARIES := glib-2.0 igraph jansson libxml-2.0 zlib libarchive libcgraph uchardet sleef pangocairo libsixel ncursesw readline

VARIANT ?= release
OUT := build/$(VARIANT)
PROGRAM := $(if $(filter release,$(VARIANT)),build,$(OUT))/acd

CFLAGS ?= -O2 -g
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FLAGS_sanitized := -O1 -g1 $(SANITIZERS)
FLAGS_fuzz := -O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link
FLAGS_races := -O1 -g -fsanitize=thread

WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wold-style-definition -Wvla -Wformat=2 -Wcast-qual -Wwrite-strings \
	-Wundef -Wimplicit-fallthrough
# Libraries' headers are system headers, so that the warnings speak of this project alone.
LIBRARY_INCLUDES := $(patsubst -I%,-isystem %,\
	$(filter -I%,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null)))
LANGUAGE := -std=gnu17 -D_GNU_SOURCE -DNCURSES_WIDECHAR=1 -DACD_VERSION='"$(VERSION)"' \
	-fopenmp -pthread -fno-math-errno -Iinclude $(LIBRARY_INCLUDES)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(FLAGS_$(VARIANT))
LINK = $(CC) -fopenmp -pthread $(CFLAGS) $(FLAGS_$(VARIANT)) $(LDFLAGS) -Wl,--as-needed
LDLIBS += $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -lm

find_sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(OUT)/%.o,$(1))

SOURCES := $(call find_sources,src)
EMBEDDED := $(sort $(wildcard datasets/*.gml docs/lessons/*.acd))
LIBRARY := $(OUT)/libacd.a

.PHONY: all
.SECONDARY:
.DELETE_ON_ERROR:
all: $(PROGRAM)

$(PROGRAM): $(OUT)/src/main.o $(LIBRARY)
	@echo "link $@"
	@$(LINK) -o $@ $^ $(LDLIBS)

# `q` keeps objects of the same name from different folders.
$(LIBRARY): $(call objects_of,$(filter-out src/main.c,$(SOURCES))) $(OUT)/embedded.o
	@rm -f $@ && $(AR) qcs $@ $^

$(OUT)/%.o: %.c .make/build.mk
	@mkdir -p $(@D)
	@echo "cc   $<"
	@$(COMPILE) $(OWN_FLAGS) $(if $(filter tests/%,$<),-Itests) -MMD -MP -c -o $@ $<

$(OUT)/embedded.o: .make/embed.sh $(EMBEDDED)
	@mkdir -p $(@D)
	@.make/embed.sh $(EMBEDDED) | $(COMPILE) -x c -c -o $@ -

include $(sort $(wildcard .make/targets/*.mk))
-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
