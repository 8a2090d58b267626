-- The functions of text, and LIKE.
\pset format unaligned
\pset tuples_only on
\pset null ?
SELECT length('Zürich'), octet_length('Zürich'), upper('zü[r]@'), lower('ZÜ{R}`'), initcap('the 2nd o''CLOCK');
SELECT 'a' || 1, 2.5::float8 || 'b', 'c' || true, 'd' || NULL, concat('e', NULL, 1, true), concat_ws('-', 1, NULL, '', 2), concat_ws(NULL, 1);
SELECT 1 || 2;
SELECT substr('Zürich', 2), substr('Zürich', 0, 3), substr('Zürich', -5, 2), substr('Zürich', 9), substr('Zürich', 2, 2147483647), substring('Zürich' FROM 2 FOR 1);
SELECT substr('a', 1, -1);
SELECT left('Zürich', 2), left('Zürich', -2), left('Zürich', -9), right('Zürich', 5), right('Zürich', -1), right('Zürich', 9), right('Zürich', 0);
SELECT trim('  a b '), ltrim('üüaü', 'ü'), rtrim('aüxü', 'xü'), btrim('xx', 'x'), btrim('äa', 'ü'), trim(LEADING '0' FROM '007');
SELECT lpad('7', 3, '0'), rpad('ü', 4, 'äb'), lpad('long', 2), lpad('a', 3, ''), rpad('a', -1), lpad('a', 3);
SELECT strpos('Zürich', 'r'), strpos('a', ''), strpos('', 'a'), position('ch' IN 'Zürich'), starts_with('abc', 'ab'), starts_with('a', 'ab');
SELECT replace('aaa', 'aa', 'b'), replace('abc', '', 'x'), replace('a,b', ',', ''), reverse('Zürich'), repeat('ab', 3), repeat('a', -1);
SELECT i, split_part('a,b,,c', ',', i), split_part('abc', '', i) FROM generate_series(-5, 5) AS g(i) WHERE i <> 0;
SELECT split_part('a', ',', 0);
SELECT ascii('ü'), ascii(''), chr(8364), true::text, '12'::text::integer, point(1, 2)::text;
SELECT chr(0);
SELECT chr(55296);
SELECT 'x'::text::integer;
SELECT p, '' LIKE p, 'abc' LIKE p, 'aüc' LIKE p, 'a%c' LIKE p, 'ABCBC' ILIKE p
FROM (VALUES (''), ('%'), ('_'), ('a_c'), ('a__c'), ('%c'), ('%b%'), ('a\%c'), ('%_%_%_%'), ('a%bc'), ('abc%%'), ('%ü_'), (NULL)) AS v(p);
SELECT 'a%' LIKE 'a!%' ESCAPE '!', 'a\' LIKE 'a\' ESCAPE '', 'a!' LIKE 'a!!' ESCAPE '!', 'a' NOT ILIKE 'A';
SELECT 'ab' LIKE 'a\';
SELECT 'a' LIKE 'a' ESCAPE 'xy';
-- A matcher that went back to every % would never finish this.
SELECT repeat('a', 2000) LIKE repeat('%a', 50) || 'b';
