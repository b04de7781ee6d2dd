# Plain `make` builds the programs into build/ and installs nothing. README.md lists the targets.

VERSION := 0.2.0
BUILD ?= build

CFLAGS ?= -O2 -g

# Such as arm-linux-gnueabihf. Compilers differ in whether they name a vendor.
machine_of = $(subst -pc-,-,$(subst -unknown-,-,$(shell $(1) -dumpmachine 2>/dev/null)))
TARGET_MACHINE := $(call machine_of,$(CC) $(CFLAGS))

# The build runs make-stock and edipc. A cross build makes them a second time, for this machine.
CC_FOR_BUILD ?= $(if $(filter-out $(TARGET_MACHINE),$(call machine_of,cc)),cc,$(CC))
CFLAGS_FOR_BUILD ?= -O2 -g
AR_FOR_BUILD ?= ar
PKG_CONFIG_FOR_BUILD ?= pkg-config
ifeq ($(strip $(CC_FOR_BUILD)),$(strip $(CC)))
NATIVE := $(BUILD)
else
NATIVE := $(BUILD)/for-build
PKG_CONFIG ?= $(or $(shell command -v $(TARGET_MACHINE)-pkg-config),pkg-config)
endif
PKG_CONFIG ?= pkg-config

# giflib has no pkg-config file on some systems.
PACKAGES := libserialport libpng libjpeg freetype2 fontconfig libutf8proc
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null) \
	$(shell $(PKG_CONFIG) --cflags libmicrohttpd 2>/dev/null))
PACKAGE_LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -lgif -lm -pthread

ifneq ($(findstring darwin,$(TARGET_MACHINE)),)
PACKAGE_FLAGS += -D_DARWIN_C_SOURCE -isystem $(shell brew --prefix)/include
PACKAGE_LIBS += -L$(shell brew --prefix)/lib -liconv
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla -Wwrite-strings -Wundef
# Without large-file support, a 32-bit program cannot list a folder on many file systems.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DEDIP_VERSION='"$(VERSION)"' -I. $(PACKAGE_FLAGS)

# A fused multiply-add would make resized pictures differ from one machine to the next.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread -ffp-contract=off $(CPPFLAGS) $(CFLAGS) $(VARIANT)
LINK = $(CC) $(CFLAGS) $(VARIANT) $(LDFLAGS) -o $@ $^ $(PACKAGE_LIBS) $(LDLIBS)

PROGRAMS := edipc edip-flash edip-send edip-sim
LIBRARY_SOURCES := $(filter-out lib/stock/make/%,$(wildcard formats/*/*.c lib/*/*.c lib/*/*/*.c))
STOCK_MAKER_SOURCES := $(wildcard lib/stock/make/*.c)
SOURCES := $(LIBRARY_SOURCES) $(STOCK_MAKER_SOURCES) $(wildcard cmd/*/*.c)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY := $(BUILD)/libedip.a

.PHONY: all programs need-build for-build demo clean
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: programs manuals
programs: $(addprefix $(BUILD)/,$(PROGRAMS))

need-build:
	@CC='$(CC) $(CPPFLAGS) $(CFLAGS)' PKG_CONFIG='$(PKG_CONFIG)' scripts/packages.sh check build

$(BUILD)/obj/%.o: %.c Makefile | need-build
	@mkdir -p $(@D)
	@echo "  CC    $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

# The loops over an instrument's dots are written for the vectoriser.
$(call objects,$(addprefix lib/picture/,instrument.c dial.c turn.c)): COMPILE += -ftree-vectorize

ifeq ($(NATIVE),$(BUILD))
$(BUILD)/make-stock: $(call objects,$(STOCK_MAKER_SOURCES) $(wildcard formats/*/*.c) \
		lib/font/freetype.c lib/stock/shapes.c)
	@$(LINK)

$(BUILD)/stock_files.c: $(BUILD)/make-stock $(sort $(wildcard lib/stock/include/*/*.kmi))
	@echo "  MAKE  the stock library"
	@scripts/find-fonts.sh | tr '\n' '\0' | xargs -0 $< $@ $(filter %.kmi,$^)
else
NATIVE_PKG_CONFIG := env -u PKG_CONFIG_LIBDIR -u PKG_CONFIG_SYSROOT_DIR \
	PKG_CONFIG_PATH=$(PKG_CONFIG_PATH_FOR_BUILD) $(PKG_CONFIG_FOR_BUILD)

# Nothing that is set for the target may reach this build, by argument or by environment.
for-build:
	@$(MAKE) --no-print-directory $(NATIVE)/edipc BUILD=$(NATIVE) VARIANT= \
		CC='$(CC_FOR_BUILD)' AR='$(AR_FOR_BUILD)' CFLAGS='$(CFLAGS_FOR_BUILD)' \
		CPPFLAGS='$(CPPFLAGS_FOR_BUILD)' LDFLAGS='$(LDFLAGS_FOR_BUILD)' LDLIBS= \
		CC_FOR_BUILD='$(CC_FOR_BUILD)' PKG_CONFIG='$(NATIVE_PKG_CONFIG)'

$(NATIVE)/edipc $(NATIVE)/stock_files.c: for-build ;

$(BUILD)/stock_files.c: $(NATIVE)/stock_files.c
	@cp $< $@
endif

PAGE_FILES := $(sort $(wildcard $(addprefix lib/view/page/*.,html css js svg)))

$(BUILD)/page_files.c: scripts/embed-page.sh $(PAGE_FILES)
	@mkdir -p $(@D)
	@$^ >$@

GENERATED := $(BUILD)/obj/stock_files.o $(BUILD)/obj/page_files.o

$(GENERATED): $(BUILD)/obj/%.o: $(BUILD)/%.c
	@mkdir -p $(@D)
	@$(COMPILE) -c -o $@ $<

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(GENERATED)
	@rm -f $@
	@$(AR) qcs $@ $^

$(addprefix $(BUILD)/,$(PROGRAMS)): $(BUILD)/%: \
		$$(call objects,$$(wildcard cmd/$$*/*.c cmd/common/*.c)) $(LIBRARY)
	@echo "  LINK  $@"
	@$(LINK) $(if $(filter edip-sim,$*),$(shell $(PKG_CONFIG) --libs libmicrohttpd))

demo:
	@scripts/packages.sh install build
	@$(MAKE) --no-print-directory programs
	@scripts/demo.sh $(BUILD)

clean:
	rm -rf $(BUILD)

include packaging/rules.mk tests/rules.mk

-include $(patsubst %.o,%.d,$(call objects,$(SOURCES)))
