# A firmware project's Makefile. `make flash PORT=/dev/ttyUSB0` names the port.

EDIPC ?= edipc
EDIP_FLASH ?= edip-flash
OUT ?= build
PORT ?= sim:eDIPTFT32-A
CFLAGS ?= -O2 -Wall

.PHONY: build test preview flash clean

build: $(OUT)/firmware.df $(OUT)/host

# The .d file lists every include, picture and font, so a change to any of them rebuilds.
$(OUT)/firmware.df: firmware.kmc
	@mkdir -p $(OUT)
	$(EDIPC) build $< -o $@ -Wall -Werror -MD -MP --header $(OUT)/screens.h --map $(OUT)/screens.map

$(OUT)/host: host.c $(OUT)/firmware.df
	$(CC) $(CFLAGS) -I$(OUT) -o $@ $<

test:
	$(EDIPC) test firmware.test

preview: $(OUT)/firmware.df
	$(EDIPC) preview $< -o $(OUT)/screen.png

flash: $(OUT)/firmware.df
	$(EDIP_FLASH) -p $(PORT) --if-changed $<

clean:
	rm -rf $(OUT)

-include $(OUT)/firmware.d
