# Tests, lint, benchmarks, fuzzing and conformance. tests/README.md describes them.

JOBS := $(shell getconf _NPROCESSORS_ONLN)
SUBMAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))
SANITIZE := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

SOAK_SOURCES := tests/soak/sample.c tests/soak/soak.c
FUZZ_SOURCES := $(filter-out %/libfuzzer.c,$(wildcard tests/fuzz/*.c))
UNIT_SOURCES := $(wildcard tests/unit/*.c) $(FUZZ_SOURCES) $(SOAK_SOURCES)
BENCH_SOURCES := $(wildcard tests/bench/*.c)
TEST_SOURCES := $(UNIT_SOURCES) $(BENCH_SOURCES) tests/fuzz/libfuzzer.c tests/soak/main.c \
	$(wildcard tests/e2e/*.c)
HEADERS := $(wildcard formats/*/*.h lib/*/*.h lib/*/*/*.h cmd/*/*.h tests/*/*.h)

.PHONY: check check-arm test-programs lint lint-page format develop bench soak fuzz conformance

# Check's macros are not written for the strict warnings, which hold for the source alone.
$(BUILD)/obj/tests/%.o: WARNINGS := -Wall -Wextra
$(BUILD)/obj/tests/%.o: COMPILE += $(shell $(PKG_CONFIG) --cflags check 2>/dev/null)

$(BUILD)/unit-tests: $(call objects,$(UNIT_SOURCES)) $(LIBRARY)
	@$(LINK) $(shell $(PKG_CONFIG) --libs check)

# Preloaded, so never built with a sanitizer.
$(BUILD)/%-shim.so: tests/e2e/%_shim.c
	@mkdir -p $(@D)
	@$(CC) -std=c11 -Wall -O1 -shared -fPIC -o $@ $< -ldl

test-programs: all $(BUILD)/unit-tests $(BUILD)/port-shim.so $(BUILD)/system-shim.so

check:
	@scripts/packages.sh install build test
	@$(SUBMAKE) test-programs
	@$(SUBMAKE) test-programs BUILD=$(BUILD)/sanitized VARIANT='$(SANITIZE)'
	@tests/run.sh $(BUILD) $(BUILD)/sanitized

ARM := arm-linux-gnueabihf
ARM_ROOT := $(abspath $(BUILD))/arm/sysroot

# The floating-point unit is that of a Raspberry Pi 2, which can fuse a multiply and an add.
check-arm:
	@scripts/packages.sh install build arm
	@scripts/make-sysroot.sh armhf "$(ARM_ROOT)"
	@PKG_CONFIG_LIBDIR="$(ARM_ROOT)/usr/lib/$(ARM)/pkgconfig:$(ARM_ROOT)/usr/share/pkgconfig" \
		PKG_CONFIG_SYSROOT_DIR="$(ARM_ROOT)" $(SUBMAKE) all BUILD=$(BUILD)/arm CC=$(ARM)-gcc \
		CFLAGS='-O2 -mfpu=neon-vfpv4 --sysroot=$(ARM_ROOT)'
	@tests/arm.sh $(BUILD)/arm/for-build $(BUILD)/arm "$(ARM_ROOT)" | tee $(BUILD)/arm/tests.log
	@grep -q '^ok ' $(BUILD)/arm/tests.log && ! grep -q '^not ok ' $(BUILD)/arm/tests.log

develop:
	@$(SUBMAKE) all BUILD=$(BUILD)/sanitized VARIANT='$(SANITIZE)'

# The example's host program needs the header that edipc writes for it.
$(BUILD)/lint/screens.h: examples/firmware/firmware.kmc $(BUILD)/edipc
	@mkdir -p $(@D)
	@$(BUILD)/edipc build $< -o $(@D)/firmware.df --header $@ >/dev/null

LINTED := $(SOURCES) $(TEST_SOURCES) examples/firmware/host.c

lint:
	@scripts/packages.sh install build lint
	@$(SUBMAKE) $(BUILD)/lint/screens.h
	@$(MAKE) --no-print-directory lint-page
	@echo "  clang-format"
	@clang-format --dry-run --Werror $(LINTED) $(HEADERS)
	@echo "  strict warnings"
	@$(SUBMAKE) -s programs BUILD=$(BUILD)/strict VARIANT=-Werror >/dev/null
	@echo "  layers"
	@scripts/check-layers.sh
	@echo "  clang-tidy"
	@printf '%s\n' $(LINTED) | xargs -P $(JOBS) -I {} \
		clang-tidy --quiet {} -- $(LANGUAGE) -I$(BUILD)/lint -fno-caret-diagnostics

# Only Debian's own build of node looks for modules where Debian's eslint has them.
lint-page:
	@scripts/packages.sh install lint
	@echo "  eslint"
	@NODE_PATH=/usr/share/nodejs eslint --format unix --ext .js,.mjs lib/view/page tests/page
	@echo "  tsc"
	@tsc --noEmit --allowJs --checkJs --strict --target es2022 --moduleResolution node \
		--typeRoots lib/view/page lib/view/page/*.js

format:
	clang-format -i $(LINTED) $(HEADERS)

$(BUILD)/benchmarks: $(call objects,$(BENCH_SOURCES)) $(LIBRARY)
	@$(LINK)

bench: programs $(BUILD)/benchmarks
	@rm -rf $(BUILD)/bench && mkdir $(BUILD)/bench && cp -R examples/panel $(BUILD)/bench
	@cd $(BUILD)/bench && PATH="$(abspath $(BUILD)):$$PATH" ../benchmarks

$(BUILD)/soak: $(call objects,$(SOAK_SOURCES) tests/soak/main.c) $(LIBRARY)
	@$(LINK)

SOAK_RUNS ?= 100000

# Each core takes its share of the seeds, and prints its own counts.
soak: $(BUILD)/soak
	@seq 0 $$(($(JOBS) - 1)) | xargs -P $(JOBS) -I FIRST $< FIRST $(SOAK_RUNS) $(JOBS)

$(BUILD)/fuzzer: $(call objects,$(FUZZ_SOURCES) tests/fuzz/libfuzzer.c) $(LIBRARY)
	@$(LINK) -fsanitize=fuzzer

# Loops over dots, bytes and tables compare little that could guide the fuzzer, and tracing that would
# take most of its time. Their branches still count, and the sanitizers still watch them.
LOOP_SOURCES := $(wildcard lib/draw/*.c) formats/picture/raster.c lib/device/command.c \
	$(addprefix formats/base/,buffer.c charset.c crc.c names.c reader.c) \
	$(addprefix formats/object/,frames.c rows.c) $(addprefix lib/sim/firmware/,display.c legible.c)
$(call objects,$(LOOP_SOURCES)): COMPILE += $(LOOP_VARIANT)

FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= $(notdir $(wildcard tests/fuzz/inputs/*))

fuzz:
	@scripts/packages.sh install build fuzz
	@$(SUBMAKE) $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang \
		VARIANT='$(SANITIZE) -fsanitize=fuzzer-no-link' \
		LOOP_VARIANT=-fno-sanitize-coverage=trace-cmp
	@printf '%s\n' $(FUZZ_TARGETS) | xargs -P $(JOBS) -n 1 tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS)

conformance: $(BUILD)/edipc
	@scripts/conformance.sh $(BUILD)/edipc "$(CORPUS)" $(if $(INCLUDE),"$(INCLUDE)")

-include $(patsubst %.o,%.d,$(call objects,$(TEST_SOURCES)))
