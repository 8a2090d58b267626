-- Aggregates, groups, DISTINCT and sorts, in memory and past work_mem.
\pset format unaligned
\pset tuples_only on
\pset null ?
CREATE TABLE t (id integer PRIMARY KEY, g integer, s text, d float8);
SELECT count(*), count(g), sum(g), min(s), avg(d), bool_and(g > 0) FROM t;
SELECT g, count(*) FROM t GROUP BY g;
INSERT INTO t SELECT i, nullif(i % 4, 3), 's' || i * 7919 % 1000, i % 10 FROM generate_series(1, 6000) AS g(i);
SELECT g, count(*), count(DISTINCT s), sum(DISTINCT d), sum(id), min(s), max(s), avg(d), bool_or(d = 1) FROM t GROUP BY g ORDER BY g;
SELECT g % 2 + 1, sum(id) / count(*) FROM t GROUP BY g % 2 HAVING count(*) > 1500 ORDER BY 1;
SELECT id, s FROM t GROUP BY id HAVING sum(d) = 9 ORDER BY id LIMIT 2;
SELECT count(*) FROM t HAVING min(id) > 1;
SELECT count(*) FROM (SELECT floor(random() * 2) AS coin FROM t GROUP BY 1) AS tosses;
SELECT count(DISTINCT coin) FROM (SELECT floor(random() * 2) AS coin FROM t GROUP BY 1) AS tosses;
SELECT DISTINCT g, d > 4 FROM t ORDER BY g NULLS FIRST, 2 DESC;
SELECT count(*), count(DISTINCT d) FROM (SELECT DISTINCT d FROM (VALUES (0::float8), ('-0'), ('NaN'), ('NaN'), (NULL), (NULL)) AS v(d)) AS once;
SELECT sum(n) FROM (VALUES (9223372036854775807), (5), (-10)) AS v(n);
SELECT sum(d) FROM (VALUES (1e308::float8), (1e308::float8)) AS v(d);
SELECT sum(s) FROM t;
SELECT sum(count(*)) FROM t;
SELECT id FROM t ORDER BY d DESC, s, id LIMIT 3 OFFSET 2;
SELECT id FROM t ORDER BY g DESC, id LIMIT NULL OFFSET 5998;
SELECT id FROM t ORDER BY d LIMIT 0;
SELECT id FROM t LIMIT -1;
SELECT id FROM t OFFSET -1;
SET work_mem = '64kB';
SELECT count(*), sum(n), sum(total), sum(kinds), min(low) FROM (SELECT id % 2500, count(*) AS n, sum(id) AS total, count(DISTINCT d + id % 3) AS kinds, min(s) AS low FROM t GROUP BY 1) AS groups;
SELECT count(*) FROM (SELECT DISTINCT s, g, id / 2000 FROM t) AS once;
SELECT id, s FROM t ORDER BY s DESC, id OFFSET 5997;
SELECT id, s FROM t ORDER BY s, id DESC LIMIT 2 OFFSET 4000;
