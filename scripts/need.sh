#!/bin/sh
# Installs what the named jobs lack. System packages come from apt; elsewhere they are only named.
# Everything else goes in the user's cache.
set -eu
cd "$(dirname "$0")/.."

linter_version=2.15.0
apidiff_version=0.0.0-20261121134650-e1094eeca1b5
validator_version=2.0.0-dev.3.10

system=$(uname -s)
if [ "$system" = Darwin ]; then
	cache=$HOME/Library/Caches/sprawl
else
	cache=${XDG_CACHE_HOME:-$HOME/.cache}/sprawl
fi

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
	echo "$*" >&2
	exit 1
}

# install PACKAGE...: by their Debian names.
install() {
	have apt-get || fail "Install what Debian calls $*, with your system's package manager, and run this again."
	as_root=
	if [ "$(id -u)" != 0 ]; then
		have sudo || fail "Run as root: apt-get install $*"
		as_root=sudo
	fi
	echo "Installing $*" >&2
	$as_root apt-get update -qq || echo "Going on with the package lists as they are." >&2
	$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
		-o DPkg::Lock::Timeout=600 "$@" >/dev/null
}

# debian PACKAGE...: installs those that are missing, where there is a dpkg to ask.
debian() {
	missing=
	for package; do
		dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
	done
	# shellcheck disable=SC2086
	[ -z "$missing" ] || install $missing
}

compiler() {
	have go || fail "Install Go, and run this again."
	have "$(go env CC | cut -d' ' -f1)" || install gcc libc6-dev
}

runtime() {
	compiler
	have pip3 || have pip || have npm || [ -n "${SPRAWL_ORT_LIB:-}" ] || install python3-pip
	go run ./cmd/sprawl setup
}

window() {
	compiler
	if have dpkg-query; then
		debian xorg-dev libgl1-mesa-dev libgl1-mesa-dri
	elif [ "$system" = Linux ] && ! pkg-config --exists gl x11 xcursor xi xinerama xrandr xxf86vm; then
		install xorg-dev libgl1-mesa-dev libgl1-mesa-dri
	fi
}

virtual_display() {
	[ "$system" != Linux ] || { have xvfb-run && have xauth && have xdotool; } || install xvfb xauth xdotool
}

# A software GPU, as Debian 12's is too old for WebGPU. That build of ONNX Runtime stays out of the user's own cache,
# where the provider "auto" would take it.
webgpu() {
	compiler
	[ "$system" = Linux ] || fail "The WebGPU tests run on Linux."
	if have dpkg-query; then debian libvulkan1; fi
	have pip3 || have pip || install python3-pip
	if [ ! -d "$cache/lavapipe/share/vulkan/icd.d" ]; then
		have micromamba || fail "Install micromamba, which fetches a software GPU from conda-forge, and run this again."
		micromamba create --yes --quiet --prefix "$cache/lavapipe" --channel conda-forge mesa-lavapipe=26.2.3 >/dev/null
	fi
	mkdir -p "$cache/webgpu"
	go build -o "$cache/webgpu/setup" ./cmd/sprawl
	XDG_CACHE_HOME=$cache/webgpu SPRAWL_ORT_LIB='' "$cache/webgpu/setup" setup --provider webgpu
}

validator() {
	have npm || install nodejs npm
	grep -qs "\"$validator_version\"" "$cache/node_modules/gltf-validator/package.json" ||
		npm install --silent --no-save --no-audit --prefix "$cache" "gltf-validator@$validator_version"
}

emulators() {
	{ have qemu-x86_64 && have qemu-aarch64; } || install qemu-user
	have node || install nodejs
}

wine_prefix() {
	{ have wine && have x86_64-w64-mingw32-ld; } || install wine wine64 binutils-mingw-w64-x86-64
	random=$cache/wine/drive_c/windows/system32/bcryptprimitives.dll
	[ ! -f "$random" ] || return 0
	mkdir -p "$cache/wine"
	sh scripts/wine.sh wineboot >/dev/null
	[ ! -f "$random" ] || return 0
	# No Go program starts without this function, which Wine 8 has only under an older name.
	printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$cache/wine/random.def"
	x86_64-w64-mingw32-ld --shared --entry 0 -o "$random" "$cache/wine/random.def"
}

mingw() {
	have x86_64-w64-mingw32-gcc || install gcc-mingw-w64-x86-64-win32
}

cgal() {
	if have dpkg-query; then debian g++ libcgal-dev; fi
}

python() {
	cmp -s training/requirements.txt "$cache/venv/requirements.txt" && return
	python3 -c 'import ensurepip' 2>/dev/null || install python3 python3-venv
	echo "Installing the Python tools in $cache/venv. PyTorch is several gigabytes." >&2
	[ -x "$cache/venv/bin/pip" ] || python3 -m venv --clear "$cache/venv"
	"$cache/venv/bin/pip" install --quiet --disable-pip-version-check --no-compile -r training/requirements.txt
	cp training/requirements.txt "$cache/venv/requirements.txt"
}

linter() {
	"$cache/bin/golangci-lint" version 2>/dev/null | grep -q "$linter_version" ||
		GOBIN=$cache/bin go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$linter_version"
	go version -m "$cache/bin/apidiff" 2>/dev/null | grep -q "$apidiff_version" ||
		GOBIN=$cache/bin go install "golang.org/x/exp/cmd/apidiff@v$apidiff_version"
}

for job; do
	case $job in
	cache) echo "$cache" ;;
	compiler | runtime | webgpu | window | emulators | python | linter | cgal) "$job" ;;
	wine) wine_prefix ;;
	mingw | validator) "$job" ;;
	windows-tests)
		wine_prefix
		mingw
		window
		virtual_display
		validator
		have qemu-aarch64 || install qemu-user
		;;
	demo)
		window
		[ -n "${DISPLAY:-}" ] || virtual_display
		;;
	go-tests)
		window
		virtual_display
		validator
		runtime
		# The install test takes its dependencies from the module cache alone.
		go mod graph >/dev/null
		go mod download
		;;
	*) fail "Unknown job: $job" ;;
	esac
done
