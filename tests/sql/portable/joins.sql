-- Joins by each method, with conditions on every side of an outer join.
\pset format unaligned
\pset tuples_only on
\pset null ?
CREATE TABLE a (k integer, v text);
CREATE TABLE b (k bigint, w text);
CREATE INDEX ON b (k);
INSERT INTO a VALUES (1, 'a1'), (2, 'a2'), (2, 'a2'), (3, NULL), (NULL, 'a');
INSERT INTO b VALUES (2, 'b2'), (2, NULL), (3, 'b3'), (4, 'b4'), (NULL, 'b');
SELECT * FROM a JOIN b ON a.k = b.k ORDER BY 1, 2, 3, 4;
SELECT * FROM a LEFT JOIN b ON a.k = b.k AND a.v = 'a2' AND b.w IS NOT NULL ORDER BY 1, 2, 3, 4;
SELECT * FROM a LEFT JOIN b ON a.k = b.k WHERE b.w IS NULL ORDER BY 1, 2, 3, 4;
SELECT * FROM a LEFT JOIN b ON a.k = b.k WHERE b.w > 'b2' ORDER BY 1, 2, 3, 4;
SELECT * FROM a LEFT JOIN b ON a.k = b.k WHERE coalesce(b.w, 'x') = 'x' AND a.k < 3 ORDER BY 1, 2, 3, 4;
SELECT count(*), count(b.k) FROM a LEFT JOIN b ON false;
SELECT a.k, one FROM a LEFT JOIN (SELECT k, 1 AS one FROM b WHERE k = 3) AS c ON c.k = a.k ORDER BY 1, 2;
SELECT a.k, b.k, c.k FROM a LEFT JOIN (b JOIN a c ON c.k = b.k + 1) ON a.k = b.k ORDER BY 1, 2, 3;
SELECT a.k, b.k, c.k FROM a LEFT JOIN b ON a.k = b.k + 1 LEFT JOIN a c ON c.k = coalesce(b.k, 1) WHERE a.k <> 2 ORDER BY 1, 2, 3;
SELECT count(*) FROM a, b, a c WHERE a.k < b.k AND c.k + a.k = b.k;
SET enable_hashjoin = off;
SELECT * FROM a LEFT JOIN b ON a.k = b.k AND a.v = 'a2' AND b.w IS NOT NULL ORDER BY 1, 2, 3, 4;
SELECT * FROM b LEFT JOIN a ON a.k = b.k WHERE a.v IS NULL ORDER BY 1, 2, 3, 4;
SET enable_hashjoin = on;
-- Hash joins that spill: on the left side, on the right, and with one key that fills a batch.
CREATE TABLE big (id integer PRIMARY KEY, k integer, s text);
INSERT INTO big SELECT i, CASE WHEN i % 50 > 0 THEN least(i % 3000, 2000) END, 'row ' || i FROM generate_series(1, 4000) AS g(i);
SET work_mem = '64kB';
SET enable_nestloop = off;
SELECT count(*), sum(x.id), max(x.s || y.s) FROM big x JOIN big y ON x.k = y.id;
SELECT count(*), count(y.id), sum(x.id), max(x.s || y.s) FROM big x LEFT JOIN big y ON x.id = y.k AND (x.id + y.id) % 3 > 0;
SELECT count(*), count(y.id), sum(x.id), max(x.s) FROM big x LEFT JOIN big y ON x.k = y.id + 500 WHERE x.id % 2 < 1;
-- Twenty tables, through their indexes, with sixteen frames.
SET enable_nestloop = on;
SET enable_hashjoin = off;
SELECT count(*), max(t1.s || t20.s) FROM big t1
  JOIN big t2 ON t2.id = t1.id + 190
  JOIN big t3 ON t3.id = t2.id + 190
  JOIN big t4 ON t4.id = t3.id + 190
  JOIN big t5 ON t5.id = t4.id + 190
  JOIN big t6 ON t6.id = t5.id + 190
  JOIN big t7 ON t7.id = t6.id + 190
  JOIN big t8 ON t8.id = t7.id + 190
  JOIN big t9 ON t9.id = t8.id + 190
  JOIN big t10 ON t10.id = t9.id + 190
  JOIN big t11 ON t11.id = t10.id + 190
  JOIN big t12 ON t12.id = t11.id + 190
  JOIN big t13 ON t13.id = t12.id + 190
  JOIN big t14 ON t14.id = t13.id + 190
  JOIN big t15 ON t15.id = t14.id + 190
  JOIN big t16 ON t16.id = t15.id + 190
  JOIN big t17 ON t17.id = t16.id + 190
  JOIN big t18 ON t18.id = t17.id + 190
  JOIN big t19 ON t19.id = t18.id + 190
  JOIN big t20 ON t20.id = t19.id + 190
  WHERE t1.id < 50;
-- And eighteen subqueries, one inside the next.
SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (
  SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (
  SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (
  SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (
  SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (
  SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (SELECT k + 1 FROM big WHERE k IN (
  SELECT 1)))))))))))))))))) ORDER BY 1;
