# The manuals, installing, and the packages.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/edip-tools
VIMDIR ?= $(DATADIR)/vim/vimfiles
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions

MANUALS := $(wildcard man/*.[15])
DIST := edip-tools-$(VERSION)

.PHONY: manuals install uninstall dist deb

manuals: $(BUILD)/models

# The models' names, and with them a reference page for each.
$(BUILD)/models: $(NATIVE)/edipc $(BUILD)/edipc
	@rm -rf $(BUILD)/man && mkdir $(BUILD)/man
	@$< help --models >$@
	@while read -r model; do $< help --model $$model --mdoc >$(BUILD)/man/$$model.7 || exit; done <$@

# Calls $(1) with the mode, the source and the destination of each installed file but the references.
each_installed = \
	$(foreach p,$(PROGRAMS),$(call $(1),755,$(BUILD)/$p,$(BINDIR)/$p) \
		$(call $(1),644,packaging/completion.bash,$(COMPLETIONDIR)/$p)) \
	$(foreach m,$(MANUALS),$(call $(1),644,$m,$(MANDIR)/man$(subst .,,$(suffix $m))/$(notdir $m))) \
	$(foreach v,syntax ftdetect,$(call $(1),644,packaging/vim/$v/kmc.vim,$(VIMDIR)/$v/kmc.vim)) \
	$(foreach d,README.md LICENSE lib/stock/FONT-LICENSES,$(call $(1),644,$d,$(DOCDIR)/$(notdir $d)))

install_file = mkdir -p "$$(dirname "$(DESTDIR)$(3)")"; install -m $(1) $(2) "$(DESTDIR)$(3)";
remove_file = rm -f "$(DESTDIR)$(3)";

install: all
	@set -e; $(call each_installed,install_file)
	@mkdir -p "$(DESTDIR)$(MANDIR)/man7"
	@install -m 644 $(BUILD)/man/*.7 "$(DESTDIR)$(MANDIR)/man7"
	@echo "Installed under $(DESTDIR)$(PREFIX)"

# The references are known by their title, since there may be no edipc here to name the models.
uninstall:
	@set -e; $(call each_installed,remove_file)
	@for page in "$(DESTDIR)$(MANDIR)"/man7/*.7; do \
		! grep -q -s '^\.Nd commands of the eDIP.* display' "$$page" || rm "$$page" || exit; done
	@rmdir "$(DESTDIR)$(DOCDIR)" 2>/dev/null || true

# Works from an unpacked tarball too, so it does not ask git for the list.
dist:
	@rm -rf $(BUILD)/$(DIST) && mkdir -p $(BUILD)/$(DIST)
	@tar -c --exclude='examples/*/build' -f - .ci .clang-format .clang-tidy .eslintrc.json \
		.gitattributes .gitignore LICENSE Makefile README.md cmd examples formats lib man packaging \
		scripts tests | tar -x -C $(BUILD)/$(DIST) -f -
	@tar -cz -C $(BUILD) -f $(BUILD)/$(DIST).tar.gz $(DIST) && rm -rf $(BUILD)/$(DIST)
	@echo $(BUILD)/$(DIST).tar.gz

deb:
	@scripts/packages.sh install build deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory install PREFIX=/usr DESTDIR=$(BUILD)/deb/root
	@packaging/make-deb.sh $(BUILD)/deb $(VERSION) $(BUILD)
