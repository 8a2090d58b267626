-- Names and values that a dump could get wrong. The first part makes them in Pagoda.
CREATE TABLE "se""lect; \q" (
    "A b" text UNIQUE, "from" varchar(9) DEFAULT 'it''s \' NOT NULL, "é:x" float8, "$1" point,
    "two
lines" box, "user" boolean DEFAULT 1 < 2, "time" bigint DEFAULT -1);
INSERT INTO "se""lect; \q" ("A b", "é:x", "$1", "two
lines") VALUES
    (E'\uFEFFmarked', '-0', '(0.1,1e300)', '(1,2),(3,4)'), ('\.', 'NaN', '(NaN,-0)', NULL),
    (E'a\tb\r\n\\.\n', 5e-324, NULL, '(-Infinity,0),(Infinity,0)'), ('\N', '-Infinity', NULL, NULL),
    ('', 0.1::float8 + 0.2, NULL, NULL), (NULL, 1.7976931348623157e308, NULL, NULL),
    (E' \b\f\x01\x7f"'',:name 😀 ', 1e15, NULL, NULL);
CREATE TABLE "Table" (
    a bigint, b integer, x float8, y float8, p point, q box, body text,
    CONSTRAINT "the key" PRIMARY KEY (b, a));
INSERT INTO "Table" VALUES
    (-9223372036854775808, -2147483648, 1, 2, '(1,2)', '(0,0),(1,1)', repeat(E'é\\\n', 30000)),
    (9223372036854775807, 2147483647, NULL, 3, NULL, NULL, 'NULL');
CREATE UNIQUE INDEX "by X" ON "Table" USING clrs (x DESC NULLS LAST) WITH (degree = 2);
CREATE INDEX ON "Table" (y, a DESC) WITH (capacity = 4, build = insert);
CREATE INDEX ON "Table" USING rtree (x, y, b);
CREATE INDEX ON "Table" USING rtree (point(x, y)) WITH (capacity = 4);
CREATE INDEX ON "Table" USING rtree (p);
CREATE INDEX ON "Table" USING gist (q);
CREATE TABLE empty (a boolean);
CREATE TABLE pg_type (a integer UNIQUE);
INSERT INTO public.pg_type VALUES (7);
-- Queries, which run in Pagoda and on the restored dump.
\pset null (null)
\pset tuples_only off
INSERT INTO "se""lect; \q" ("A b") VALUES ('defaults');
SELECT * FROM "se""lect; \q" ORDER BY 1;
SELECT * FROM "Table" ORDER BY a;
SELECT * FROM empty;
SELECT * FROM public.pg_type;
INSERT INTO "se""lect; \q" ("from") VALUES (NULL);
INSERT INTO "se""lect; \q" ("from") VALUES ('ten letters');
INSERT INTO "se""lect; \q" ("A b") VALUES ('\.');
INSERT INTO "Table" (a, b) VALUES (9223372036854775807, 2147483647);
INSERT INTO "Table" (a, b, x) VALUES (0, 0, 1);
DROP INDEX "by X";
