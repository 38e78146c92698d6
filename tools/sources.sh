# shellcheck shell=bash
# Fetches Debian's source packages from the mirror that apt uses, with lists of its own: apt's set-up is not touched.

# shellcheck disable=SC2154 # the script that reads this one sets $kept
apt_folder=$kept/apt

own_apt() {
    "$1" -o "Dir::Etc::SourceList=$apt_folder/sources.list" -o Dir::Etc::SourceParts=/dev/null \
        -o "Dir::State::Lists=$apt_folder/lists" -o "Dir::Cache=$apt_folder/cache" -o "APT::Sandbox::User=$(id -un)" "${@:2}"
}

# shellcheck disable=SC2016 # apt expands the formats
list_sources() {
    [[ -z ${sources_listed:-} ]] || return 0
    local mirror
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ -n $mirror ]] || { echo "apt knows no Debian mirror; is this Debian, and has 'apt-get update' run?" >&2 && return 1; }
    mkdir -p "$apt_folder/lists/partial" "$apt_folder/cache"
    {
        apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian'
        # shellcheck disable=SC1091
        (($(source /etc/os-release && echo "${VERSION_ID:-99}") > 12)) || echo "deb-src $mirror trixie main"
    } | sort -u >"$apt_folder/sources.list"
    own_apt apt-get update -qq >&2
    sources_listed=true
}

# The versions of a source package: this release's, newest first, and then the next release's. A mirror may lack some.
versions_of() {
    local all
    all=$(own_apt apt-cache madison "$1" | awk -v name="$1" '$1 == name && $NF == "Sources"' | sort -urV -k 3,3)
    awk '!/ trixie\//{ print $3 }' <<<"$all"
    awk '/ trixie\//{ print $3 }' <<<"$all"
}

# fetch_source PACKAGE FOLDER unpacks it, with Debian's patches, as FOLDER/source, and prints its version.
fetch_source() {
    local version
    for version in $(versions_of "$1"); do
        if (cd "$2" && own_apt apt-get source -qq --download-only --only-source "$1=$version" >fetch.log 2>&1); then
            dpkg-source --extract "$2/$1_${version#*:}.dsc" "$2/source" >>"$2/fetch.log" 2>&1 || break
            echo "$version"
            return 0
        fi
        echo "The mirror does not serve $1 $version; trying another version" >&2
    done
    cat "$2/fetch.log" >&2
    echo "The source of $1 cannot be had" >&2
    return 1
}
