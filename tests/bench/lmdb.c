/*
 * LMDB as a peer, with its default flags: a commit is synced. It has no cache to size, as it maps
 * the whole file.
 */
#include <lmdb.h>

#include "tests/bench/map.h"

static void must(int result)
{
    if (result != MDB_SUCCESS) {
        bench_fail("LMDB: %s", mdb_strerror(result));
    }
}

static MDB_val key_of(Setup setup, size_t number, uint8_t room[MAP_MAX_KEY_BYTES])
{
    return (MDB_val){map_key(setup.variant, number, room).length, room};
}

static Figure insert_all(MDB_txn *transaction, MDB_dbi map, Setup setup)
{
    uint8_t room[MAP_MAX_KEY_BYTES];
    uint8_t bytes[8];
    double start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        MDB_val key = key_of(setup, i, room);
        MDB_val value = {sizeof bytes, bytes};
        store_u64(bytes, i);
        must(mdb_put(transaction, map, &key, &value, MDB_NOOVERWRITE));
    }
    must(mdb_txn_commit(transaction));
    return figure_since(start, setup.rows, 0);
}

static Figure look_up_all(MDB_txn *transaction, MDB_dbi map, Setup setup)
{
    uint8_t room[MAP_MAX_KEY_BYTES];
    uint64_t answer = 0;
    double start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        MDB_val key = key_of(setup, shuffled(i, setup.rows), room);
        MDB_val value;
        must(mdb_get(transaction, map, &key, &value));
        answer = map_fold(answer, load_u64(value.mv_data));
    }
    return figure_since(start, setup.rows, answer);
}

static Figure scan_all(MDB_txn *transaction, MDB_dbi map, Setup setup)
{
    MDB_cursor *cursor;
    MDB_val key;
    MDB_val value;
    uint64_t answer = 0;
    double start = now();
    must(mdb_cursor_open(transaction, map, &cursor));
    while (mdb_cursor_get(cursor, &key, &value, MDB_NEXT) == MDB_SUCCESS) {
        answer = map_fold(answer, load_u64(value.mv_data));
    }
    mdb_cursor_close(cursor);
    return figure_since(start, setup.rows, answer);
}

void map_run_lmdb(Setup setup, Figure *figures)
{
    MDB_env *environment;
    MDB_txn *transaction;
    MDB_dbi map;
    must(mdb_env_create(&environment));
    must(mdb_env_set_mapsize(environment, (setup.rows + 10000) * 400));
    must(mdb_env_open(environment, DATABASE_PATH, MDB_NOSUBDIR, 0644));
    must(mdb_txn_begin(environment, NULL, 0, &transaction));
    must(mdb_dbi_open(transaction, NULL, 0, &map));
    figures[MAP_INSERT] = insert_all(transaction, map, setup);

    must(mdb_txn_begin(environment, NULL, MDB_RDONLY, &transaction));
    figures[MAP_LOOKUP] = look_up_all(transaction, map, setup);
    figures[MAP_SCAN] = scan_all(transaction, map, setup);
    mdb_txn_abort(transaction);
    mdb_env_close(environment);
    figures[MAP_FILE_SIZE] = figure_of_file_size(DATABASE_PATH);
}
