#!/bin/sh
# Fails if a program written against the last release would no longer compile.
set -eu
cd "$(dirname "$0")/.."

release=22f7d1e35cf0ba694a7e02977f193a9698a692e1
module=github.com/sprawlgen/sprawl
tool=$(sh scripts/need.sh cache)/bin/apidiff

# The tool lists every internal package that it passes over, which is worth seeing only if it fails.
apidiff() {
	"$tool" "$@" 2>"$old/log" || { cat "$old/log" >&2 && return 1; }
}

if ! git cat-file -e "$release" 2>/dev/null; then
	echo "Comparing with the release needs its commit, $release: run git fetch --unshallow." >&2
	exit 1
fi
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "$release" | tar -x -C "$old"
(cd "$old" && apidiff -m -w module.api $module && apidiff -w geom.api $module/internal/geom)

apidiff -m -incompatible "$old/module.api" $module >"$old/changes"
# Public packages alias these types of internal/geom, and apidiff does not follow an alias.
apidiff -allow-internal -incompatible "$old/geom.api" $module/internal/geom >"$old/geom"
grep -E '^- \(?\*?(Vec2|Box|Ring|Polygon|Segment)\b' "$old/geom" >>"$old/changes" || true

if grep '^- ' "$old/changes"; then
	echo "These changes break the released API." >&2
	exit 1
fi
echo "The released API is whole."
