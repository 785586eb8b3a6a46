# Each target installs what it lacks; scripts/need.sh says what that is.
CACHE := $(shell sh scripts/need.sh cache)
VENV := $(CACHE)/venv/bin

# Every target builds as a release does, so that they and the install tests share one build cache.
export GOFLAGS := $(shell go env GOFLAGS) -trimpath

# These are tested without the race detector: g3n's pointer casts trip it, and the rest run other programs or compare
# recorded results.
PLAIN := demo plugin/g3n plugin/ebiten scripts compat examples/embedded internal/portable
CORE = $(shell go list ./... | grep -v $(PLAIN:%=-e /%)) ./plugin/ebiten/internal/...
# So are these tests of streaming, which are long and share its workers' code with the others.
LONG_STREAMING := RandomWalks|HardPlaces|OldTown|OneFingerprint|AnyViewers
# Examples that are Go modules of their own.
MODULES = $(patsubst %/go.mod,%,$(wildcard examples/*/go.mod))

.PHONY: demo demo-ebiten gallery sprawl dist test test-go test-platforms record-hashes test-python test-webgpu test-windows test-windows-quick lint bench soak

demo: ## Walk through the city; with no display, save screenshots in out/. Flags go in ARGS.
	@sh scripts/need.sh demo
	@sh scripts/demo.sh $(ARGS)

demo-ebiten: ## The same in Ebitengine, from above.
	@sh scripts/need.sh demo
	@DEMO=ebiten sh scripts/demo.sh $(ARGS)

gallery: ## Take the README's pictures again. ARGS may name some of them, such as night.
	@sh scripts/need.sh demo
	go run ./scripts/gallery $(ARGS)

dist: ## Pack the command and the demos in dist/, for this system and others. ARGS="--for here" or --gpu packs only this one's.
	@sh scripts/need.sh window runtime
	@[ -n "$(ARGS)" ] || sh scripts/need.sh mingw || true
	go run ./scripts/dist $(ARGS)

sprawl: ## Build the command line as bin/sprawl.
	go build -o bin/sprawl ./cmd/sprawl

test: test-go test-platforms test-python ## Run every test.

test-go:
	@sh scripts/need.sh go-tests
	@go test -race -vet off -timeout 30m -skip '$(LONG_STREAMING)' $(CORE)
	@go test -vet off -run '$(LONG_STREAMING)' ./streaming
	go test -vet off -timeout 30m $(PLAIN:%=./%/...)
	@for module in $(MODULES); do (cd $$module && go test ./...) || exit 1; done

test-webgpu: ## Run the networks on WebGPU, on a software device.
	@sh scripts/need.sh webgpu
	GOCACHE="$$(go env GOCACHE)" XDG_CACHE_HOME="$(CACHE)/webgpu" SPRAWL_ORT_LIB= \
		VK_ICD_FILENAMES="$(CACHE)/lavapipe/share/vulkan/icd.d/lvp_icd.x86_64.json" \
		go test -tags webgpu -count 1 -timeout 20m -run WebGPU ./internal/infer

test-windows: ## Test the Windows build under Wine, and the archives for other systems.
	@sh scripts/need.sh windows-tests
	sh scripts/test-windows.sh core demos archives

test-windows-quick: ## The part of that which touches files, processes and paths.
	@sh scripts/need.sh wine validator
	sh scripts/test-windows.sh quick

HASH_TEST := go test ./internal/portable/samebits -count 1 -run RecordedHash

test-platforms: export CGO_ENABLED := 0
test-platforms: ## Check the recorded hashes of a city on every platform, from Linux on amd64.
	@sh scripts/need.sh emulators wine
	GOAMD64=v1 $(HASH_TEST)
	GOAMD64=v3 $(HASH_TEST)
	GOAMD64=v1 $(HASH_TEST) -exec "qemu-x86_64 -cpu Nehalem"
	GOARCH=arm64 $(HASH_TEST) -exec qemu-aarch64
	GOOS=js GOARCH=wasm $(HASH_TEST) -exec "env -i 'PATH=$$PATH' '$$(go env GOROOT)/lib/wasm/go_js_wasm_exec'"
	GOOS=windows $(HASH_TEST) -exec "'$(CURDIR)/scripts/wine.sh'"

record-hashes: ## Record those hashes again, after a change that is meant to alter the city.
	$(HASH_TEST) -record

test-python:
	@sh scripts/need.sh python
	"$(VENV)/python" -m pytest training

lint: ## Check the Go and Python sources, and that the released API is whole.
	@sh scripts/need.sh window linter python
	"$(CACHE)/bin/golangci-lint" run ./...
	sh scripts/apidiff.sh
	"$(VENV)/ruff" check training
	"$(VENV)/mypy"

bench: sprawl ## Reproduce the figures of docs/performance.md. ARGS names some parts, such as "walk skeleton".
	@sh scripts/need.sh runtime
	go run ./scripts/bench $(ARGS)

bin/cgal-skeleton: scripts/bench/cgal/skeleton.cpp
	@sh scripts/need.sh cgal
	@mkdir -p bin
	$(CXX) -O2 -DNDEBUG -frounding-math $< -o $@ -lgmp -lmpfr

# Each test has a process to itself, so that the memory it reports is its own.
soak: ## Run the soak and fault tests at full size. ARGS picks some by name, such as "ManySeeds".
	@sh scripts/need.sh demo
	@for package in ./streaming ./demo/bench; do \
		names=$$(go test $$package -list '^Test(Soak|Fault).*($(ARGS))') || exit 1; \
		for name in $$(echo "$$names" | grep '^Test'); do \
			SPRAWL_LONG=1 go test $$package -count 1 -v -timeout 0 -run "^$$name$$" || exit 1; \
		done; \
	done
