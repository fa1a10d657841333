# SPDX-License-Identifier: GPL-3.0-or-later
# The system's packages for ./run, which sets $root. Progress goes to stderr, so pipes stay clean.

debian_packages=(g++ cmake ninja-build ccache pkg-config gnuradio gnuradio-dev pybind11-dev libspdlog-dev
    libgmp-dev libhwy-dev libeigen3-dev libboost-dev libfftw3-dev nlohmann-json3-dev python3-dev
    python3-venv python3-scipy python3-matplotlib python3-zmq python3-yaml gir1.2-gtk-3.0 ca-certificates)
debian_developer_packages=(libgtest-dev librandom123-dev libitpp-dev git make)
fedora_packages=(gcc-c++ cmake ninja-build pkgconf-pkg-config gnuradio gnuradio-devel pybind11-devel
    spdlog-devel gmp-devel volk-devel highway-devel eigen3-devel boost-devel fftw-devel json-devel
    python3-devel python3-scipy python3-matplotlib python3-zmq python3-pyyaml)
fedora_developer_packages=(gtest-devel libasan libubsan libtsan)
arch_packages=(gcc cmake ninja pkgconf gnuradio gnuradio-companion python-gnuradio pybind11 spdlog gmp
    highway eigen boost fftw nlohmann-json python-scipy python-matplotlib python-pyzmq python-yaml)
arch_developer_packages=(gtest)

say() { echo "==> $*" >&2; }
fail() {
    echo "error: $*" >&2
    exit 1
}

imports_gnuradio() { "$1" -I -c 'from gnuradio import gr' 2>/dev/null; }

as_root() {
    if ((EUID)); then sudo "$@"; else "$@"; fi
}

# A desktop holds apt's locks for its own updates. apt's own timeout does not cover "update".
apt_get() {
    local log waited=0
    log=$(mktemp)
    until as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get "$@" >&2 2>"$log"; do
        if ! grep -q 'Could not get lock' "$log" || ((waited >= 1800)); then
            cat "$log" >&2
            rm -f "$log"
            return 1
        fi
        ((waited)) || say "Waiting up to 30 minutes for another program to finish installing" \
            "($(grep -m1 -o 'Could not get lock.*' "$log"))"
        sleep 1
        ((++waited))
    done
    rm -f "$log"
}

install_debian_packages() {
    local missing=() package installed
    installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
    for package; do
        grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    [[ -z ${CONDA_PREFIX:-} ]] ||
        fail "the system lacks ${missing[*]}. Run \"conda deactivate\", and this command again."
    say "Installing packages with apt: ${missing[*]}"
    ((EUID == 0)) || command -v sudo >/dev/null ||
        fail "no sudo here. As root, run: apt-get install ${missing[*]}"
    # One broken third-party source fails the update, and need not stop the installation.
    apt_get update -qq || say "apt-get update failed; trying with the lists at hand"
    apt_get install -y -q --no-install-recommends "${missing[@]}" ||
        fail "could not install the packages. As root, run: apt-get install ${missing[*]}"
}

# Arguments: the command that finds a package, the one that installs it, and the packages. It goes on
# regardless, since they may have been built from source.
name_missing_packages() {
    local query=$1 installer=$2 missing=() package
    shift 2
    for package; do
        $query "$package" &>/dev/null || missing+=("$package")
    done
    ((${#missing[@]} == 0)) || say "This needs packages that are not installed. Run: $installer ${missing[*]}"
}

conda_program() {
    local program
    for program in "${MAMBA_EXE:-}" "${CONDA_EXE:-}" micromamba mamba conda; do
        command -v "$program" && return
    done
    return 1
}

# Argument: a sed command that ends the list early.
conda_packages() { sed -n "${1:-};"'/^dependencies:/,$s/^  - \([^ ]*\).*/\1/p' "$root/environment.yml"; }

# Those of environment.yml above its optional ones, or with "developer" all.
install_conda_packages() {
    local last='/# Optional/q' missing=() package program
    [[ ${1:-} != developer ]] || last=''
    while read -r package; do
        compgen -G "$CONDA_PREFIX/conda-meta/${package%%[<=>]*}-[0-9]*.json" >/dev/null || missing+=("$package")
    done < <(conda_packages "$last")
    ((${#missing[@]})) || return 0
    say "Adding to the conda environment $CONDA_PREFIX: ${missing[*]}"
    program=$(conda_program) &&
        "$program" install -y -p "$CONDA_PREFIX" --override-channels -c conda-forge --freeze-installed \
            "${missing[@]}" >&2 ||
        fail "could not add them. Run: conda install -c conda-forge ${missing[*]}"
}

system_family() {
    local file=${GR_FADING_OS_RELEASE:-/etc/os-release}
    [[ ! -f $file ]] || sed -n 's/^ID\(_LIKE\)\{0,1\}=//p' "$file" | grep -owE 'debian|fedora|arch' | head -1
}

on_debian_12() { grep -qs '^12\.' /etc/debian_version; }

install_system_packages() {
    local packages
    case $(system_family || true) in
    debian)
        packages=("${debian_packages[@]}")
        [[ ${1:-} != developer ]] || packages+=("${debian_developer_packages[@]}")
        if [[ ${1:-} == developer ]] && on_debian_12; then packages+=(clang-tidy); fi
        install_debian_packages "${packages[@]}"
        ;;
    fedora)
        packages=("${fedora_packages[@]}")
        [[ ${1:-} != developer ]] || packages+=("${fedora_developer_packages[@]}")
        name_missing_packages "rpm -q --whatprovides" "sudo dnf install" "${packages[@]}"
        ;;
    arch)
        packages=("${arch_packages[@]}")
        [[ ${1:-} != developer ]] || packages+=("${arch_developer_packages[@]}")
        name_missing_packages "pacman -T" "sudo pacman -S --needed" "${packages[@]}"
        ;;
    esac # elsewhere CMake names whatever is missing
}
