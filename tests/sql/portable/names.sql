-- Keywords as names, scopes, aliases and column headings.
CREATE TABLE key (value int, name text, time int, timestamp int, position int, interval int,
  precision int, values int, row int, character int, index int, first int, year int, between int,
  update int, set int, if int, exists int, double int, extract int, filter int, begin int);
INSERT INTO key (values, value, time, row, between, set, double, exists) VALUES (1, 2, 3, 4, 5, 6, 7, 8);
UPDATE key SET set = set + 1, update = 9 WHERE between BETWEEN 1 AND 9;
SELECT values, value, time, row, between, set, update, double, exists, key.year, position FROM key;
SELECT value first, time AS select, row "Row" FROM key index ORDER BY first NULLS FIRST;
CREATE TABLE user (a int);
CREATE TABLE t (order int);
CREATE TABLE t (check int);
SELECT 1 year;
CREATE TABLE t (a int PRIMARY KEY, b text);
CREATE TABLE u (a bigint, c text);
INSERT INTO t VALUES (1, 'one'), (2, 'two');
INSERT INTO u VALUES (2, 'deux'), (3, 'trois');
SELECT a, t.b, (a), a + 1, a::text, 1::int, '1'::float8, 'x'::varchar(2), true, NULL, abs(a)::int,
  CASE WHEN a = 1 THEN b END, CASE WHEN a = 1 THEN 'x' ELSE b END, (SELECT max(a) FROM u),
  EXISTS (SELECT 1), (SELECT * FROM (SELECT 1 AS inner_name) s), bool 't', (point(1, 2))[1]
  FROM t WHERE a = 1;
SELECT trim(' a '), trim(LEADING 'x' FROM 'xax'), trim(TRAILING FROM 'a '), position('b' IN 'abc'),
  substring('abcd' FROM 2 FOR 2), substring('abcd' FOR 1), substring('abcd', 3), left('abc', 1);
SELECT x.*, u.c FROM public.t x (k) JOIN u ON k = u.a;
TABLE t ORDER BY 1 DESC LIMIT 1;
SELECT count(*) FROM pg_catalog.pg_class WHERE relname = 't';
SELECT * FROM elsewhere.t;
SELECT * FROM t_pkey;
SELECT t.a FROM t x;
SELECT z.a FROM t;
SELECT t.z FROM t;
SELECT a FROM t, u;
SELECT * FROM t, t;
SELECT * FROM t x (p, q, r);
SELECT *;
SELECT * FROM (SELECT 1);
SELECT * FROM t, (SELECT t.a) s;
SELECT * FROM t, u JOIN u v ON t.a = v.a;
SELECT s.a FROM (SELECT a, a FROM t) s;
-- USING and NATURAL show a shared column once, and first.
SELECT * FROM t JOIN u USING (a);
SELECT a, t.a, u.a, c FROM t NATURAL LEFT JOIN u ORDER BY a;
SELECT * FROM t LEFT JOIN (u JOIN u v USING (a, c)) USING (a) ORDER BY 1;
SELECT count(*) FROM t NATURAL JOIN (SELECT 1 AS other) s CROSS JOIN u;
SELECT * FROM t JOIN u USING (b);
SELECT * FROM t JOIN u USING (a, a);
SELECT * FROM t JOIN (SELECT c AS a FROM u) s USING (a);
SELECT * FROM t JOIN u ON t.a;
-- Other sources of rows
VALUES (1, 'a'), (2147483648, NULL) ORDER BY column1 DESC;
SELECT * FROM (VALUES (1, true), (NULL, 'f')) v (n);
VALUES (1), (1, 2);
VALUES (1), (true);
SELECT * FROM generate_series(1, 2), generate_series(5, 4, -1) g ORDER BY 1, 2;
SELECT generate_series(1, 3) * 2 AS even ORDER BY 1 DESC;
SELECT * FROM generate_series(1);
SELECT * FROM generate_series('1', '2');
SELECT * FROM generate_series('1', 1);
SELECT * FROM nosuch(1);
SELECT * FROM generate_series(true, false);
((SELECT a FROM t) ORDER BY a DESC) LIMIT 1;
(SELECT a FROM t LIMIT 1) LIMIT 2;
