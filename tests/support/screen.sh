# shellcheck shell=bash
# Starts a private display, and gives the window tests their verbs.

Xvfb -displayfd 3 -nolisten tcp -screen 0 1280x720x24 -noreset 3>display 2>/dev/null &
trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
await test -s display
DISPLAY=:$(<display)
export DISPLAY

autosave=state/epicycles/autosave.json
if [[ -n ${EPICYCLES_WINE:-} ]]; then
    # The Wine that shows windows may still serve an earlier display.
    WINEPREFIX=$EPICYCLES_WINE/seen "$WINESERVER" --kill || true
    WINEPREFIX=$EPICYCLES_WINE/seen "$WINESERVER" --wait
    autosave=$EPICYCLES_WINE/seen/drive_c/users/$(id -un)/AppData/Local/epicycles/autosave.json
    rm -f "$autosave"
fi

# The title gains its figures once frames are being drawn.
start() {
    epicycles "$@" --validate &
    program=$!
    await xdotool search --name '[1-9][0-9,]* circles? - .* epicycles'
    window=$(xdotool search --name ' circles? - .* epicycles')
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
    keys
}

# ImGui takes input once a frame, and a frame may have to wait for a shader to compile.
keys() {
    for key in "$@" ''; do
        [[ -z $key ]] || xdotool keydown "$key" sleep 0.25 keyup "$key"
        sleep 0.4
    done
}

click() {
    xdotool mousemove "$1" "$2" sleep 0.3 mousedown 1 sleep 0.15 mouseup 1
    keys
}

save_as() {
    keys ctrl+s
    xdotool type "$1"
    keys Return
    await test -f "$1"
}

quit() {
    xdotool key q
    wait "$program"
}
