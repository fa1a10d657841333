# SPDX-License-Identifier: GPL-3.0-or-later
# Installing and building for ./run, which sets $root. Progress goes to stderr, so pipes stay clean.

user_packages=(g++ cmake ninja-build ccache pkg-config gnuradio gnuradio-dev pybind11-dev libspdlog-dev
    libgmp-dev libhwy-dev libeigen3-dev libboost-dev libfftw3-dev nlohmann-json3-dev python3-dev
    python3-venv python3-scipy python3-matplotlib gir1.2-gtk-3.0 ca-certificates)
developer_packages=(clang-format clang-tidy libgtest-dev librandom123-dev libitpp-dev python3-zmq
    python3-pil xvfb xauth git make)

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
    "${as_root[@]}" apt-get update -qq >&2 || fail "apt-get update failed"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends \
        "${missing[@]}" >&2 || fail "apt-get could not install the packages"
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
    local stamp=$venv/installed-${1:-base} base
    cmp -s "$root/pyproject.toml" "$stamp" && return
    if [[ ! -x $venv/bin/pip ]]; then
        base=$(gnuradio_python) || exit 1
        say "Making $venv from $base"
        "$base" -m venv --system-site-packages "$venv" || fail "could not make $venv"
    fi
    say "Installing Python packages"
    # Constraining NumPy to the one that GNU Radio loads keeps pip from replacing it.
    "$python" -I -c 'import numpy; print("numpy==" + numpy.__version__)' >"$venv/constraints.txt"
    "$python" -I -c '
import sys, tomllib
project = tomllib.load(open(sys.argv[1], "rb"))["project"]
extras = [name for extra in sys.argv[2:] for name in project["optional-dependencies"][extra]]
print(*project["dependencies"], *extras, sep="\n")' "$root/pyproject.toml" "$@" >"$venv/requirements.txt"
    "$python" -I -m pip install -q -c "$venv/constraints.txt" -r "$venv/requirements.txt" >&2 ||
        fail "pip could not install the packages"
    cp "$root/pyproject.toml" "$stamp"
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

# Arguments: a build folder, then CMake's options for it.
compile() {
    local folder=$root/$1
    shift
    if [[ ! -f $folder/build.ninja || $(cat "$folder/options" 2>/dev/null) != "$*" ]]; then
        say "Configuring $folder"
        mkdir -p "$folder"
        cmake -S "$root" -B "$folder" -G Ninja -Wno-dev -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" \
            "$@" >"$folder/configure.log" || fail "CMake failed; its output is in $folder/configure.log"
        echo "$*" >"$folder/options"
    fi
    ninja -C "$folder" -j "$jobs" --quiet build.ninja >/dev/null || fail "CMake failed in $folder"
    if ! cmake --build "$folder" -j "$jobs" >&2; then fail "the build failed"; fi
}

prepare() {
    install_missing "$@"
    local developer=OFF strict=OFF
    if [[ ${1:-} == developer ]] || grep -qs FADING_TESTS=ON "$root/build/options"; then developer=ON; fi
    # A newer compiler's new warning must not stop a user.
    if [[ $(c++ -dumpversion) == 12 ]]; then strict=ON; fi
    say "Building (a few minutes the first time)"
    compile build -DFADING_PYTHON="$python" -DFADING_TESTS=$developer -DFADING_BENCHMARKS=$developer \
        -DFADING_WERROR=$strict
}
