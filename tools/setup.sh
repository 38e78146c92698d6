# shellcheck shell=bash
# What the scripts beside this file share: the packages, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

# Each Debian package, and how to tell on any other system that its part is there. See `present`.
declare -A program_parts=(
    [g++]=run:c++ [cmake]=run:cmake [ninja-build]=run:ninja [pkg-config]=run:pkg-config [glslc]=run:glslc
    [glslang-dev]=header:glslang/Include/glslang_c_interface.h [spirv-tools]=run:spirv-opt
    [libshaderc-dev]=header:shaderc/shaderc.hpp [libvulkan-dev]=header:vulkan/vulkan_raii.hpp
    [libvkfft-dev]=header:vkFFT.h [mesa-vulkan-drivers]=later [libglfw3-dev]=library:glfw3
    [libglm-dev]=header:glm/glm.hpp [libimgui-dev]=header:imgui.h [libstb-dev]=library:stb [libcli11-dev]=header:CLI/CLI.hpp
    [nlohmann-json3-dev]=header:nlohmann/json.hpp [libfmt-dev]=library:fmt [zlib1g-dev]=library:zlib
    [libxml2-dev]=library:libxml-2.0 [libpng-dev]=library:libpng [libjpeg-dev]=library:libjpeg
    [libwebp-dev]=library:libwebpdemux [libfreetype-dev]=library:freetype2 [libharfbuzz-dev]=library:harfbuzz
    [libfribidi-dev]=library:fribidi [libfontconfig-dev]=library:fontconfig
    [libtbb-dev]=library:tbb [libhwy-dev]=library:libhwy [libgif-dev]=header:gif_lib.h [libtiff-dev]=library:libtiff-4
    [libminizip-dev]=library:minizip [libpolyclipping-dev]=library:polyclipping [poppler-utils]=later [ffmpeg]=later
    [fonts-dejavu-core]=later [fonts-inter]=later [python3-dev]=later [python3-venv]=later
)
# shellcheck disable=SC2034 # for the scripts that build the tests
test_packages=(
    ccache mold zip catch2 librapidcheck-dev libfftw3-dev libcairo2-dev vulkan-validationlayers xvfb xdotool weston parallel
    liblo-tools chromium chromium-driver python3-selenium python3-pytest python3-numpy python3-pil
)
# shellcheck disable=SC2034
windows_compiler=g++-mingw-w64-x86-64-posix
# The tools for Python are in an environment of their own. See `need_python`.
venv=$root/build/venv
# The tests, the linter and the packages share one build.
# shellcheck disable=SC2034
test_options=(-DEPICYCLES_TESTS=ON -DEPICYCLES_WERROR=ON -DEPICYCLES_PYTHON=ON "-DPython_EXECUTABLE=$venv/bin/python")

# What is needed only `later` does not stop the build: the program asks for it when it is wanted.
present() {
    local name=${1#*:} folder
    case $1 in
    run:*) command -v "$name" >/dev/null ;;
    library:*) pkg-config --exists "$name" 2>/dev/null ;;
    header:*)
        for folder in ${CPATH:+${CPATH//:/ }} ${CMAKE_PREFIX_PATH:+${CMAKE_PREFIX_PATH//:/\/include }/include} \
            /usr/include /usr/local/include; do
            [[ ! -e $folder/$name ]] && ! compgen -G "$folder/*/$name" >/dev/null || return 0
        done
        return 1
        ;;
    esac
}

name_missing_parts() {
    local package missing=()
    for package in "${!program_parts[@]}"; do
        present "${program_parts[$package]}" || missing+=("${program_parts[$package]#*:} (Debian's $package)")
    done
    (($# == 0)) || echo "There is no apt here. This also uses what Debian calls: $*" >&2
    ((${#missing[@]})) || return 0
    echo "There is no apt here, so please install these with your system's own tools, and run this again:" >&2
    printf '    %s\n' "${missing[@]}" | sort >&2
    return 1
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of the given Debian packages that are missing.
install_packages() {
    local missing=() package
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq >&2 </dev/null
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# need [PACKAGE...] makes sure of the program's own packages, and of the given ones.
need() {
    if command -v apt-get >/dev/null; then
        install_packages "${!program_parts[@]}" "$@"
        command -v ffplay >/dev/null || install_packages ffplay # a package of its own after Debian 13
    else
        name_missing_parts "$@"
    fi
}

# Makes sure of the environment $venv, with the packages of tools/python-packages.txt.
need_python() {
    local list=$root/tools/python-packages.txt
    ! cmp -s "$list" "$venv/installed.txt" || return 0
    echo "Installing the tools for Python" >&2
    PATH=/usr/bin:$PATH python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet --no-compile --requirement "$list" >&2 </dev/null
    cp "$list" "$venv/installed.txt"
}

# compile TARGET [CMAKE_OPTION...] builds in $build, and keeps standard output clear.
compile() {
    if (($# > 1)) || [[ ! -f $build/build.ninja ]]; then
        cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING "${@:2}" >&2
    fi
    cmake --build "$build" --target "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" >&2 </dev/null
}

# With relative paths in its keys, ccache serves every checkout alike.
export CCACHE_BASEDIR=$root
