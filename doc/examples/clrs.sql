-- The B-tree of Cormen, Leiserson, Rivest and Stein, with the book's own insertions and deletions
-- at minimum degree t = 3: every node but the root has 2 to 5 keys. To watch it:
--
--     pagoda clrs.db -f doc/examples/clrs.sql --trace clrs.html
--
-- The replay shows the block comment before a statement as its caption.

CREATE TABLE letters (letter text);
CREATE INDEX letters_tree ON letters USING clrs (letter) WITH (degree = 3);

/* These give the tree that the book starts from. */
INSERT INTO letters VALUES ('A'), ('C'), ('G'), ('J'), ('K'), ('M'), ('N'), ('O'), ('P'), ('R'),
    ('S'), ('X'), ('Y'), ('Z'), ('D'), ('E'), ('T'), ('U'), ('V');

/* The leaf has room. */
INSERT INTO letters VALUES ('B');

/* A full leaf is split before the insert enters it. */
INSERT INTO letters VALUES ('Q');

/* A full root is split on the way down, whether or not the leaf has room. */
INSERT INTO letters VALUES ('L');

/* Another full leaf. */
INSERT INTO letters VALUES ('F');

\tree letters_tree

/* Case 1: the key is in a leaf. */
DELETE FROM letters WHERE letter = 'F';

/* Case 2a: the key is in an inner node, and its predecessor takes its place. */
DELETE FROM letters WHERE letter = 'M';

/* Case 2c: neither child can spare a key, so they merge around it. */
DELETE FROM letters WHERE letter = 'G';

/* Case 3b: the next node down has only t - 1 keys and so has its sibling: they merge. */
DELETE FROM letters WHERE letter = 'D';

/* Case 3a: the next node down has only t - 1 keys, and borrows through its parent. */
DELETE FROM letters WHERE letter = 'B';

\tree letters_tree
