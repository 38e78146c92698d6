# shellcheck shell=bash
# What package-windows and test-windows share: the packages, the libraries and the build.

# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../setup.sh"
# shellcheck source=tools/windows/dependencies.sh
source "$root/tools/windows/dependencies.sh"
build=$root/build-windows

prepare_for_windows() {
    command -v apt-get >/dev/null || { echo "The build for Windows needs Debian, whose source packages it uses." >&2 && return 1; }
    install_packages "$windows_compiler" cmake ninja-build make gcc g++ libc6-dev pkg-config python3 nasm dpkg-dev xz-utils bzip2 \
        ccache glslc librsvg2-bin icoutils zip "${header_packages[@]}" "$@"
    build_dependencies
}

# compile_for_windows TARGET [CMAKE_OPTION...]
compile_for_windows() {
    compile "$1" --toolchain "$windows_tools/toolchain.cmake" -DEPICYCLES_WERROR=ON "${@:2}"
}
