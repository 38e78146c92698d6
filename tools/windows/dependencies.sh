# shellcheck shell=bash
# Builds the libraries for Windows, as static ones, and keeps them. One is built again when its recipe changes.

# shellcheck disable=SC2154 # setup.sh sets $root
windows_tools=$root/tools/windows
kept=${XDG_CACHE_HOME:-$HOME/.cache}/epicycles-windows
prefix=$kept/prefix
export EPICYCLES_WINDOWS_PREFIX=$prefix
target=x86_64-w64-mingw32
jobs=$(getconf _NPROCESSORS_ONLN)
header_packages=(libglm-dev libcli11-dev nlohmann-json3-dev libvulkan-dev libvkfft-dev spirv-headers)
# shellcheck disable=SC2034 # for package-windows, which leaves their notices out
test_only_sources=(catch2 fftw3)
# shellcheck source=tools/sources.sh
source "$root/tools/sources.sh"

# The ways to build. Each starts in a folder that holds `source`.
configure() {
    cmake -B build -G Ninja --toolchain "$windows_tools/toolchain.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" \
        -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_BUILD_TYPE=Release -DCMAKE_{C,CXX}_FLAGS_RELEASE="-O2 -DNDEBUG" \
        -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "$@"
}
with_cmake() {
    configure -S source "$@"
    cmake --build build --parallel "$jobs" --target install
}
with_recipe() { with_cmake -S "$windows_tools/recipes" -DSOURCE="$PWD/source" -DPACKAGE="$package"; }
# with_autotools FOLDERS OPTION...
with_autotools() {
    cd source || return
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig ./configure --host=$target --prefix="$prefix" --disable-shared \
        CC=$target-gcc-posix CFLAGS="-O2 -DNDEBUG" "${@:2}"
    make -j "$jobs" SUBDIRS="$1" install
}
# Of a large project, only the named archives and a folder of headers: archives_of TARGETS HEADERS OPTION...
archives_of() {
    configure -S source "${@:3}"
    # shellcheck disable=SC2086 # a list
    cmake --build build --parallel "$jobs" --target $1
    find build -name 'lib*.a' -exec cp {} "$prefix/lib" \;
    cp -r "source/$2" "$prefix/include"
}

# library SOURCE_PACKAGE WAY ARGUMENT...
library() {
    local package=$1 work=$kept/work/$1 recipe version
    recipe=$({
        echo "$@" && declare -f configure "$2" && $target-g++-posix --version && cat "$windows_tools/toolchain.cmake"
        [[ $2 != with_recipe ]] || cat "$windows_tools/recipes/CMakeLists.txt"
    } | sha256sum)
    [[ $(cat "$kept/built/$package" 2>/dev/null) != "$recipe" ]] || return 0
    rm -rf "$work" "$kept/built/$package"
    mkdir -p "$work" "$kept/built"
    list_sources
    version=$(fetch_source "$package" "$work")
    echo "Building $package $version for Windows" >&2
    # In the background, since a subshell whose status is tested would go on after a failure.
    (
        cd "$work" || exit
        "${@:2}"
    ) >"$work/build.log" 2>&1 </dev/null &
    wait $! || { tail -n 30 "$work/build.log" >&2 && echo "$package did not build; see $work/build.log" >&2 && return 1; }
    keep_notice "$package" "$version" "$work/source/debian/copyright"
    rm -rf "$work"
    echo "$recipe" >"$kept/built/$package"
}

keep_notice() {
    cp -L "$3" "$prefix/notices/$1.txt"
    echo "$2" >"$prefix/notices/$1.version"
}

keep_installed_notice() {
    local source version
    read -r source version < <(dpkg-query -W -f '${source:Package} ${source:Version}\n' "$1")
    keep_notice "$source" "$version" "/usr/share/doc/$1/copyright"
}

# Headers are the same for every system, so they come from the installed packages.
headers() {
    local package
    for package in "$@"; do
        dpkg-query -L "$package" | sed -En 's,^/usr/((include|share/cmake|lib/cmake)/.*),\1,p' |
            tar -C /usr --no-recursion --files-from - -c | tar -C "$prefix" -x
        keep_installed_notice "$package"
    done
}

