-- Conditions that an index must answer exactly as a filter would.
\pset format unaligned
\pset tuples_only on
\pset null ?
CREATE TABLE t (i integer, b bigint, d float8, s text);
INSERT INTO t VALUES (-2147483648, -9223372036854775808, '-Infinity', ''), (2, 9007199254740992, '-0', 'ab'),
  (3, 9007199254740993, 2.5, 'abc'), (3, 5, 'Infinity', 'ac'), (2147483647, 9223372036854775807, 'NaN', 'aü'), (NULL, NULL, NULL, NULL);
CREATE INDEX ON t (i, b DESC);
CREATE INDEX ON t (b);
CREATE INDEX ON t (d DESC);
CREATE INDEX ON t (s);
SELECT x, count(i), min(i), max(i) FROM (VALUES (2::float8), (2.5), (3e9), (-3e9), ('NaN'), ('-Infinity'), (NULL)) AS v(x) LEFT JOIN t ON i < x GROUP BY x ORDER BY x;
SELECT x, count(i), min(i), max(i) FROM (VALUES (2::float8), (2.5), (3e9), (-3e9), ('NaN'), ('-Infinity'), (NULL)) AS v(x) LEFT JOIN t ON x <= i GROUP BY x ORDER BY x;
SELECT count(*) FROM t WHERE i = 2.5;
SELECT count(*) FROM t WHERE i = 3.0;
SELECT count(*) FROM t WHERE i > 2.0 AND i <= 3.5;
SELECT count(*) FROM t WHERE i < 5000000000 AND i > -5000000000;
SELECT count(*) FROM t WHERE i = 4294967298;
SELECT count(*) FROM t WHERE i >= 2147483648;
SELECT b FROM t WHERE b = 9007199254740992::float8 ORDER BY b;
SELECT count(*) FROM t WHERE b >= 9223372036854775807::float8;
SELECT d FROM t WHERE d >= 0 ORDER BY d;
SELECT i FROM t WHERE i > 1 AND i >= 3 AND i > 2 AND i < 9 AND i <= 3;
SELECT count(*) FROM t WHERE i >= 3 AND i > 3 AND i BETWEEN 0 AND 9;
SELECT count(*) FROM t WHERE i = 2 AND i = 3;
SELECT count(*) FROM t WHERE i > NULL;
SELECT i, b FROM t WHERE i IN (3, NULL, 2, 3, 4294967298) ORDER BY i DESC, b;
SELECT i, b FROM t WHERE i IN (3, 2.0, 2.5) AND b > 5 ORDER BY i, b DESC;
SELECT i, b FROM t WHERE i = 3 AND b IN (5, 9007199254740993) ORDER BY b;
SELECT i FROM t WHERE i IN (SELECT d + 0.5 FROM t) ORDER BY i;
SELECT s FROM t WHERE i IS NULL AND b IS NULL;
SELECT s FROM t WHERE s LIKE 'ab%' ORDER BY s DESC;
SELECT s FROM t WHERE s LIKE 'aü%';
SELECT count(*) FROM t WHERE s < 'ab' || repeat('z', 5000);
SELECT d FROM t ORDER BY d;
SELECT d FROM t ORDER BY d NULLS FIRST LIMIT 2;
SELECT i, s FROM t ORDER BY i DESC, s DESC LIMIT 3;
SELECT (SELECT min(d) FROM t), (SELECT max(d) FROM t), (SELECT max(b) FROM t WHERE i = 3), (SELECT min(s) FROM t WHERE s > 'b');
-- A statement never meets its own new rows.
CREATE TABLE h (k integer, filler text);
CREATE INDEX ON h (k);
INSERT INTO h SELECT i, 'x' FROM generate_series(1, 500) AS g(i);
SET work_mem = '64kB';
UPDATE h SET k = k + 1000, filler = repeat('y', 300) WHERE k > 0;
INSERT INTO h SELECT k + 1000, filler FROM h WHERE k > 0;
INSERT INTO h VALUES ((SELECT max(k) + 1 FROM h), ''), ((SELECT max(k) + 1 FROM h), '');
DELETE FROM h WHERE k < (SELECT min(k) + 10 FROM h);
SELECT count(*), min(k), max(k) FROM h;
-- Points and boxes.
CREATE TABLE places (id integer, p point, r box, x integer, y float8);
INSERT INTO places SELECT i, point(i % 20, i / 20), box(point(i % 20, i / 20), point(i % 20 + 2, i / 20 + 1)), i % 20, i / 20 FROM generate_series(0, 399) AS g(i);
INSERT INTO places VALUES (400, NULL, NULL, 3, NULL);
CREATE INDEX ON places USING gist (p);
CREATE INDEX ON places USING gist (r);
CREATE INDEX ON places USING gist (point(x, y));
SELECT count(*) FROM places WHERE box '(1,1),(3,4)' @> p;
SELECT count(*) FROM places WHERE point(5, 5) <@ r;
SELECT count(*) FROM places WHERE box '(1,1),(5,4)' @> r AND r && box '(0,0),(1,1)';
SELECT count(*) FROM places WHERE p <-> point(5, 5) < 2;
SELECT count(*) FROM places WHERE 2 >= point(5, 5) <-> point(x, y);
SELECT count(*) FROM places WHERE p <-> point(5, 5) <= 'NaN';
SELECT count(*) FROM places WHERE x = 3;
SELECT count(*) FROM places WHERE x > 17.5 AND y <= 1;
SELECT id FROM places ORDER BY p <-> point(5, 5), id DESC LIMIT 3;
SELECT id FROM places ORDER BY p <-> point(-1, -1) OFFSET 399;
SELECT id FROM places WHERE x = 3 ORDER BY point(x, y) <-> point(0, 0) OFFSET 19;
SELECT id FROM places ORDER BY r <-> point(30, 30) LIMIT 1;
SELECT count(*) FROM (SELECT id FROM places ORDER BY p <-> (SELECT p FROM places WHERE id = 400)) AS everything;
SELECT count(*) FROM places a JOIN places b ON b.p <@ a.r WHERE a.id < 40;
SELECT center(r), area(r), p ~= point(1, 1), r::point, p::box FROM places WHERE id = 21;
