# shellcheck shell=bash
# tests/support/wayland.sh SCALE, when sourced, starts a private Wayland compositor on a 4K screen.

XDG_RUNTIME_DIR=$(mktemp -d)
export XDG_RUNTIME_DIR WAYLAND_DISPLAY=private XDG_SESSION_TYPE=wayland
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$XDG_RUNTIME_DIR"' EXIT
# GLFW 3.4 crashes where there is no seat. An older weston has one only on a screen.
backend=(weston --backend=headless --fake-seat)
if [[ $(weston --help 2>&1) != *--fake-seat* ]]; then
    Xvfb -displayfd 3 -nolisten tcp -screen 0 3840x2160x24 3>display 2>/dev/null &
    await test -s display
    backend=(env DISPLAY=":$(<display)" weston --backend=x11)
fi
"${backend[@]}" --no-config --use-pixman --socket=private --shell=desktop-shell.so \
    --width=$((3840 / $1)) --height=$((2160 / $1)) --scale="$1" >weston.log 2>&1 &
await test -S "$XDG_RUNTIME_DIR/private"
