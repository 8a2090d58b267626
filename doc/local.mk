EXTRA_DIST += doc/examples doc/guide doc/labs doc/durability.md
