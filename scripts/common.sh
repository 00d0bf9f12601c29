# shellcheck shell=bash
# What the scripts share. Nothing here changes the working folder, reads standard input or writes to standard output.

project=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build=${MIDRIB_BUILD_DIR:-$project/build}

say() { echo "$*" >&2; }

fail() {
    say "$*"
    exit 2
}

# Prints the comment at the top of the script.
show_help() { sed -n '2,/^[^#]/s/^# \?//p' "$0"; }

# The packages of the named groups that are not installed.
missing_packages() {
    local installed
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    sed 's/#.*//' "$project/scripts/packages.txt" | while read -r group alternatives; do
        if [[ -n $group && " $* " == *" $group "* ]] && ! grep -qxF "${alternatives//|/$'\n'}" <<<"$installed"; then
            echo "${alternatives%%|*}"
        fi
    done | sort -u
}

install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        [[ -d $build ]] || say "This system has no apt. Install the equivalents of $project/scripts/packages.txt."
        return
    fi
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0
    if (($(id -u) != 0)); then
        command -v sudo >/dev/null || fail "Packages are missing. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    say "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update >&2 </dev/null || say "Some package lists could not be updated. Trying with those at hand."
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null ||
        fail "The packages could not be installed. On Ubuntu, some are in the 'universe' component."
}

# One job for each core, as far as there is a gigabyte of memory for each.
job_count() {
    local cores gigabytes
    cores=$(nproc)
    gigabytes=$(awk '/^MemTotal/ { print int($2 / 1000000) }' /proc/meminfo)
    echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((gigabytes < 1 ? 1 : cores < gigabytes ? cores : gigabytes))}"
}

# configure [CMAKE_OPTION...] keeps the generator and the build type of a folder that is already configured.
configure() {
    local fresh=()
    if [[ ! -f $build/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        fresh=(-G Ninja)
    fi
    cmake -S "$project" -B "$build" "${fresh[@]}" "$@" >&2 </dev/null
}

# build_targets [TARGET...] builds all when none is named.
build_targets() { cmake --build "$build" --parallel "$(job_count)" --target "${@:-all}" >&2 </dev/null; }

# build_program TARGET says nothing when the program is up to date. Calls that run side by side take turns.
build_program() {
    mkdir -p "$build"
    {
        flock 9
        [[ -f $build/build.ninja || -f $build/Makefile ]] || configure -DMIDRIB_TESTS=OFF
        if [[ ! -f $build/build.ninja ]]; then
            build_targets "$1"
        else
            build_targets "$1" 2>&1 | sed -uE '/^ninja: no work to do|Re-checking globbed directories/d' >&2
        fi
    } 9>"$build/build.lock"
}
