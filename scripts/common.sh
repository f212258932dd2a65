# Shared by the scripts that try the release binaries against other tools. Source it.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root" || exit
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
tools=$target/tools
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Builds solve, gen and check, and puts them first on the path.
use_release_binaries() {
    cargo build --release --locked
    PATH=$target/release:$PATH
}

# Installs pinned Python packages, once, in an environment named for the first of them, and puts
# it first on the path.
use_python_tool() {
    local home=$tools/${1//==/-}
    if [[ ! -e $home/installed ]]; then
        python3 -m venv --clear "$home"
        "$home/bin/pip" install --quiet "$@"
        touch "$home/installed"
    fi
    PATH=$home/bin:$PATH
}

use_problemtools() {
    use_python_tool problemtools==1.20260907
}
