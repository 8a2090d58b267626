-- The planner's rules, as executor/planner/README.md lists them.
\pset format unaligned
\pset tuples_only on
CREATE TABLE big (id integer PRIMARY KEY, k integer, name text, x float8, y float8);
CREATE TABLE small (id integer PRIMARY KEY, label text);
INSERT INTO big SELECT i, i % 100, 'n' || i, i % 50, i / 50 FROM generate_series(1, 5000) AS g(i);
INSERT INTO small SELECT i, 's' || i FROM generate_series(0, 99) AS g(i);
CREATE INDEX big_k_name ON big USING clrs (k, name DESC);
CREATE INDEX big_xy ON big USING rtree (x, y);
-- Scans
EXPLAIN SELECT * FROM big WHERE name = 'n' || 1 + 1;
EXPLAIN SELECT * FROM big WHERE k = 3 AND 7 = id;
EXPLAIN SELECT * FROM big WHERE id BETWEEN 2.5 AND 9;
EXPLAIN SELECT * FROM big WHERE (k = 1 OR k = 2) AND name LIKE 'n1%';
EXPLAIN SELECT * FROM big WHERE id IN (SELECT id FROM small) AND k > (SELECT 1);
EXPLAIN SELECT * FROM big WHERE id = floor(random() * 9);
EXPLAIN SELECT * FROM big WHERE 1 > 2;
EXPLAIN SELECT * FROM big WHERE point(x, y) <@ box '(0,0),(2,2)';
EXPLAIN SELECT * FROM big WHERE point(x, y) <-> point(1, 1) <= 2;
EXPLAIN SELECT * FROM big WHERE x < 3 AND y > 7;
-- Order
EXPLAIN SELECT * FROM big ORDER BY id DESC;
EXPLAIN SELECT * FROM big WHERE k = 5 ORDER BY name;
EXPLAIN SELECT * FROM big ORDER BY k, id;
EXPLAIN SELECT * FROM big ORDER BY k, id LIMIT 3;
EXPLAIN SELECT * FROM big ORDER BY k NULLS FIRST;
EXPLAIN SELECT * FROM big ORDER BY point(x, y) <-> point(1, 1) LIMIT 3;
EXPLAIN SELECT max(id) FROM big;
EXPLAIN SELECT DISTINCT count(*) FROM big GROUP BY k % 7 HAVING sum(x) > 0 ORDER BY 1;
-- Joins
EXPLAIN SELECT * FROM small s JOIN big b ON b.k = s.id;
EXPLAIN SELECT * FROM big b JOIN small s ON b.k = s.id WHERE s.label = 's1';
EXPLAIN SELECT * FROM small s LEFT JOIN big b ON b.k = s.id AND b.name > 'n' AND s.id > 1 WHERE b.id IS NULL AND s.label > 's';
EXPLAIN SELECT * FROM small s LEFT JOIN big b ON b.k = s.id WHERE b.id = 1;
EXPLAIN SELECT * FROM small s, small t, big b WHERE b.k = s.id AND b.x = t.id;
EXPLAIN SELECT * FROM generate_series(1, 3) AS g(i), (SELECT label FROM small) AS s WHERE length(label) > i;
-- Changes
EXPLAIN INSERT INTO small VALUES (100, 'a'), (101, 'b');
EXPLAIN UPDATE big SET k = k + 1 WHERE k > 98;
EXPLAIN DELETE FROM small;
-- What a plan did
EXPLAIN (ANALYZE, TIMING OFF, SUMMARY OFF) SELECT count(*) FROM small s JOIN big b ON b.k = s.id AND b.x + s.id > 1 WHERE s.label = 's7';
EXPLAIN (ANALYZE, TIMING OFF, SUMMARY OFF) SELECT * FROM big LIMIT 0;
EXPLAIN (ANALYZE, TIMING OFF, SUMMARY OFF) SELECT * FROM big WHERE point(x, y) <-> point(5, 5) < 1;
SELECT count(*) FROM small;
EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, SUMMARY OFF) SELECT * FROM small WHERE label < 's2';
-- Switches
SET enable_hashjoin = off;
EXPLAIN SELECT * FROM small s JOIN big b ON b.k = s.id;
SET enable_indexscan = off;
EXPLAIN SELECT * FROM small s JOIN big b ON b.k = s.id WHERE b.id = 1;
SET enable_indexscan = on;
SET enable_hashjoin = on;
SET enable_nestloop = off;
EXPLAIN SELECT * FROM big b JOIN small s ON b.k = s.id WHERE s.id = 1;
SET enable_seqscan = off;
EXPLAIN SELECT * FROM small;
SET enable_sort = off;
EXPLAIN SELECT * FROM big WHERE k = 5 ORDER BY id;
