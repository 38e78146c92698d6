# shellcheck shell=bash
# What the scripts beside this file share: the packages, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

program_packages=(
    g++ cmake ninja-build pkg-config glslc glslang-dev spirv-tools libshaderc-dev libvulkan-dev libvkfft-dev
    mesa-vulkan-drivers libglfw3-dev libglm-dev libimgui-dev libstb-dev libcli11-dev nlohmann-json3-dev libfmt-dev
    zlib1g-dev libxml2-dev libpng-dev libturbojpeg0-dev libwebp-dev libfreetype-dev libharfbuzz-dev libfribidi-dev
    libfontconfig-dev libmuparser-dev ffmpeg fonts-dejavu-core fonts-inter
)

# Installs those of the given Debian packages, and of the program's own, that are missing.
need() {
    local wanted=("${program_packages[@]}" "$@") missing=() package
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian. If the build fails, install your system's versions of: ${wanted[*]}" >&2
        return
    fi
    for package in "${wanted[@]}"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# compile TARGET [CMAKE_OPTION...] builds in $build, and keeps standard output clear.
compile() {
    if (($# > 1)) || [[ ! -f $build/build.ninja ]]; then
        cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING "${@:2}" >&2
    fi
    cmake --build "$build" --target "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" >&2 </dev/null
}
