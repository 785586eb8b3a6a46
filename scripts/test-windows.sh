#!/bin/sh
# Tests the Windows build under Wine. The arguments name the parts:
#   quick     what touches files, processes and paths
#   core      every test of the library and the command
#   demos     the window tests, on the Windows build of each demo
#   archives  what `make dist` packs for other systems
set -eu
cd "$(dirname "$0")/.."

wine=$PWD/scripts/wine.sh
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/glb"

# Wine 8 lacks the call with which Go cleans up a test's folder, so the tests take Go's way for older Windows.
cat >"$scratch/wine.go" <<END
package testing
import "internal/syscall/windows"
func init() { windows.TestDeleteatFallback = true }
END
echo "{\"Replace\": {\"$(go env GOROOT)/src/testing/wine_windows.go\": \"$scratch/wine.go\"}}" >"$scratch/overlay.json"

under_wine() {
	GOOS=windows GOARCH=amd64 CGO_ENABLED=0 SPRAWL_TEST_GLB_FOLDER=$scratch/glb \
		go test -overlay "$scratch/overlay.json" -exec "$wine" -count 1 -vet off -ldflags '-s -w' -timeout 30m "$@"
}

# demo PACKAGE CGO: the tests stay on this side, where they have Xvfb and xdotool.
demo() {
	GOOS=windows GOARCH=amd64 CGO_ENABLED=$2 CC=x86_64-w64-mingw32-gcc go build -o "$scratch/demo.exe" "$1"
	printf '#!/bin/sh\nexec "%s" "%s" "$@"\n' "$wine" "$scratch/demo.exe" >"$scratch/demo"
	chmod +x "$scratch/demo"
	SPRAWL_TEST_DEMO=$scratch/demo go test -count 1 -timeout 30m "$1"
}

for part; do
	case $part in
	quick)
		under_wine ./internal/files/assetfs ./internal/portable/clock ./internal/tool/cli ./runtime/store ./cmd/sprawl
		under_wine -run 'Fingerprint|InMemory|SavingAMod|EditsShow|Budget|PreloadLeaves' ./streaming
		;;
	core)
		# Left out are the tests that run the go tool or node, which are not in the prefix.
		# shellcheck disable=SC2046
		under_wine $(go list ./... | grep -vE '/(demo|scripts|examples|compat|plugin/g3n|portable/samebits|testkit/glbtest)(/|$)')
		under_wine -run 'Edition|SavedWorld|ReleasedWeights|ReleasedModsStyle' ./compat
		;;
	demos)
		demo ./demo/ebiten 0
		demo ./demo 1
		;;
	archives) go test -tags cross -count 1 -timeout 30m -run 'UnderWine|UnderQEMU|MacOS' ./scripts/dist ;;
	*)
		echo "Unknown part: $part" >&2
		exit 2
		;;
	esac
done

for file in "$scratch"/glb/*; do
	[ -f "$file" ] || continue
	report=$(NODE_PATH=$(sh scripts/need.sh cache)/node_modules node internal/testkit/glbtest/validate.js <"$file") ||
		{ echo "A GLB file that was written under Wine is not valid: $report" >&2 && exit 1; }
done
