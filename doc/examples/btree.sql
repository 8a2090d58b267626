-- A B+ tree that holds four keys to a node, so that it soon splits, and later merges. To watch it:
--
--     pagoda btree.db -f doc/examples/btree.sql --trace btree.html
--
-- The replay shows the block comment before a statement as its caption.

CREATE TABLE numbers (n integer);

/* A new B+ tree is a root with no keys over one empty leaf. */
CREATE INDEX numbers_tree ON numbers USING btree (n) WITH (capacity = 4);

/* Four keys fill the leaf. */
INSERT INTO numbers VALUES (20), (50), (80), (40);

/* The fifth splits it. A copy of the right half's smallest key goes up. */
INSERT INTO numbers VALUES (30);

/* More leaves split, until the root is full too. */
INSERT INTO numbers VALUES (90), (60), (70), (10), (25), (15), (45), (55), (42);

/* Now a split reaches the root, and the tree grows at the top. */
INSERT INTO numbers VALUES (85), (65), (95), (12), (17);

/* A range scan goes down once, and then follows the links between the leaves. */
SELECT n FROM numbers WHERE n BETWEEN 25 AND 55;

\tree numbers_tree

/* A leaf that falls under half full borrows from a sibling that has plenty. */
DELETE FROM numbers WHERE n IN (20, 25);

/* Otherwise the two merge. Merges climb up as splits did, and the tree shrinks at the top. */
DELETE FROM numbers WHERE n IN (10, 12);

\tree numbers_tree
