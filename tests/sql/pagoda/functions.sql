-- Where functions depart from PostgreSQL, or are refused.
\pset format unaligned
\pset tuples_only on
SELECT avg(n) FROM (VALUES (9223372036854775807), (9223372036854775807)) AS v(n);
SELECT sum(n) FROM (VALUES (9223372036854775807), (1)) AS v(n);
SELECT round(2.5), round(2.5, 0), round(1e20, 2), round(-0.001, 1), log(10, 1000);
SELECT length(repeat('ab', 8388608));
SELECT repeat('ab', 8388608) || 'c';
SELECT repeat('ab', 2147483647);
SELECT lpad('a', 2147483647, repeat('b', 100000));
SELECT substring('abc' FROM '2');
SELECT 'a' ~ 'a';
SELECT now();
SELECT point(1, 2) + point(3, 4);
SELECT box '(0,0),(1,1)' = box '(0,0),(1,1)';
SELECT point(1, 2) = point(1, 2);
-- The nearest, where distances are infinite, NaN or NULL.
CREATE TABLE t (k integer, p point);
INSERT INTO t VALUES (1, NULL), (2, '(Infinity,1)'), (3, '(1,1)'), (4, '(2,Infinity)');
CREATE INDEX ON t USING rtree (p);
SELECT k, p <-> point(0, 0) FROM t ORDER BY 2;
SELECT k, p <-> '(Infinity,1)' FROM t ORDER BY 2;
