INSERT INTO things (id, name, at) VALUES (100, 'logged', point(1, 1.5));
UPDATE things SET note = 'changed' WHERE id = 3;
DELETE FROM things WHERE id = 4;

-- The log is cut within this one, so it must not count.
DELETE FROM things WHERE id = 1;
