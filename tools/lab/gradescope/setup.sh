#!/usr/bin/env bash
# Gradescope runs this once, as root, to make its image. It builds the handout, so that grading a
# submission compiles only the lab's own files.
set -eu
cd "${AUTOGRADER:-/autograder}/source"

packages=(gcc make libc6-dev bison flex libxxhash-dev python3)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${packages[@]}"
fi

read -r lab <lab.conf
tar -xzf handout.tar.gz
cd "pagoda-lab-$lab"
./configure --disable-shared
make -j"$(nproc)" grade LAB="$lab" >/dev/null
