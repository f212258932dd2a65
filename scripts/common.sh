# Shared by the scripts that try the release binaries against other tools. Source it.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root" || exit
mkdir -p "${CARGO_TARGET_DIR:-target}"
target=$(cd "${CARGO_TARGET_DIR:-target}" && pwd)
tools=$target/tools
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Puts solve, gen and check first on the path: those in the folder BINARIES, or else a new build.
use_release_binaries() {
    [[ ${BINARIES:-} ]] || cargo build --release --locked
    PATH=${BINARIES:-$target/release}:$PATH
}

stage() {
    echo "== $1, after $SECONDS s"
}

# Installs pinned Python packages, once, in an environment named for the first of them, and puts
# it first on the path.
use_python_tool() {
    local home=$tools/${1//==/-}
    if [[ ! -e $home/installed ]]; then
        python3 -m venv --clear "$home"
        "$home/bin/pip" install --quiet --no-compile "$@"
        touch "$home/installed"
    fi
    PATH=$home/bin:$PATH
}

use_problemtools() {
    use_python_tool problemtools==1.20260907
}

# Fails unless the command exits with the code that comes before it.
expect() {
    local wanted=$1 code=0
    shift
    "$@" || code=$?
    ((code == wanted)) || { echo "expected exit code $wanted, got $code: $*" >&2 && return 1; }
}

# Lets `cargo -Zbuild-std` build for other platforms, into $target/cross, without rustup. Debian's
# rustc-web comes with the standard library's source. It conflicts with Debian's rustc 1.63, so it
# is unpacked and not installed.
use_cross_toolchain() {
    local home=$tools/cross windows=x86_64-pc-windows-gnu name
    local objects=$home/usr/lib/rustlib/$windows/lib
    export LD_LIBRARY_PATH=$home/usr/lib/x86_64-linux-gnu:$home/usr/lib RUSTC=$home/usr/bin/rustc \
        RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$target/cross \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    [[ -e $home/unpacked ]] && return
    local packages=(rustc-web rust-web-src libstd-rust-web-dev)
    for name in 'libstd-rust-web-[0-9.]*' 'libllvm[0-9]*'; do
        packages+=("$(apt-cache depends "${packages[@]}" | sed -n "s/^ *Depends: \($name\)$/\1/p" | head -n 1)")
    done
    mkdir -p "$work/debs" "$objects"
    (cd "$work/debs" && apt-get download -qq "${packages[@]}")
    for name in "$work"/debs/*.deb; do dpkg -x "$name" "$home"; done
    for name in rsbegin rsend; do
        "$RUSTC" --target "$windows" --emit obj -O -o "$objects/$name.o" "$home"/usr/src/rustc-*/library/rtstartup/"$name.rs"
    done
    touch "$home/unpacked"
}
