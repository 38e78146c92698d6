# shellcheck shell=bash
# tests/support/wayland.sh SCALE, when sourced, starts a private Wayland compositor on a 4K screen.

XDG_RUNTIME_DIR=$(mktemp -d)
export XDG_RUNTIME_DIR WAYLAND_DISPLAY=private XDG_SESSION_TYPE=wayland
weston --no-config --backend=headless-backend.so --use-pixman --socket=private --shell=desktop-shell.so \
    --width=$((3840 / $1)) --height=$((2160 / $1)) --scale="$1" >weston.log 2>&1 &
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$XDG_RUNTIME_DIR"' EXIT
await test -S "$XDG_RUNTIME_DIR/private"
