CREATE TABLE things (
    id integer PRIMARY KEY,
    big bigint NOT NULL DEFAULT 5000000000 + 1,
    ratio double precision,
    name varchar(12) UNIQUE,
    note text,
    flag boolean,
    at point,
    area box,
    place tid);
INSERT INTO things
SELECT i, i * 1000000007::bigint, i / 8::float8, 'thing ' || i, NULL, i % 2 = 0, point(i % 5, i / 5),
       box(point(i, i), point(i + 2, i + 3)), '(7,3)'
FROM generate_series(1, 12) AS g(i);
INSERT INTO things (id, big, ratio, name, note) VALUES
    (-2147483648, -9223372036854775807 - 1, '-Infinity', '', repeat('Zürich ', 700)),
    (2147483647, 9223372036854775807, 'NaN', 'ünïcödé', repeat('ab', 100));
INSERT INTO things (id, ratio) VALUES (0, '-0');

CREATE INDEX things_btree ON things (flag DESC, ratio NULLS FIRST, big) WITH (capacity = 6);
CREATE INDEX things_clrs ON things USING clrs (name DESC, place) WITH (degree = 4);
CREATE INDEX things_points ON things USING rtree (at) WITH (capacity = 5);
CREATE INDEX things_boxes ON things USING rtree (area) WITH (capacity = 8, build = insert);
CREATE INDEX things_pair ON things USING rtree (point(id, big));

-- These leave an empty slot and free pages behind.
DELETE FROM things WHERE id = 7;
CREATE TABLE dropped (x integer);
INSERT INTO dropped VALUES (1);
DROP TABLE dropped;
