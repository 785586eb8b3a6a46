#!/bin/sh
# Runs a Windows program under Wine, in the prefix that `sh scripts/need.sh wine` makes:
#   sh scripts/wine.sh sprawl.exe doctor
#   GOOS=windows go test -exec "$PWD/scripts/wine.sh" ./runtime/store
set -eu

WINEPREFIX=$(sh "$(dirname "$0")/need.sh" cache)/wine
export WINEPREFIX WINEDEBUG="${WINEDEBUG:--all}"
# The first two would offer to download .NET and a browser, and the third would write to the desktop's menus.
WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
# Wine 8's XInput leaves a thread running when GLFW unloads it, which crashes a program as it ends.
export WINEDLLOVERRIDES="$WINEDLLOVERRIDES;xinput1_1,xinput1_2,xinput1_3,xinput1_4,xinput9_1_0="
# Wine takes the encoding of file names from the locale.
export LC_ALL=C.UTF-8

if [ ! -f "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" ] && [ "${1:-}" != wineboot ]; then
	echo "Wine is not set up: run \`sh scripts/need.sh wine\`" >&2
	exit 1
fi

# Wine's services outlive the program that starts them, and would hold its output open. The server fails if it runs already.
flock --close "$WINEPREFIX" sh -c 'wineserver -p20 && wine wineboot' >/dev/null 2>&1 </dev/null || true
exec wine "$@"
