/*
 * A small program on Pagoda's C interface: it stores some towns and finds the nearest two.
 *
 *     cc api.c $(pkg-config --cflags --libs pagoda) -o api
 *     ./api towns.db
 */
#include <pagoda.h>
#include <stdio.h>
#include <string.h>

/* The towns and their figures are made up. */
static const struct {
    const char *name;
    int64_t population;
    double x;
    double y;
} towns[] = {
    {"Ashford", 4200, 1.0, 1.0},
    {"Birchley", 900, 4.0, 5.0},
    {"Colt's Neck", 15300, 2.0, 2.5},
};

/* One prepared statement, run once for each town, in one transaction. */
static bool store_towns(pagoda *database)
{
    pagoda_statement *insert;
    if (pagoda_execute(database, "BEGIN;"
                                 "DROP TABLE IF EXISTS towns;"
                                 "CREATE TABLE towns (name text, population bigint, place point);"
                                 "CREATE INDEX ON towns USING rtree (place)") != PAGODA_OK ||
        pagoda_prepare(database, "INSERT INTO towns VALUES ($1, $2, point($3, $4))", &insert,
                       NULL) != PAGODA_OK) {
        return false;
    }
    bool stored = true;
    for (size_t i = 0; stored && i < sizeof towns / sizeof *towns; i++) {
        pagoda_reset(insert);
        stored = pagoda_bind_text(insert, 1, towns[i].name, strlen(towns[i].name)) == PAGODA_OK &&
                 pagoda_bind_integer(insert, 2, towns[i].population) == PAGODA_OK &&
                 pagoda_bind_double(insert, 3, towns[i].x) == PAGODA_OK &&
                 pagoda_bind_double(insert, 4, towns[i].y) == PAGODA_OK &&
                 pagoda_step(insert) == PAGODA_DONE;
    }
    pagoda_finalize(insert);
    return stored && pagoda_execute(database, "COMMIT") == PAGODA_OK;
}

static bool print_nearest(pagoda *database, const char *place)
{
    pagoda_statement *select;
    if (pagoda_prepare(database,
                       "SELECT name, population, place <-> $1::point AS distance"
                       " FROM towns ORDER BY distance LIMIT 2",
                       &select, NULL) != PAGODA_OK) {
        return false;
    }
    pagoda_status status = pagoda_bind_text(select, 1, place, strlen(place));
    while (status != PAGODA_ERROR && (status = pagoda_step(select)) == PAGODA_ROW) {
        const char *name = pagoda_column_text(select, 0, NULL);
        printf("%s, population %lld, is %.2f away\n", name != NULL ? name : "?",
               (long long)pagoda_column_integer(select, 1), pagoda_column_double(select, 2));
    }
    pagoda_finalize(select);
    return status == PAGODA_DONE;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: %s DATABASE\n", argv[0]);
        return 2;
    }
    pagoda *database;
    bool worked = pagoda_open(argv[1], PAGODA_OPEN_CREATE, 0, &database) == PAGODA_OK &&
                  store_towns(database) && print_nearest(database, "(2,2)");
    if (!worked) {
        const pagoda_error *error = pagoda_last_error(database);
        fprintf(stderr, "%s: %s\n", pagoda_error_sqlstate(error), pagoda_error_message(error));
    }
    return pagoda_close(database) == PAGODA_OK && worked ? 0 : 1;
}
