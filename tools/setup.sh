# SPDX-License-Identifier: GPL-3.0-or-later
# Installing and building for ./run, which sets $root. Progress goes to stderr, so pipes stay clean.

user_packages=(g++ cmake ninja-build ccache pkg-config gnuradio gnuradio-dev pybind11-dev libspdlog-dev
    libgmp-dev libhwy-dev libeigen3-dev libboost-dev libfftw3-dev nlohmann-json3-dev python3-dev
    python3-venv python3-scipy python3-matplotlib gir1.2-gtk-3.0 ca-certificates)
developer_packages=(clang-format clang-tidy libgtest-dev librandom123-dev libitpp-dev python3-zmq
    xvfb xauth git make)

venv=${GR_FADING_VENV:-$root/.venv}
python=$venv/bin/python
jobs=$(nproc)
export PYTHONPATH=$root/build/python${PYTHONPATH:+:$PYTHONPATH}
export CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1

say() { echo "==> $*" >&2; }
fail() {
    echo "error: $*" >&2
    exit 1
}

install_packages() {
    command -v dpkg-query >/dev/null || return 0 # not Debian: CMake names whatever is missing
    local missing=() package as_root=() installed
    installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
    for package; do
        grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    say "Installing Debian packages: ${missing[*]}"
    if ((EUID)); then
        command -v sudo >/dev/null || fail "no sudo here. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    # One broken third-party source fails the update, and need not stop the installation.
    "${as_root[@]}" apt-get update -qq >&2 || say "apt-get update failed; trying with the lists at hand"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends \
        "${missing[@]}" >&2 || fail "could not install the packages. As root, run: apt-get install ${missing[*]}"
}

# GNU Radio is built for one Python, which need not be the first on PATH.
gnuradio_python() {
    local candidate
    for candidate in /usr/bin/python3 $(type -ap python3); do
        if "$candidate" -I -c 'from gnuradio import gr' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    fail "no python3 here can import gnuradio. Install GNU Radio 3.10."
}

# Arguments: the extras of pyproject.toml to add to its dependencies.
install_python_packages() {
    local base wanted
    if [[ ! -x $python || ! -f $venv/bin/pip ]]; then
        base=$(gnuradio_python) || exit 1
        say "Making $venv from $base"
        "$base" -m venv --system-site-packages "$venv" || fail "could not make $venv"
    fi
    wanted=$("$python" -I -c '
import sys
try:
    import tomllib
except ImportError:  # Python 3.10
    from pip._vendor import tomli as tomllib
project = tomllib.load(open(sys.argv[1], "rb"))["project"]
extras = [name for extra in sys.argv[2:] for name in project["optional-dependencies"][extra]]
print(*project["dependencies"], *extras, sep="\n")' "$root/pyproject.toml" "$@")
    if [[ -f $venv/installed.txt ]] && ! grep -qvxFf "$venv/installed.txt" <<<"$wanted"; then return; fi

    say "Installing Python packages"
    # Constraining NumPy to the one that GNU Radio loads keeps pip from replacing it.
    "$python" -I -c 'import numpy; print("numpy==" + numpy.__version__)' >"$venv/constraints.txt"
    echo "$wanted" >"$venv/requirements.txt"
    "$python" -I -m pip install -q -c "$venv/constraints.txt" -r "$venv/requirements.txt" >&2 ||
        fail "pip could not install the packages"
    echo "$wanted" >>"$venv/installed.txt"
}

install_missing() {
    if [[ ${1:-} == developer ]]; then
        install_packages "${user_packages[@]}" "${developer_packages[@]}"
        install_python_packages test dask
    else
        install_packages "${user_packages[@]}"
        install_python_packages
    fi
}

# Reads a build's output. Passes on the compiler's messages, shows progress on a terminal only,
# and says nothing when there is nothing to do.
show_build() {
    local line announced='' erase=''
    if [[ -t 2 ]]; then erase=$'\r\e[K'; fi
    while IFS= read -r line; do
        case $line in
        \[*\]\ Building* | \[*\]\ Linking*)
            [[ $announced ]] || say "Building $1 (a few minutes the first time)"
            announced=yes
            [[ -z $erase ]] || printf '%s%.78s' "$erase" "$line"
            ;;
        \[*\]\ * | '-- '* | 'ninja: no work to do.') ;;
        *) printf '%s%s\n' "$erase" "$line" ;;
        esac
    done
    [[ -z $announced ]] || printf '%s' "$erase"
} >&2

configure() {
    local folder=$1 cache=$1/CMakeCache.txt generator=()
    shift
    say "Configuring $folder"
    # CMake refuses the cache of a checkout that has moved, and a change of generator.
    if ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$cache"; then
        rm -f "$cache"
        generator=(-G Ninja)
        # For those who go on with GNU Radio's usual "cd build; cmake ..; make; make install".
        printf 'all clean install test uninstall:\n\t@ninja $@\n' >"$folder/Makefile"
    fi
    cmake -S "$root" -B "$folder" "${generator[@]}" -Wno-dev \
        -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" "$@" >"$folder/configure.log" ||
        fail "CMake failed; the rest of its output is in $folder/configure.log"
}

# Arguments: a build folder, then CMake's options for it.
compile() {
    local folder=$root/$1
    shift
    mkdir -p "$folder"
    if [[ ! -f $folder/CMakeCache.txt || $(cat "$folder/options" 2>/dev/null) != "$root $*" ]]; then
        configure "$folder" "$@"
        echo "$root $*" >"$folder/options"
    fi
    NINJA_STATUS='[%f/%t] ' cmake --build "$folder" -j "$jobs" 2>&1 | show_build "$folder" ||
        fail "the build failed"
}

# A subshell with its own input, which leaves a pipe's data alone. Two ./run in one pipe take turns.
prepare() (
    for folder in "$root" "$root/build"; do
        [[ ! -e $folder || -w $folder ]] ||
            fail "cannot write to $folder. If sudo made it: sudo chown -R $(id -un) $(printf %q "$root")"
    done
    exec </dev/null 9<"$root/run"
    if command -v flock >/dev/null; then flock 9; fi
    install_missing "$@" 9<&-
    developer=OFF strict=OFF
    if [[ ${1:-} == developer ]] || grep -qs FADING_TESTS=ON "$root/build/options"; then developer=ON; fi
    # A newer compiler's new warning must not stop a user.
    if [[ $(c++ -dumpversion) == 12 ]]; then strict=ON; fi
    compile build -DFADING_PYTHON="$python" -DFADING_TESTS=$developer -DFADING_BENCHMARKS=$developer \
        -DFADING_WERROR=$strict
)
