GO ?= go
PREFIX ?= /usr/local
FUZZTIME ?= 5m
LINT_VERSION = v2.15.0

export CGO_ENABLED = 0
BUILD = $(GO) build -trimpath -ldflags='-s -w'
TEST = $(GO) test -trimpath -count=1 -timeout=30m
LINKS = sh bash zsh yash
ARCHES = amd64 arm64
BIN = bin

.PHONY: all generate test test-programs verify record race lint fuzz bench install uninstall dist clean

# A file that the linker has just written through a mapping sits in the page cache in small pieces,
# and starts about a fifth more slowly than the same bytes installed. So the programs are copied.
all:
	$(BUILD) -o $(BIN)/.linked/ ./cmd/...
	install $(BIN)/.linked/* $(BIN)

# The manual's tables are made from the Go values, so the order matters.
generate:
	$(GO) generate ./personalities
	$(GO) generate ./docs

test:
	$(TEST) ./...

test-programs:
	$(TEST) ./conformance -run 'TestCases/programs' -programs

verify:
	$(TEST) ./conformance -run TestCases -programs -reference

record:
	$(TEST) ./conformance -run 'TestCases/$(CASES)' -programs -record

# The shell itself runs under the detector on the cases that start pipelines and subshells.
race:
	CGO_ENABLED=1 $(TEST) -race ./core/... ./personalities/...
	$(TEST) ./conformance -run 'TestCases/subshells' -race-shell

lint:
	$(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION) run --allow-serial-runners

fuzz:
	grep -r --include='*_test.go' -o '^func Fuzz[A-Za-z]*' . | while IFS=': ' read -r file _ target; do \
		$(GO) test -trimpath "$${file%/*}" -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) || exit; \
	done

bench: all
	$(GO) run ./conformance/bench $(BIN)/gosh

# The links have a directory of their own, which a user opts into by putting it on PATH.
install: all
	install -D -t $(DESTDIR)$(PREFIX)/bin $(BIN)/gosh $(BIN)/gosh-check
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/man/man1 docs/man/*.1
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/doc/gosh README.md
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/doc/gosh/docs docs/*.md
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/doc/gosh/docs/examples docs/examples/*
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/doc/gosh/personalities personalities/*.yaml
	install -d $(DESTDIR)$(PREFIX)/libexec/gosh
	for name in $(LINKS); do ln -sf ../../bin/gosh $(DESTDIR)$(PREFIX)/libexec/gosh/$$name; done

uninstall:
	cd $(DESTDIR)$(PREFIX) && rm -rf bin/gosh bin/gosh-check share/man/man1/gosh.1 share/man/man1/gosh-check.1 \
		share/doc/gosh libexec/gosh

dist: $(ARCHES:%=dist-%)

dist-%:
	rm -rf dist/gosh-linux-$*
	GOOS=linux GOARCH=$* $(MAKE) install BIN=dist/bin-$* DESTDIR= PREFIX=dist/gosh-linux-$*
	tar -C dist --owner=0 --group=0 -czf dist/gosh-linux-$*.tar.gz gosh-linux-$*
	rm -rf dist/bin-$* dist/gosh-linux-$*

clean:
	rm -rf bin dist
