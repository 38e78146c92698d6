# shellcheck shell=bash
# Copies the shared libraries that a program needs into a folder beside it, and collects their notices.

# The file that was copied for each library's name.
declare -A bundled

# These are never bundled. Every system has them, or its graphics driver brings them.
system_libraries='ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|vulkan)'

# Prints the file that the loader would take for a library that FILE needs: resolved FILE LIBRARY
resolved() {
    realpath "$(ldd "$1" | awk -v name="$2" '$1 == name { print $3 }')"
}

# gather FILE LEFT_OUT adds all that the file needs to `bundled`, but for the libraries that the pattern names.
gather() {
    local library left_out="^($system_libraries|lib($2))\.so"
    for library in $(patchelf --print-needed "$1"); do
        [[ ! $library =~ $left_out && -z ${bundled[$library]:-} ]] || continue
        bundled[$library]=$(resolved "$1" "$library")
        gather "${bundled[$library]}" "$2"
    done
}

# bundle_libraries FOLDER LEFT_OUT FILE... copies what the files need into the folder, and makes them use the copies.
bundle_libraries() {
    local folder=$1 left_out=$2 file library copy renames=()
    shift 2
    for file in "$@"; do gather "$file" "$left_out"; done
    # Under their own names, our zlib or libxml2 would also be handed to the driver, in place of the newer ones it needs.
    for library in "${!bundled[@]}"; do renames+=(--replace-needed "$library" "epicycles-$library"); done
    mkdir -p "$folder"
    for library in "${!bundled[@]}"; do
        copy=$folder/epicycles-$library
        cp "${bundled[$library]}" "$copy"
        patchelf --set-soname "epicycles-$library" "$copy"
        set -- "$@" "$copy"
    done
    for file in "$@"; do
        patchelf "${renames[@]}" "$file"
        patchelf --set-rpath "\$ORIGIN/$(realpath --relative-to="${file%/*}" "$folder")" "$file"
    done
}

# write_notices FOLDER [PACKAGE...] covers those of `bundled` that are Debian's, and the given packages.
write_notices() {
    local folder=$1 path package
    # Static libraries and headers are inside the program itself.
    local packages=("${@:2}" glslang-dev libshaderc-dev spirv-tools libvkfft-dev libvulkan-dev libglm-dev libimgui-dev
        libstb-dev libcli11-dev nlohmann-json3-dev libfmt-dev libhwy-dev)
    for path in "${bundled[@]}"; do
        [[ $path == /usr/* ]] || continue
        packages+=("$({ dpkg-query -S "$path" 2>/dev/null || dpkg-query -S "${path#/usr}"; } | cut -d : -f 1)")
    done
    mkdir -p "$folder"
    for package in "${packages[@]}"; do cp -L "/usr/share/doc/$package/copyright" "$folder/$package.txt"; done
    cp -rL /usr/share/common-licenses "$folder/common-licenses"
    {
        echo "This bundle holds code of these Debian packages. Each one's notices are in the file of its name, and the"
        echo "licences that they cite are in common-licenses. 'apt-get source NAME=VERSION' on Debian gets the source."
        echo "The libraries in ../lib are Debian's own but for their names, and may be replaced."
        echo
        dpkg-query -W -f '${Package}: source ${source:Package}=${source:Version}\n' "${packages[@]}" | sort -u
    } >"$folder/README.txt"
}
