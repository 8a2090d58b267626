/*
 * Every condition but a distance narrows one window. Rounding a number to a double keeps its order,
 * so a window with rounded ends misses no row.
 */
#include "access/rtree/conditions.h"

static double number_to_coordinate(TypeId type, const Value *value)
{
    if (value->is_null) {
        return INFINITY;
    }
    return type == TYPE_DOUBLE ? value->real : (double)value->integer;
}

void rtree_key_to_box(const Index *index, const Value *key, Interval *box)
{
    TypeId type = index->columns[0].type;
    if (type == TYPE_POINT || type == TYPE_BOX) {
        Box corners = type == TYPE_BOX ? key->box : (Box){key->point, key->point};
        box[0] = (Interval){corners.low.x, corners.high.x};
        box[1] = (Interval){corners.low.y, corners.high.y};
        return;
    }
    for (int column = 0; column < index->column_count; column++) {
        double coordinate = number_to_coordinate(index->columns[column].type, &key[column]);
        box[column] = (Interval){coordinate, coordinate};
    }
}

/* An end that is NaN stays NaN, and then the window matches nothing. */
static void narrow(Interval *side, double low, double high)
{
    side->low = low > side->low || isnan(low) ? low : side->low;
    side->high = high < side->high || isnan(high) ? high : side->high;
}

static void narrow_by_number(Interval *side, TypeId type, const IndexCondition *condition)
{
    Strategy strategy = condition->strategy;
    double bound =
        strategy == STRATEGY_IS_NULL ? INFINITY : number_to_coordinate(type, &condition->value);
    /* A strict bound can leave out its own value, unless other integers round to that too. */
    bool is_strict = (strategy == STRATEGY_LESS || strategy == STRATEGY_GREATER) &&
                     (type == TYPE_DOUBLE || fabs(bound) < 0x1p53);
    if (strategy == STRATEGY_LESS || strategy == STRATEGY_LESS_EQUAL) {
        /* In SQL's order every number is below NaN. */
        if (!isnan(bound)) {
            narrow(side, -INFINITY, is_strict ? nextafter(bound, -INFINITY) : bound);
        }
    } else if (strategy == STRATEGY_GREATER || strategy == STRATEGY_GREATER_EQUAL) {
        narrow(side, is_strict ? nextafter(bound, INFINITY) : bound, INFINITY);
    } else {
        narrow(side, bound, bound);
    }
}

static void narrow_by_corners(Interval *window, Point low, Point high)
{
    narrow(&window[0], low.x, high.x);
    narrow(&window[1], low.y, high.y);
}

static Status start_search(RtreeSearch *search, const Interval *window,
                           const IndexCondition *within, const IndexCondition *nearest,
                           Error *error)
{
    if (within == NULL && nearest == NULL) {
        return window_query(search, window, error);
    }
    Point point = (nearest != NULL ? nearest : within)->value.point;
    if (nearest == NULL) {
        TRY(radius_query(search, (double[]){point.x, point.y}, within->radius, error));
    } else {
        TRY(knn(search, (double[]){point.x, point.y}, error));
        if (within != NULL) {
            Point centre = within->value.point;
            rtree_search_set_circle(search, (double[]){centre.x, centre.y}, within->radius);
        }
    }
    rtree_search_set_window(search, window);
    return STATUS_OK;
}

Status rtree_start_query(const Index *index, const IndexQuery *query, RtreeSearch *search,
                         Error *error)
{
    Interval window[RTREE_MAX_DIMENSIONS];
    for (int axis = 0; axis < index->column_count || axis < 2; axis++) {
        window[axis] = (Interval){-INFINITY, INFINITY};
    }
    const IndexCondition *within = NULL;
    const IndexCondition *nearest = NULL;
    for (int i = 0; i < query->condition_count; i++) {
        const IndexCondition *condition = &query->conditions[i];
        switch (condition->strategy) {
        case STRATEGY_OVERLAPS:
        case STRATEGY_CONTAINED_BY:
            narrow_by_corners(window, condition->value.box.low, condition->value.box.high);
            break;
        case STRATEGY_CONTAINS: /* a window with its ends swapped finds the boxes that cover it */
            narrow_by_corners(window, condition->value.box.high, condition->value.box.low);
            break;
        case STRATEGY_WITHIN: /* of several circles the smallest is searched */
            within = within == NULL || condition->radius < within->radius ? condition : within;
            break;
        case STRATEGY_NEAREST:
            nearest = condition;
            break;
        default:
            narrow_by_number(&window[condition->column], index->columns[condition->column].type,
                             condition);
        }
    }
    return start_search(search, window, within, nearest, error);
}
