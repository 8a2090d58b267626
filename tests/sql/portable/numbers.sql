-- Arithmetic, its overflows, and the functions of numbers.
\pset format unaligned
\pset tuples_only on
\pset null ?
SELECT 7 / 2, -7 / 2, 7 % -2, -7 % 2, mod(9, 4), 2147483647 + 1::bigint, -(-2147483647);
SELECT (-2147483647 - 1) % -1, (-9223372036854775807 - 1) % -1, abs(-2147483647);
SELECT (-2147483647 - 1) / -1;
SELECT abs(-2147483647 - 1);
SELECT -(-9223372036854775807 - 1);
SELECT 65536 * 32768;
SELECT 9223372036854775807 + 1;
SELECT 4294967296 * 4294967296;
SELECT 1 / 0;
SELECT NULL::integer / 0, 6 & 3, 6 | 3, 6 # 3, ~6, 1 << 31, 1::bigint << 31, -8 >> 1;
SELECT 1e308::float8 * 10;
SELECT 1e308::float8 + 1e308::float8;
SELECT 1e-308::float8 * 1e-308::float8;
SELECT 1::float8 / 0;
SELECT 'NaN'::float8 / 0, 'Infinity'::float8 - 'Infinity', 1 / 'Infinity'::float8, -(0::float8);
SELECT 2 ^ 10, power(2, -1), power(-8, 3), power('NaN'::float8, 0), sqrt(2), cbrt(-8), exp(0);
SELECT power(0, -1);
SELECT power(-1, 0.5::float8);
SELECT power(10, 400);
SELECT sqrt(-1);
SELECT exp(1000);
SELECT exp(-1000);
SELECT ln(1), log(1000), log10(100), sign(-3), sign(0), pi(), degrees(pi()), radians(180);
SELECT ln(0);
SELECT log(-1);
SELECT sin(0), cos(0), tan(0), asin(1), acos(1), atan(1), atan2(1, 0);
SELECT asin(2);
SELECT round(2.5::float8), round(-3.5::float8), trunc(-2.7::float8), ceil(-0.5::float8), floor(7);
SELECT round(1.005, 2), round(-2.345, 2), round(1234.5, -2), trunc(0.29, 2), trunc(-1.999, 1), 5.5 % 2;
SELECT 2147483647.4::float8::integer, '-2147483648.5'::float8::integer, true::integer, 7::boolean;
SELECT 2147483647.5::float8::integer;
SELECT 'NaN'::float8::bigint;
SELECT 9223372036854775807::float8::bigint;
SELECT 2147483648::integer;
SELECT 1::bigint::boolean;
SELECT greatest(1, NULL, 3::bigint), least(2.5::float8, 2, NULL), greatest(NULL, NULL), least('b', 'a');
SELECT greatest(1, true);
SELECT count(*) FROM generate_series(1, 100) AS g(i) WHERE random() >= 0 AND random() < 1;
-- Quoted literals take the type of their place.
SELECT 1 + '2', '3' * 2.5::float8, abs('-4'), '10' < '9', '10' < 9;
SELECT '1' + '2';
SELECT 1 + 'two';
SELECT 1 + true;
-- A series ends at the edge of its type.
SELECT * FROM generate_series(9223372036854775806, 9223372036854775807);
SELECT * FROM generate_series(3, 1, -2);
SELECT count(*) FROM generate_series(1, NULL);
SELECT * FROM generate_series(1, 3, 0);
