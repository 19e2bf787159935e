VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
LDFLAGS := -s -w -X github.com/floorcheck/floorcheck/internal/cli.release=$(VERSION)
LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

.PHONY: build test test-full lint audit audit-sample audit-many soak handset fuzz bench dist clean

build:
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/floorcheck

# One package at a time, since some tests run in real time.
test:
	GOGC=400 go test -p 1 ./...

# With each variation and each case that "test" takes only a share of.
test-full:
	FLOORCHECK_FULL=1 go test -p 1 -timeout 1h ./...

lint:
	go vet ./...
	go run $(LINT) run ./...

# Every edition, or those whose line in "floorcheck list editions" matches EDITIONS.
audit: build
	bin/floorcheck list editions | grep -E '$(EDITIONS)' | while read edition mode; do \
		bin/floorcheck audit --mode $$mode --edition $$edition || exit 1; \
	done

# A share of each default edition's faults, and of Release 18's.
audit-sample: build
	bin/floorcheck audit --sample 40
	bin/floorcheck audit --sample 100 --mode on-network
	bin/floorcheck audit --sample 20 --edition r18
	bin/floorcheck audit --sample 60 --edition r18 --mode on-network
	bin/floorcheck audit --sample 20 --mode server

# A sample of devices with many faults. The same seed gives the same result.
SEED ?= 1
audit-many: build
	bin/floorcheck audit --seed $(SEED) --faults 6 --sample 10
	bin/floorcheck audit --seed $(SEED) --faults 2 --sample 14
	bin/floorcheck audit --seed $(SEED) --faults 6 --sample 30 --mode on-network
	bin/floorcheck audit --seed $(SEED) --faults 2 --sample 60 --mode on-network

# Runs over loopback UDP beside two busy processes. Only a failed requirement (exit 1) fails it.
RUNS ?= 20
soak: build
	@yes >/dev/null & a=$$!; yes >/dev/null & b=$$!; trap 'kill $$a $$b' EXIT; \
	for run in $$(seq $(RUNS)); do \
		bin/floorcheck run --device examples/reference-udp.yaml --out floorcheck-out/soak >bin/soak.txt 2>&1; code=$$?; \
		grep 'requirements in' bin/soak.txt; [ $$code = 0 ] || [ $$code = 3 ] || exit 1; \
	done

# The whole suite and seeded faults on stand-in radios, in network namespaces. It needs root.
handset:
	FLOORCHECK_HANDSET=1 go test ./internal/cli -count 1 -v -timeout 90m -run '^TestRadioInFull'

fuzz:
	go test ./codec -run '^$$' -fuzz . -fuzztime 60s

bench:
	go test -p 1 -run '^$$' -bench . -timeout 30m ./...

dist:
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=floorcheck-$(VERSION)-$$os-$$arch; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build -trimpath -ldflags '$(LDFLAGS)' -o dist/$$name/ ./cmd/floorcheck; \
		git ls-files README.md docs ':!docs/*.go' examples example_test.go schemas | tar -cf - -T - | tar -xf - -C dist/$$name; \
		git -C internal/cli/starter ls-files python | tar -cf - -C internal/cli/starter -T - | tar -xf - -C dist/$$name/examples; \
		for profile in examples/python-lockstep.yaml examples/python-server.yaml; do \
			sed 's,\.\./internal/cli/starter/,,' $$profile >dist/$$name/$$profile; \
		done; \
		if [ $$os = windows ]; then (cd dist && python3 -m zipfile -c $$name.zip $$name); else tar -czf dist/$$name.tar.gz -C dist $$name; fi; \
		rm -r dist/$$name; echo dist/$$name; \
	done

clean:
	rm -rf bin dist floorcheck-out
