PREFIX ?= /usr/local
DENO := node_modules/.bin/deno
TOOLS := node_modules/.package-lock.json
INPUTS := $(wildcard src functions completions tools package-lock.json)

export DENO_NO_UPDATE_CHECK := 1

.PHONY: all run test test-install verify check format bench fuzz soak install uninstall dist clean always

all: build/dzsh

$(TOOLS): package-lock.json
	@npm ls --include=dev >/dev/null 2>&1 || npm ci --include=dev --no-audit --no-fund
	@touch $@

# find sees removed files too, through their folders, and names that make cannot spell.
build/dzsh: $(if $(DZSH_OFFICIAL_RUNTIME)$(shell find $(INPUTS) -newer build/dzsh -print -quit 2>&1),always) | $(TOOLS)
	$(DENO) run --allow-all tools/build/main.ts

run: build/dzsh
	@build/dzsh $(ARGS)

test: build/dzsh
	@tests/run $(ARGS)

test-install: build/dzsh
	$(DENO) test --no-check --allow-all $(ARGS) tests/install/container.ts tests/install/packages.ts

verify: $(TOOLS)
	@tests/run --verify $(ARGS)

check: $(TOOLS)
	$(DENO) fmt --check
	$(DENO) lint
	$(DENO) check main.ts src

format: $(TOOLS)
	$(DENO) fmt

fuzz: build/dzsh
	@$(DENO) run --allow-all --no-check tests/fuzz/main.ts $(ARGS)

soak: build/dzsh
	@$(DENO) run --allow-all --no-check tests/soak/main.ts $(ARGS)

bench: build/dzsh
	@$(DENO) run --allow-all bench/main.ts $(ARGS)

install: build/dzsh
	install -D build/dzsh "$(DESTDIR)$(PREFIX)/bin/dzsh"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/dzsh"

dist: $(TOOLS)
	@$(DENO) run --allow-all tools/dist.ts $(ARGS)

clean:
	rm -rf build
