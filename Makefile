# Plain `make` builds the programs into build/ and installs nothing. README.md lists the targets.

VERSION := 0.1.0
BUILD ?= build

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# giflib has no pkg-config file on some systems.
PACKAGES := libserialport libpng libjpeg freetype2 fontconfig libutf8proc
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
PACKAGE_LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -lgif -lm -pthread

ifeq ($(shell uname -s),Darwin)
PACKAGE_FLAGS += -D_DARWIN_C_SOURCE -isystem $(shell brew --prefix)/include
PACKAGE_LIBS += -L$(shell brew --prefix)/lib -liconv
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla -Wwrite-strings -Wundef
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -DEDIP_VERSION='"$(VERSION)"' -I. \
	$(PACKAGE_FLAGS)

# A fused multiply-add would make resized pictures differ from one machine to the next.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread -ffp-contract=off $(CPPFLAGS) $(CFLAGS) $(VARIANT)
LINK = $(CC) $(CFLAGS) $(VARIANT) $(LDFLAGS) -o $@ $^ $(PACKAGE_LIBS) $(LDLIBS)

PROGRAMS := edipc edip-flash edip-send edip-sim
LIBRARY_SOURCES := $(filter-out lib/stock/make/%,$(wildcard formats/*/*.c lib/*/*.c lib/*/*/*.c))
STOCK_MAKER_SOURCES := $(wildcard lib/stock/make/*.c)
SOURCES := $(LIBRARY_SOURCES) $(STOCK_MAKER_SOURCES) $(wildcard cmd/*/*.c)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY := $(BUILD)/libedip.a

.PHONY: all programs need-build demo clean
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: programs manuals
programs: $(addprefix $(BUILD)/,$(PROGRAMS))

need-build:
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' scripts/packages.sh check build

$(BUILD)/obj/%.o: %.c Makefile | need-build
	@mkdir -p $(@D)
	@echo "  CC    $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

# The loops over an instrument's dots are written for the vectoriser.
$(BUILD)/obj/lib/picture/instrument.o: COMPILE += -ftree-vectorize

$(BUILD)/make-stock: $(call objects,$(STOCK_MAKER_SOURCES) $(wildcard formats/*/*.c) \
		lib/font/render.c lib/stock/shapes.c)
	@$(LINK)

$(BUILD)/stock_files.c: $(BUILD)/make-stock $(sort $(wildcard lib/stock/include/*/*.kmi))
	@echo "  MAKE  the stock library"
	@scripts/find-fonts.sh | tr '\n' '\0' | xargs -0 $< $@ $(filter %.kmi,$^)

$(BUILD)/obj/stock_files.o: $(BUILD)/stock_files.c
	@$(COMPILE) -c -o $@ $<

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/obj/stock_files.o
	@rm -f $@
	@$(AR) qcs $@ $^

$(addprefix $(BUILD)/,$(PROGRAMS)): $(BUILD)/%: \
		$$(call objects,$$(wildcard cmd/$$*/*.c cmd/common/*.c)) $(LIBRARY)
	@echo "  LINK  $@"
	@$(LINK)

demo:
	@scripts/packages.sh install build
	@$(MAKE) --no-print-directory programs
	@scripts/demo.sh $(BUILD)

clean:
	rm -rf $(BUILD)

include packaging/rules.mk tests/rules.mk

-include $(patsubst %.o,%.d,$(call objects,$(SOURCES)))
