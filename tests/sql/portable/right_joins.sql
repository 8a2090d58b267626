-- RIGHT JOIN keeps the right side's rows, and still shows the left side's columns first.
CREATE TABLE l (k integer, a text);
CREATE TABLE r (k bigint PRIMARY KEY, b text);
CREATE TABLE third (k integer, c text);
INSERT INTO l VALUES (1, 'l1'), (2, 'l2'), (2, 'l2 again'), (NULL, 'no key');
INSERT INTO r VALUES (2, 'r2'), (3, 'r3');
INSERT INTO third VALUES (3, 't3'), (4, 't4');
SELECT * FROM l RIGHT JOIN r ON l.k = r.k ORDER BY b, a;
SELECT * FROM r RIGHT OUTER JOIN l ON l.k = r.k AND a <> 'l2' ORDER BY a;
SELECT * FROM l RIGHT JOIN r ON false ORDER BY b;
SELECT b FROM l RIGHT JOIN r ON l.k = r.k WHERE a IS NULL;
SELECT b FROM l RIGHT JOIN r ON l.k = r.k WHERE a = 'l2';
-- A shared column has the value of the side that is kept.
SELECT *, l.k, r.k FROM l RIGHT JOIN r USING (k) ORDER BY b, a;
SELECT * FROM r NATURAL RIGHT JOIN l ORDER BY a;
SELECT * FROM l RIGHT JOIN r USING (k) RIGHT JOIN third USING (k) ORDER BY c;
SELECT * FROM l RIGHT JOIN r USING (k) LEFT JOIN third USING (k) ORDER BY b, a;
SELECT * FROM l JOIN r USING (k) RIGHT JOIN third ON third.k > r.k + 1 ORDER BY c, a;
SELECT * FROM l RIGHT JOIN (r JOIN third USING (k)) USING (k);
SET enable_hashjoin = off;
SELECT * FROM r RIGHT JOIN l USING (k) ORDER BY a;
