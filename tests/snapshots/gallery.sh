# shellcheck shell=bash
# Renders the commands of docs/gallery.md as snapshots. The tests and tools/renew-snapshots both use this file.
#
# Each row of that page is: | ![...](gallery/NAME.png) | caption<br>`epicycles FLAGS` |
# A command before that one makes the file that it opens.
#
# Three things that differ among machines are pinned, so that they need no tolerance:
# - The fonts are those of fonts.conf.
# - A clip is written as lossless .mkv instead of .mp4, because the traced lines change with the H.264 encoder.
# - The device is a CPU device, where there is one. A GPU draws crowded frames by other stages, with other pixels.

snapshots=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
gallery_page=$snapshots/../../docs/gallery.md

# Prints the name of each picture.
gallery_names() {
    sed -nE 's,^\| !\[[^]]*\]\(gallery/([^)]+)\.png\).*,\1,p' "$gallery_page"
}

# gallery_commands NAME prints the arguments of each of that picture's commands, one command on a line.
gallery_commands() {
    # shellcheck disable=SC2016 # the backticks are Markdown's
    grep -F "](gallery/$1.png) |" "$gallery_page" | grep -oE '<br>`epicycles [^`]*`' | sed -E 's/^<br>`epicycles (.*)`$/\1/'
}

# uses_fonts NAME succeeds if that picture shows text in an installed font.
uses_fonts() {
    [[ $(gallery_commands "$1") =~ --text|text:|--caption ]]
}

# render_snapshot NAME [FLAG...] writes NAME.png in the current folder, with the epicycles that is first on the PATH.
# The given flags override those of the gallery, and must not contain spaces or quotes.
render_snapshot() (
    name=$1
    if uses_fonts "$name"; then export FONTCONFIG_FILE=$snapshots/fonts.conf; fi
    cpu_device=$(epicycles devices | sed -nE 's/^. ([0-9]+) .*\(Cpu,.*/\1/p' | sed -n 1p)
    mapfile -t commands < <(gallery_commands "$name" | sed 's/\.mp4/.mkv/g')
    commands[-1]="render ${commands[-1]} --size 240x160 ${*:2} -o $name.png"
    for command in "${commands[@]}"; do
        # xargs splits the command into words, and removes their quotes.
        xargs epicycles <<<"$command ${cpu_device:+--device $cpu_device}"
    done
)
