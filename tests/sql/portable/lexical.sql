-- Tokens: strings, names, numbers, operators and comments.
SELECT 'it''s' AS plain, 'a\b' AS backslash, '' AS empty, 'one '
  'string' AS joined;
SELECT E'a\\b\'c''d' AS quotes, E'\x41\101\u00e9\U0001F600\q\xg' AS codes, length(E'\b\f\n\r\t');
SELECT E'\ud83d\ude00' = E'\U0001F600' AS surrogates;
SELECT E'\ud83d';
SELECT E'\u12';
SELECT E'\u0000';
SELECT E'\xff';
SELECT E'a\0b';
SELECT $$it's$$ AS a, $q$ $$ $Q$ $x$q$ AS b, $$$$ AS c;
SELECT 1 AS "a""b", 2 AS "select", 3 AS MiXed, 4 AS Größe, 5 AS a$b, 6 AS _1;
SELECT 1 AS "";
SELECT 1 AS a23456789b123456789c123456789d123456789e123456789f123456789g12é456789;
SELECT 007 AS a, 2147483647 AS b, 2147483648 AS c, -2147483648 AS d, -9223372036854775808 AS e;
SELECT .5 AS a, 5. AS b, 1e3 AS c, 1.5E-2 AS d, - - 3 AS e, -(-2.5) AS f;
SELECT -2147483648 - 1;
SELECT - -2147483648 end, 2 user;
SELECT 1x;
SELECT 1<-2 AS a, 2*-3 AS b, 1+-+1 AS c, 1!=2 AS d, 3--4
  AS e, 6/*x*/+/* /* nested */ */1 AS f;
-- Precedence
SELECT 1 + 2 * 3 - 4 / 2 % 3 AS a, -2::float8 ^ 2 AS b, 2 ^ 3 ^ 2 AS c, 'a' || 1 + 2 AS d;
SELECT NOT true AND false AS a, true OR true AND false AS b, NOT 1 = 2 AS c, 1 = 1 IS NULL AS d;
SELECT 2 BETWEEN 1 AND 3 AND false AS a, NOT 2 NOT IN (2) AS b, 'ab' LIKE 'a' || '%' AS c;
SELECT 1 BETWEEN 0 AND 2 = true AS a, 1 IN (1) = true AS b, NULL IS NULL IS NULL AS c;
SELECT 1 < 2 < 3;
SELECT 1 +;
SELECT 1 2;
SELECT * FROM;
SELECT 1,;
;;
