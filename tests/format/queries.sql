SELECT id, big, ratio, name, length(note), right(note, 7), flag, at, area, place
FROM things ORDER BY id;
SELECT count(*) FROM things WHERE note = repeat('Zürich ', 700);

-- Through each index.
SET enable_seqscan = off;
SELECT id FROM things WHERE name = 'ünïcödé';
SELECT id FROM things WHERE flag = true AND ratio >= 1 ORDER BY id;
SELECT name FROM things ORDER BY name DESC, place LIMIT 4;
SELECT id FROM things ORDER BY at <-> point(1.1, 1.2) LIMIT 3;
SELECT id FROM things WHERE area && box '(5,5),(5,5)' ORDER BY id;
SELECT id FROM things WHERE point(id, big) <@ box '(2,0),(9,3500000000)' ORDER BY id;

-- The definitions still hold, and the database can still be changed.
INSERT INTO things (id) VALUES (1);
INSERT INTO things (id, name) VALUES (200, 'thing 2');
INSERT INTO things (id, name) VALUES (200, 'much too long a name');
INSERT INTO things (id, big) VALUES (200, NULL);
INSERT INTO things (id, note) VALUES (200, repeat('x', 20000));
SELECT big FROM things WHERE id = 200;
