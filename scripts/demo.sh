#!/bin/sh
# Runs the demo with the given flags, or the one in demo/$DEMO. With no display it saves screenshots in out/ instead.
set -eu
cd "$(dirname "$0")/.."

package=./demo${DEMO:+/$DEMO}
program=bin/demo${DEMO:+-$DEMO}
echo "Building the demo. The first time takes a minute or two." >&2
go build -o "$program" "$package"
if [ -n "${DISPLAY:-}" ] || [ "$(uname -s)" != Linux ]; then
	exec "$program" "$@"
fi

echo "There is no display, so the demo runs under Xvfb and saves screenshots." >&2
mkdir -p out
shoot() { xvfb-run -a -s '-screen 0 1920x1080x24' "$program" "$@"; }
if [ $# -gt 0 ]; then
	shoot --screenshot out/view.png "$@"
elif [ -n "${DEMO:-}" ]; then
	shoot --screenshot out/isometric.png
	shoot --screenshot out/top-down.png --top-down
else
	shoot --screenshot out/street.png
	shoot --screenshot out/air.png --at -150,-250,170 --look 30,-28
	shoot --screenshot out/rooms.png --plan assets/plans/villa.xml --style brick-villa --cutaway 1
fi
