#!/usr/bin/env bash
# usage: run.sh BENCH_PROGRAM [FLAG...]
# Runs the benchmark in a folder of its own under $TMPDIR, beside a throw-away PostgreSQL if there
# is one to start. TMPDIR should be on a real disk, or syncs cost nothing.
set -eu
with_server=$(cd "$(dirname "$0")/../postgres" && pwd)/with_server.sh
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
if "$with_server" --is-installed; then
    "$with_server" "$@"
else
    "$@"
fi
