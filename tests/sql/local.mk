TESTS += tests/sql/regress.sh
EXTRA_DIST += tests/sql/README.md tests/sql/regress.sh tests/sql/portable tests/sql/pagoda
