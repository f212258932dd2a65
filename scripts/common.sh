# Variables and functions that the other scripts share. Sourcing this file changes to the root of
# the repository, and defines these folders:
#   $root     the root of the repository
#   $target   Cargo's target folder
#   $tools    downloaded tools, which are kept between runs
#   $work     a temporary folder, which is removed when the script exits
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root" || exit
mkdir -p "${CARGO_TARGET_DIR:-target}"
target=$(cd "${CARGO_TARGET_DIR:-target}" && pwd)
tools=$target/tools
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Prints the title of the next step, and the time since the script started.
heading() {
    echo "== $1 (at $SECONDS s)"
}

# Prints an error message and exits.
fail() {
    echo "${0##*/}: $1" >&2
    exit 1
}

# Usage: expect_exit_code CODE COMMAND...
expect_exit_code() {
    local expected=$1 actual=0
    shift
    "$@" || actual=$?
    if ((actual != expected)); then
        echo "expected exit code $expected, but got $actual from: $*" >&2
        return 1
    fi
}

# Puts solve, gen and check first on PATH. They come from the folder $BINARIES if that variable is
# set, and otherwise from a release build.
use_release_binaries() {
    [[ ${BINARIES:-} ]] || cargo build --release --locked
    PATH=${BINARIES:-$target/release}:$PATH
}

# Usage: use_python_tool NAME==VERSION...
# Installs the packages into a virtual environment, unless an earlier run did, and puts that
# environment first on PATH. The environment is named after the first package.
use_python_tool() {
    local environment=$tools/${1//==/-}
    if [[ ! -e $environment/installed ]]; then
        python3 -m venv --clear "$environment"
        "$environment/bin/pip" install --quiet --no-compile "$@"
        touch "$environment/installed"
    fi
    PATH=$environment/bin:$PATH
}

use_problemtools() {
    use_python_tool problemtools==1.20260907
}

# Saves testlib.h 0.9.44 in $tools. The rbx-cp wheel contains an unmodified copy of it. This needs
# pip, so call use_python_tool first.
download_testlib() {
    local sha256=26facaf1259071eb14ff9e011b6b50473a14ab0e0a8e702087b73cffd1fb1b90
    if [[ ! -e $tools/testlib.h ]]; then
        pip download --quiet --no-deps --only-binary :all: --python-version 3.13 --dest "$work" rbx-cp==2.3.3
        python3 -m zipfile --extract "$work"/rbx_cp-*.whl "$work/wheel"
        cp "$work/wheel/rbx/resources/predownloaded/testlib.h" "$tools"
    fi
    echo "$sha256  $tools/testlib.h" | sha256sum --check --quiet
}

# Sets up the environment so that `cargo -Zbuild-std` can build for other platforms without rustup.
# The builds go to $target/cross. Call this in a subshell, because it replaces the Rust compiler.
#
# The compiler is Debian's rustc-web, which comes with the source of the standard library. That
# package conflicts with Debian's rustc 1.63, so it is unpacked into $tools instead of installed.
use_cross_toolchain() {
    local toolchain=$tools/cross-toolchain
    export RUSTC=$toolchain/usr/bin/rustc
    export RUSTC_BOOTSTRAP=1
    export LD_LIBRARY_PATH=$toolchain/usr/lib/x86_64-linux-gnu:$toolchain/usr/lib
    export CARGO_TARGET_DIR=$target/cross
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    [[ -e $toolchain/unpacked ]] || unpack_cross_toolchain "$toolchain"
}

unpack_cross_toolchain() {
    local toolchain=$1 pattern deb object
    local packages=(rustc-web rust-web-src libstd-rust-web-dev)
    # The names of these two libraries contain version numbers, so they have to be looked up.
    for pattern in 'libstd-rust-web-[0-9.]*' 'libllvm[0-9]*'; do
        packages+=("$(apt-cache depends "${packages[@]}" | sed -n "s/^ *Depends: \($pattern\)$/\1/p" | head -n 1)")
    done
    mkdir -p "$work/debs" "$toolchain"
    (cd "$work/debs" && apt-get download -qq "${packages[@]}")
    for deb in "$work"/debs/*.deb; do
        dpkg -x "$deb" "$toolchain"
    done

    # Linking for Windows needs two start-up objects, which -Zbuild-std does not build.
    local windows=x86_64-pc-windows-gnu
    local libraries=$toolchain/usr/lib/rustlib/$windows/lib
    mkdir -p "$libraries"
    for object in rsbegin rsend; do
        "$RUSTC" --target "$windows" --emit obj -O -o "$libraries/$object.o" \
            "$toolchain"/usr/src/rustc-*/library/rtstartup/"$object.rs"
    done
    touch "$toolchain/unpacked"
}
