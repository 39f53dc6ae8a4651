# A thin front to CMake. `make` leaves ./compiler488 here; docs/building.md lists the targets.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
CMAKE_FLAGS ?=
PAGE ?= playground.html

include grammar/tools/homebrew.mk

DEPS := sh .ci/deps.sh
# `make install` and `make package` take the dialects of the last build, unless they are given others.
keeps_grammars := $(and $(filter install package,$(MAKECMDGOALS)),$(filter undefined,$(origin GRAMMARS)))
configure = cmake -S . -B $(BUILD) $(if $(keeps_grammars),,-DGRAMMARS="$(GRAMMARS)") -DCMAKE_INSTALL_PREFIX="$(PREFIX)" --log-level=WARNING $(CMAKE_FLAGS)
build = env -u MAKEFLAGS -u MAKELEVEL cmake --build $(BUILD) --parallel $(JOBS)

.PHONY: all deps test coverage bench playground bench-playground install package clean
# `make deps all` must install before it builds.
.NOTPARALLEL:

all:
	@$(DEPS) check build
	@$(configure) >/dev/null
	@$(build) --target compiler488
	@cp -f $(BUILD)/compiler488 compiler488.new && mv -f compiler488.new compiler488

deps:
	@$(DEPS) install build native test bench package

test: all
	@$(DEPS) check test
	@$(configure) -DC488_TESTS=ON >/dev/null
	@$(build)
	@ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure

coverage:
	@bash tests/scripts/coverage.sh

bench: all
	@$(DEPS) check bench
	@python3 tests/bench/run.py ./compiler488 $(BENCH)

# Debian's Emscripten finds Debian's Node modules only through NODE_PATH.
playground: export NODE_PATH := /usr/share/nodejs
playground:
	@$(DEPS) install build playground
	@emcmake cmake -S . -B $(BUILD)/playground -DGRAMMARS="$(GRAMMARS)" --log-level=WARNING $(CMAKE_FLAGS) >/dev/null
	@env -u MAKEFLAGS -u MAKELEVEL cmake --build $(BUILD)/playground --parallel $(JOBS) --target page
	@cp -f $(BUILD)/playground/playground.html "$(PAGE)"
	@echo "Open $(PAGE) in a browser, or put it on a web site."

bench-playground: all playground
	@$(DEPS) install browser
	@sh tests/scripts/node_tools.sh $(BUILD)/node >/dev/null
	@node tests/bench/playground.mjs "$(PAGE)" ./compiler488 $(BUILD)/node

install: all
	@$(build) --target kit
	@echo "Installing the dialects:" $$(./compiler488 --list-dialects)
	@DESTDIR="$(DESTDIR)" cmake --install $(BUILD) --prefix "$(PREFIX)" --strip

package: all
	@$(DEPS) check package
	@$(build) --target kit
	@cd $(BUILD) && cpack -G DEB -B packages
	@cp $(BUILD)/packages/*.deb .

clean:
	rm -rf $(BUILD) compiler488 compiler488_*.deb playground.html
