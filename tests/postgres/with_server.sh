#!/usr/bin/env bash
# usage: with_server.sh COMMAND...       or: with_server.sh --is-installed
# Runs the command while a throw-away PostgreSQL, in the C locale, listens on a Unix socket of its
# own and on no port. psql finds it through the environment.
set -eu

initdb=$(command -v initdb || printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)
if [ "${1-}" = --is-installed ]; then
    [ -x "$initdb" ]
    exit
fi
if [ ! -x "$initdb" ]; then
    echo "PostgreSQL is missing: install the package postgresql" >&2
    exit 1
fi
programs=$(dirname "$initdb")
folder=$(mktemp -d)

# The server refuses to run as root.
as_owner=(env)
if [ "$(id -u)" = 0 ]; then
    chown nobody "$folder"
    as_owner=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
fi

server() {
    (cd "$folder" && "${as_owner[@]}" "$programs/$1" -D "$folder/data" "${@:2}" >/dev/null)
}

clean_up() {
    server pg_ctl stop -m immediate 2>/dev/null || true
    rm -rf "$folder"
}

trap clean_up EXIT
unset "${!PG@}"
server initdb --locale=C --encoding=UTF8 --auth=trust --username=pagoda --no-sync
server pg_ctl start -w -l "$folder/log" \
    -o "-c listen_addresses='' -c unix_socket_directories='$folder' -c shared_buffers=128MB"

export PATH=$programs:$PATH PGHOST=$folder PGUSER=pagoda PGDATABASE=postgres PGCLIENTENCODING=UTF8
export PAGODA_THROWAWAY_POSTGRES=yes
"$@"
