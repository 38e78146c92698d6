# shellcheck shell=bash

# Runs a command until it succeeds, for up to a minute.
await() {
    for _ in {1..1200}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.05
    done
    echo "gave up waiting for: $*" >&2
    return 1
}
