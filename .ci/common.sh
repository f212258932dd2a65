# Functions that .ci/run and .ci/full share. Both are written for Debian 12, with a current Rust
# from rustup.
# shellcheck shell=bash

# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"

# Background jobs use $work, so they must end before it is removed.
trap 'wait; rm -rf "$work"' EXIT

# CI builds everything only once, so preparing for incremental builds would be wasted time.
export CARGO_INCREMENTAL=0

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@")
    if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi
}

# Installs those of the given Debian packages that are missing. Run `apt_get update` first.
install_packages() {
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} == 0)) || apt_get install -y --no-install-recommends "${missing[@]}"
}

# Usage: print_time_taken NAME STARTED, where STARTED is an earlier value of $SECONDS.
print_time_taken() {
    echo "== $1 took $((SECONDS - $2)) s"
}

declare -A job_pids

# Usage: start_job NAME COMMAND...
# Runs the command in the background. Its output is held back until finish_job prints it.
start_job() {
    local name=$1 started=$SECONDS
    shift
    (
        # Bash makes background jobs ignore Ctrl-C. This line lets Ctrl-C stop the job.
        trap - INT QUIT
        trap 'print_time_taken "$name" "$started"' EXIT
        "$@"
    ) &> "$work/$name.log" &
    job_pids[$name]=$!
}

# Usage: finish_job NAME
# Waits for the job, prints its output, and returns its exit code.
finish_job() {
    local status=0
    wait "${job_pids[$1]}" || status=$?
    cat "$work/$1.log"
    ((status == 0)) || echo "== $1 FAILED with exit code $status"
    return "$status"
}
