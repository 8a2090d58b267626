EXTRA_DIST += CONTRIBUTING.md doc/examples doc/guide doc/labs doc/durability.md doc/format.md \
	doc/performance.md