# The loader, vulkan-1.dll, comes with the driver. It is loaded at the first call, so that the program starts without.
vulkan_imports() {
    local work=$kept/work/vulkan imports=$prefix/lib/libvulkan-1.a
    [[ ! $imports -nt /usr/include/vulkan/vulkan_core.h ]] || return 0
    mkdir -p "$work"
    { echo EXPORTS && sed -En 's/^VKAPI_ATTR .* VKAPI_CALL (vk\w+)\($/\1/p' /usr/include/vulkan/vulkan_core.h; } >"$work/vulkan.def"
    (cd "$work" && $target-dlltool --input-def vulkan.def --dllname vulkan-1.dll --output-delaylib "$imports")
    rm -r "$work"
}

build_dependencies() {
    mkdir -p "$prefix"/{include,lib,notices}
    headers "${header_packages[@]}"
    # The runtimes of C, C++ and threads.
    keep_installed_notice gcc-mingw-w64-base
    keep_installed_notice mingw-w64-common
    vulkan_imports
    library zlib with_recipe
    library fmtlib with_cmake -DFMT_{DOC,TEST}=OFF
    library onetbb with_cmake -DTBB_{TEST,STRICT}=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF \
        -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON -DCMAKE_CXX_FLAGS=-D__TBB_DYNAMIC_LOAD_ENABLED=0
    library libpng1.6 with_cmake -DPNG_{SHARED,TESTS,EXECUTABLES,TOOLS}=OFF
    library libjpeg-turbo with_cmake -DENABLE_SHARED=OFF -DREQUIRE_SIMD=ON -DCMAKE_INSTALL_LIBDIR="$prefix/lib"
    library libwebp with_cmake -DWEBP_BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP,WEBPINFO,WEBPMUX,EXTRAS}=OFF
    library tiff with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -D{cxx,jbig}=OFF -DCMAKE_REQUIRE_FIND_PACKAGE_{JPEG,ZLIB}=ON -Dwebp=OFF
    library giflib with_recipe
    library libpolyclipping with_recipe
    library libxml2 with_cmake -DLIBXML2_WITH_{PYTHON,HTTP,FTP,LZMA,ZLIB,ICONV,MODULES,CATALOG,DEBUG,PROGRAMS,TESTS}=OFF
    library freetype with_cmake -DFT_DISABLE_{BZIP2,PNG,HARFBUZZ,BROTLI}=ON
    library harfbuzz with_cmake -DHB_BUILD_SUBSET=OFF
    library fribidi with_autotools lib
    library glfw3 with_cmake -DGLFW_BUILD_{DOCS,EXAMPLES,TESTS}=OFF
    library imgui with_recipe
    library highway with_cmake -DHWY_ENABLE_{EXAMPLES,TESTS}=OFF -DHWY_FORCE_STATIC_LIBS=ON
    # The optimizer serves only live reloading of shaders, and is half of the whole build even at -O1.
    library spirv-tools archives_of 'SPIRV-Tools-static SPIRV-Tools-opt' include/spirv-tools -DSPIRV-Headers_SOURCE_DIR="$prefix" \
        -DSPIRV_SKIP_{TESTS,EXECUTABLES}=ON -DSPIRV_WERROR=OFF -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG"
    library glslang with_cmake -DENABLE_{GLSLANG_BINARIES,SPVREMAPPER,CTEST,OPT}=OFF
    library shaderc archives_of shaderc_combined_genfile libshaderc/include/shaderc -Dglslang_SOURCE_DIR="$prefix/include/glslang" \
        -DSHADERC_SKIP_{TESTS,EXAMPLES,COPYRIGHT_CHECK,INSTALL}=ON -DSHADERC_ENABLE_WERROR_COMPILE=OFF \
        -DCMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES="$prefix/include"
}

build_test_dependencies() {
    library catch2 with_cmake -DCATCH_INSTALL_DOCS=OFF
    library fftw3 with_cmake -DBUILD_TESTS=OFF -DDISABLE_FORTRAN=ON -DCMAKE_C_FLAGS_RELEASE="-O1 -DWITH_OUR_MALLOC"
}
