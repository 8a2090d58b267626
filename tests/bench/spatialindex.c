/*
 * libspatialindex as a peer: on disk behind its own cache, with Guttman's quadratic split and as
 * many entries to a node as fit a 4 KiB page. It cannot sync, so it is only flushed.
 */
#include <stddef.h>
#include <stdint.h>

#include <spatialindex/capi/sidx_api.h>

#include "tests/bench/space.h"

enum {
    NODE_CAPACITY = 90
};

static void must(RTError result)
{
    if (result != RT_None) {
        bench_fail("libspatialindex failed");
    }
}

static IndexH create_index(Setup setup)
{
    IndexPropertyH properties = IndexProperty_Create();
    must(IndexProperty_SetIndexType(properties, RT_RTree));
    must(IndexProperty_SetIndexVariant(properties, RT_Quadratic));
    must(IndexProperty_SetIndexStorage(properties, RT_Disk));
    must(IndexProperty_SetFileName(properties, DATABASE_PATH));
    must(IndexProperty_SetPagesize(properties, PAGE_BYTES));
    must(IndexProperty_SetBufferingCapacity(properties, setup.frames));
    must(IndexProperty_SetIndexCapacity(properties, NODE_CAPACITY));
    must(IndexProperty_SetLeafCapacity(properties, NODE_CAPACITY));
    must(IndexProperty_SetFillFactor(properties, 0.4));
    IndexH index = Index_Create(properties);
    IndexProperty_Destroy(properties);
    must(index != NULL && Index_IsValid(index) ? RT_None : RT_Failure);
    return index;
}

static Figure ask(IndexH index, Setup setup, bool nearest)
{
    uint64_t answer = 0;
    double start = now();
    for (size_t query = 0; query < space_query_count(setup); query++) {
        Box box = space_window(setup, query);
        double low[] = {box.low.x, box.low.y};
        double high[] = {box.high.x, box.high.y};
        int64_t *ids;
        uint64_t count = NEAREST_COUNT;
        must(nearest ? Index_NearestNeighbors_id(index, low, low, 2, &ids, &count)
                     : Index_Intersects_id(index, low, high, 2, &ids, &count));
        for (uint64_t i = 0; i < count && (!nearest || i < NEAREST_COUNT); i++) {
            answer += nearest ? space_squared_distance(setup, box.low, ids[i]) : (uint64_t)ids[i];
        }
        Index_Free(ids);
    }
    return figure_since(start, space_query_count(setup), answer);
}

void space_run_spatialindex(Setup setup, Figure *figures)
{
    IndexH index = create_index(setup);
    double start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        Point point = space_point(setup, i);
        double corner[] = {point.x, point.y};
        must(Index_InsertData(index, (int64_t)i, corner, corner, 2, NULL, 0));
    }
    Index_Flush(index);
    figures[SPACE_INSERT] = figure_since(start, setup.rows, 0);
    figures[SPACE_WINDOW] = ask(index, setup, false);
    figures[SPACE_NEAREST] = ask(index, setup, true);
    Index_Destroy(index);
    figures[SPACE_FILE_SIZE] = figure_of_file_size(DATABASE_PATH ".dat");
}
