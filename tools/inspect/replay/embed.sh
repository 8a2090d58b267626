#!/bin/sh
# Usage: embed.sh PAGE.html STYLE.css SCRIPT.js...
#
# Prints a C file that holds the replay's web page as two strings: what comes before the line
# "RECORDING", and what comes after it. The style sheet takes the place of the page's link to it.
# The scripts are joined into one module, in the order given, so they lose their imports and no two
# of them may declare the same name.
set -e

page=$1
style=$2
shift 2

expand() {
    while IFS= read -r line; do
        case $line in
        *'<link rel="stylesheet"'*)
            echo '<style>'
            cat "$style"
            echo '</style>'
            ;;
        *'<script type="module"'*)
            echo '<script type="module">'
            sed -e '/^import /d' -e 's/^export //' "$@"
            echo '</script>'
            ;;
        *) printf '%s\n' "$line" ;;
        esac
    done
}

as_array() {
    echo "const unsigned char $1[] = {"
    od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
}

echo '/* Made by embed.sh. Do not edit. */'
echo '#include "tools/inspect/replay/trace.h"'
sed '/^ *RECORDING$/,$d' "$page" | expand "$@" | as_array replay_page_head
sed '1,/^ *RECORDING$/d' "$page" | expand "$@" | as_array replay_page_tail
