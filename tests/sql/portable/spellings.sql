-- Spellings that lie close to others, and mean something else.
-- IF is a name, unless EXISTS or NOT follows it.
CREATE TABLE if (if integer);
CREATE TABLE IF NOT EXISTS if (if integer);
DROP TABLE if;
CREATE TABLE t (a integer);
CREATE INDEX if ON t (a);
CREATE INDEX IF NOT EXISTS if ON t (a);
DROP INDEX if;
DROP INDEX IF EXISTS if;
CREATE INDEX IF NOT EXISTS ON t (a);
-- Only "float" takes a precision.
SELECT 1::float(30);
SELECT 1::float8(30);
SELECT 1::double precision(30);
-- In quotes, DEFAULT is only a word.
SET work_mem = 'default';
SET enable_sort = "default";
SET enable_sort = off;
SET enable_sort = Default;
SHOW enable_sort;
-- A command misses the schema, where a query misses the table.
DROP TABLE nosuch.t;
DROP TABLE IF EXISTS nosuch.t;
DROP TABLE pg_catalog.t;
DROP INDEX nosuch.i;
CREATE TABLE nosuch.u (a integer);
CREATE TABLE pg_catalog.u (a integer);
CREATE INDEX ON nosuch.t (a);
COPY nosuch.t TO STDOUT;
COPY nosuch.t FROM '/dev/null';
SELECT * FROM nosuch.t;
-- A series cannot stand where it might not be evaluated.
SELECT CASE WHEN true THEN generate_series(1, 2) END;
SELECT CASE 1 WHEN 1 THEN 2 ELSE -generate_series(1, 2) END;
SELECT coalesce(generate_series(1, 2), 0);
SELECT coalesce(NULL, 10) + generate_series(1, 2) AS sum;
-- nullif has the type of its first argument, and greatest that of the widest.
SELECT nullif(2147483647, 5::bigint) + 1;
SELECT greatest(2147483647, 5::bigint) + 1 AS sum;
