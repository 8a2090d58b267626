-- CREATE and DROP, with constraints and defaults.
CREATE TABLE t (
  a int4 CONSTRAINT first_key PRIMARY KEY UNIQUE,
  b character varying(3) NOT NULL DEFAULT 'x' || 'y',
  c float DEFAULT -1 + 0.5::float8 NULL,
  d bool DEFAULT 1 < 2,
  e int8 DEFAULT '7' /* not part of it */,
  f float(53),
  UNIQUE (b, c));
SELECT relname FROM pg_class WHERE relname IN ('t', 'first_key', 't_a_key', 't_b_c_key') ORDER BY 1;
INSERT INTO t VALUES (1);
INSERT INTO t (b, a) VALUES ('z', 2), (DEFAULT, 3);
INSERT INTO t (b, a, c) VALUES ('z', 2, DEFAULT), (DEFAULT, 3, NULL);
INSERT INTO t DEFAULT VALUES;
INSERT INTO t AS alias (a, b, d) SELECT '4', 5, NULL;
INSERT INTO t (a, b) (VALUES (6, 'p'), (5, 'q') ORDER BY 1 LIMIT 1);
UPDATE t AS x SET c = DEFAULT, b = x.a, e = 2.6::float8 WHERE c IS NULL;
DELETE FROM ONLY t x WHERE x.a = 2;
COPY t (b, a) FROM STDIN;
in	9
\.
SELECT * FROM t ORDER BY a;
COPY (SELECT a, b FROM t WHERE a = 9) TO STDOUT WITH DELIMITER AS '|' CSV HEADER FORCE QUOTE b;
INSERT INTO t (a, a) VALUES (1, 1);
INSERT INTO t (z) VALUES (1);
INSERT INTO t (a, b) VALUES (1);
INSERT INTO t (a) VALUES (1), (2, 3);
INSERT INTO t (a) VALUES (true);
INSERT INTO t (a) SELECT b FROM t;
INSERT INTO t (a) VALUES (a);
INSERT INTO t (a) VALUES (count(*));
INSERT INTO t (a, e) VALUES (10, -9223372036854775809);
UPDATE t SET a = 1, a = 2;
UPDATE t SET z = 1;
UPDATE t SET t.a = 1;
CREATE INDEX ON t USING nosuch (a);
UPDATE t SET ctid = NULL;
UPDATE t SET a = max(a);
UPDATE t x SET a = t.a;
COPY t (z) TO STDOUT;
CREATE TABLE IF NOT EXISTS t (other int);
CREATE TABLE bad (a int PRIMARY KEY, b int PRIMARY KEY);
CREATE TABLE bad (a int, PRIMARY KEY (z));
CREATE TABLE bad (a int, UNIQUE (a, a));
CREATE TABLE bad (a int NULL NOT NULL);
CREATE TABLE bad (a int DEFAULT 1 DEFAULT 2);
CREATE TABLE bad (a int DEFAULT 'x');
CREATE TABLE bad (a int DEFAULT true);
CREATE TABLE bad (a int, b int DEFAULT a);
CREATE TABLE bad (a int DEFAULT (SELECT 1));
CREATE TABLE bad (a int DEFAULT count(*));
CREATE TABLE bad (a int DEFAULT $1);
CREATE TABLE bad (a nosuch);
CREATE TABLE bad (a varchar(0));
CREATE TABLE bad (a text(3));
CREATE TABLE bad (ctid int);
CREATE TABLE bad (a point PRIMARY KEY);
CREATE TABLE bad (a int CONSTRAINT first_key UNIQUE);
CREATE TABLE elsewhere.bad (a int);
SELECT * FROM bad;
CREATE INDEX ON t (c DESC NULLS LAST, (b));
CREATE INDEX IF NOT EXISTS t_c_b_idx ON t (a);
CREATE INDEX t ON t (a);
CREATE INDEX ON t (z);
CREATE INDEX ON t (a) WITH (nosuch = 1);
DROP INDEX first_key;
DROP INDEX t;
DROP TABLE t_c_b_idx;
DROP INDEX IF EXISTS nosuch, public.t_c_b_idx;
DROP TABLE t, nosuch;
DROP TABLE pg_class;
DROP TABLE t, t CASCADE;
