-- An R-tree of four entries to a node, over a made-up campus. To watch it:
--
--     pagoda rtree.db -f doc/examples/rtree.sql --trace rtree.html
--
-- The replay shows the block comment before a statement as its caption.

CREATE TABLE campus (name text, place point);
CREATE INDEX campus_tree ON campus USING rtree (place) WITH (capacity = 4);

/* The fifth point splits the root. The two that would waste the most area together are the seeds. */
INSERT INTO campus VALUES ('gate', '(5,6)'), ('library', '(58,44)'), ('bus stop', '(16,14)'),
    ('museum', '(70,52)'), ('bank', '(24,4)');

/* Each point goes down into the box that has to grow the least. */
INSERT INTO campus VALUES ('chapel', '(8,50)'), ('garden', '(20,57)'), ('stadium', '(95,10)'),
    ('pool', '(82,4)'), ('clinic', '(14,38)'), ('gym', '(72,16)'), ('chemistry', '(64,34)'),
    ('observatory', '(96,56)'), ('physics', '(86,42)'), ('bookshop', '(36,12)'),
    ('hostel', '(30,44)'), ('cafe', '(42,24)'), ('theatre', '(90,20)');

\tree campus_tree

/* A window query skips every box that does not touch the window. */
SELECT name FROM campus WHERE place <@ box(point(2, 32), point(25, 54));

/* The nearest three: always open whatever in the queue is nearest, be it a box or a point. */
SELECT name, place <-> point(66, 24) AS distance FROM campus ORDER BY place <-> point(66, 24) LIMIT 3;

/* A leaf that is left too empty is cut out, and its entries are inserted again. */
DELETE FROM campus WHERE name = 'physics';

\tree campus_tree
