-- NULL in conditions, CASE, IN and subqueries.
\pset format unaligned
\pset tuples_only on
\pset null ?
CREATE TABLE truth (v boolean);
INSERT INTO truth VALUES (false), (true), (NULL);
SELECT a.v, b.v, a.v AND b.v, a.v OR b.v, a.v = b.v, a.v IS DISTINCT FROM b.v FROM truth a, truth b ORDER BY 1, 2;
SELECT v, NOT v, v IS TRUE, v IS NOT TRUE, v IS FALSE, v IS UNKNOWN FROM truth ORDER BY 1;
CREATE TABLE n (i integer, d float8);
INSERT INTO n VALUES (0, '-0'), (1, 1), (2, 'NaN'), (NULL, NULL);
-- Short lists are searched, and long ones hashed.
SELECT i, i IN (1, 5), i IN (1, NULL), i NOT IN (1, 5, 6, 7, 8, 9), i IN (1, 5, 6, 7, 8, NULL), i IN (0.5, 1), 1 IN (i, 3), i = 1 OR i = NULL FROM n ORDER BY i;
SELECT d, d IN (0, 'NaN', 5, 6, 7, 8), d > 1e300::float8, d = d FROM n ORDER BY i;
SELECT 1 IN (1, true);
SELECT i, i IN (SELECT i FROM n WHERE i > 1), i IN (SELECT nullif(i, 1) FROM n), i IN (SELECT i FROM n WHERE false), i IN (SELECT d FROM n WHERE i < 2), d IN (SELECT i FROM n WHERE i < 2) FROM n ORDER BY i;
SELECT (SELECT i FROM n WHERE i > 5), (SELECT 'a' || i FROM n WHERE i = 2), EXISTS (SELECT 1 FROM n), EXISTS (SELECT 1 FROM n WHERE i > 5);
SELECT (SELECT i FROM n);
SELECT 1 IN (SELECT i, d FROM n);
-- What is not needed raises no error.
SELECT CASE WHEN i > 5 THEN (SELECT i FROM n) ELSE 0 END FROM n WHERE i = 1;
SELECT CASE WHEN i = 0 THEN -1 ELSE 10 / i END, CASE i WHEN 1 THEN 'one' WHEN NULL THEN 'null' ELSE 'other' END, coalesce(i, 7, 1 / 0) FROM n ORDER BY i;
SELECT CASE WHEN false THEN 1 / 0 ELSE 1 END, CASE 1 WHEN 1 THEN 2 WHEN 1 / 0 THEN 3 END, false AND 1 / 0 = 1;
-- But constants are worked out even if there is no row.
SELECT 1 / 0 FROM n WHERE i > 5;
SELECT CASE WHEN true THEN 1 ELSE false END;
SELECT CASE WHEN 1 THEN 1 END;
-- The operand of CASE is evaluated once.
SELECT count(CASE floor(random() * 2) WHEN 0 THEN 0 WHEN 1 THEN 1 END) FROM generate_series(1, 200) AS g(i);
-- A subquery does not compute a column that nothing reads, unless DISTINCT or ORDER BY needs it.
SELECT EXISTS (SELECT 1 / (i - i) FROM n), x FROM (SELECT 1 / 0 AS y, 1 AS x) AS s;
SELECT count(*) FROM (SELECT sum(1 / (i - i)) FROM n) AS s;
SELECT count(*) FROM (SELECT DISTINCT i FROM n) AS s;
SELECT x FROM (SELECT i AS x, -i AS y FROM n ORDER BY y LIMIT 1) AS s;
SELECT count(*) FROM (SELECT i % 2 FROM n GROUP BY 1) AS s;
