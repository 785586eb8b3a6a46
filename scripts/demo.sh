#!/bin/sh
# Runs the demo with the given flags. With no display it saves screenshots in out/ instead.
set -eu
cd "$(dirname "$0")/.."

echo "Building the demo. The first time takes a minute or two." >&2
go build -o bin/demo ./demo
if [ -n "${DISPLAY:-}" ] || [ "$(uname -s)" != Linux ]; then
	exec bin/demo "$@"
fi

echo "There is no display, so the demo runs under Xvfb and saves screenshots." >&2
mkdir -p out
shoot() { xvfb-run -a -s '-screen 0 1920x1080x24' bin/demo "$@"; }
if [ $# -gt 0 ]; then
	shoot --screenshot out/view.png "$@"
else
	shoot --screenshot out/street.png
	shoot --screenshot out/air.png --at -150,-250,170 --look 30,-28
	shoot --screenshot out/rooms.png --plan assets/plans/villa.xml --style brick-villa --cutaway 1
fi
