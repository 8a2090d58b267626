/*
 * Points of interest around a made-up campus, in metres east and north of its fountain. A place's
 * row is its position in the list.
 */
#include "tests/course/rtree_model.h"
#include "tests/course/rtree_tests.h"

static const struct {
    const char *name;
    double x;
    double y;
} places[] = {
    {"fountain", 0, 0},        {"library", -60, 80},      {"great hall", 70, 40},
    {"clock tower", 0, 120},   {"cafe", 30, -40},         {"bookshop", -50, -20},
    {"physics", 220, 160},     {"chemistry", 300, 180},   {"biology", 280, 260},
    {"greenhouse", 360, 320},  {"observatory", 480, 450}, {"mathematics", 180, 240},
    {"computing", 200, 60},    {"workshop", 320, 20},     {"wind tunnel", 420, -30},
    {"law", -200, 140},        {"history", -260, 200},    {"music", -340, 120},
    {"theatre", -300, 20},     {"gallery", -180, 40},     {"chapel", -120, 300},
    {"north gate", 0, 500},    {"south gate", 0, -500},   {"bus stop", 0, -500},
    {"gym", 200, -300},        {"pool", 280, -320},       {"track", 400, -400},
    {"boathouse", 520, -480},  {"clinic", -100, -220},    {"canteen", -220, -260},
    {"elm house", -360, -300}, {"oak house", -420, -220}, {"ash house", -440, -380},
    {"laundry", -340, -400},   {"post room", -20, -160},  {"bicycle shed", 90, -120},
};

static const RtreeShape shape = {.dimensions = 2, .of_points = true, .capacity = 4};

static void locate(size_t place, Interval *box)
{
    bounds_of_point((double[]){places[place].x, places[place].y}, 2, box);
}

static Model *packed_campus(void)
{
    Model *model = model_open(shape, SMALL_POOL);
    for (size_t place = 0; place < COUNT_OF(places); place++) {
        Interval box[2];
        locate(place, box);
        model_add(model, box, place);
    }
    model_sort_and_pack(model);
    return model;
}

static void expect_windows(Model *model)
{
    course_expect_equal(4, model_window(model, (Interval[]){{150, 350}, {100, 300}}),
                        "science buildings");
    course_expect_equal(2, model_window(model, (Interval[]){{0, 70}, {0, 40}}),
                        "places on the corners of a window");
    course_expect_equal(0, model_window(model, (Interval[]){{1, 69}, {0, 40}}),
                        "places on the lawn");
    course_expect_equal(COUNT_OF(places),
                        model_window(model, (Interval[]){{-999, 999}, {-999, 999}}),
                        "places on the campus");
}

static int count_places_at(Model *model, double x, double y)
{
    Error error;
    RtreeHit hit;
    int count = 0;
    EXPECT_OK(point_query(model->search, (double[]){x, y}, &error));
    while (count < 10 && rtree_search_next(model->search, &hit, &error) == STATUS_OK) {
        count++;
    }
    return count;
}

void test_campus_window(void)
{
    Model *model = packed_campus();
    expect_windows(model);
    course_expect_equal(2, count_places_at(model, 0, -500), "places at the south gate");
    course_expect_equal(0, count_places_at(model, 0, -499), "places a metre inside it");
    model_close(model);
}

void test_campus_radius(void)
{
    Model *model = packed_campus();
    const double fountain[] = {0, 0};
    course_expect_equal(1, model_radius(model, fountain, 0), "places within 0 m");
    course_expect_equal(4, model_radius(model, fountain, 99.9), "places within 99.9 m");
    course_expect_equal(5, model_radius(model, fountain, 100), "places within 100 m");
    course_expect_equal(0, model_radius(model, fountain, -1), "places within -1 m");
    model_close(model);
}

static void expect_neighbour(Model *model, double x, double y, size_t rank, const char *name)
{
    const char *found = places[model_nearest(model, (double[]){x, y}, rank)].name;
    EXPECT(strcmp(found, name) == 0, "neighbour %zu of (%g, %g): expected the %s, got the %s", rank,
           x, y, name, found);
}

void test_campus_nearest(void)
{
    Model *model = packed_campus();
    expect_neighbour(model, 0, 0, 2, "cafe");
    expect_neighbour(model, 900, 900, 1, "observatory");
    expect_neighbour(model, 10, -600, 1, "south gate");
    expect_neighbour(model, 10, -600, 2, "bus stop");
    expect_neighbour(model, 0, 0, COUNT_OF(places), "boathouse");
    model_close(model);
}

void test_campus_insert(void)
{
    Model *model = model_open_empty(shape, SMALL_POOL);
    for (size_t place = 0; place < COUNT_OF(places); place++) {
        Interval box[2];
        locate(place, box);
        model_insert(model, box, place);
        model_check(model);
    }
    expect_windows(model);
    expect_neighbour(model, 0, 0, COUNT_OF(places), "boathouse");
    model_close(model);
}

void test_campus_erase(void)
{
    Model *model = packed_campus();
    for (size_t place = 0; place < COUNT_OF(places); place++) {
        Interval box[2];
        locate(place, box);
        model_erase(model, box, place);
        model_erase(model, box, place);
        model_check(model);
        model_nearest(model, (double[]){0, 0}, COUNT_OF(places));
    }
    course_expect_equal(1, model_check(model).pages, "pages of an empty tree");
    model_close(model);
}
