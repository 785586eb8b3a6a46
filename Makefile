# Each target installs what it lacks; scripts/need.sh says what that is.
CACHE := $(shell sh scripts/need.sh cache)
VENV := $(CACHE)/venv/bin

# g3n's pointer casts trip the race detector, so the packages that link it are tested without.
ENGINE := ./demo/... ./plugin/g3n/...
CORE = $(shell go list ./... | grep -v -e /demo -e /plugin/g3n)
# Examples that are Go modules of their own.
MODULES = $(patsubst %/go.mod,%,$(wildcard examples/*/go.mod))

.PHONY: demo test test-go test-python lint bench sprawl

demo: ## Walk through the city; with no display, save screenshots in out/. Flags go in ARGS.
	@sh scripts/need.sh demo
	@sh scripts/demo.sh $(ARGS)

sprawl: ## Build the command line as bin/sprawl.
	@sh scripts/need.sh compiler
	go build -o bin/sprawl ./cmd/sprawl

test: test-go test-python ## Run every test.

test-go:
	@sh scripts/need.sh go-tests
	go test -race -timeout 30m $(CORE)
	go test $(ENGINE)
	@for module in $(MODULES); do (cd $$module && go test ./...) || exit 1; done

test-python:
	@sh scripts/need.sh runtime python
	"$(VENV)/python" -m pytest training

lint: ## Check the Go and Python sources.
	@sh scripts/need.sh window linter python
	"$(CACHE)/bin/golangci-lint" run ./...
	"$(VENV)/ruff" check training
	"$(VENV)/mypy"

bench: sprawl ## Reproduce the streaming figures of docs/performance.md.
	bin/sprawl bench --speed 15 --radius 500
	bin/sprawl bench --speed 30 --radius 750
