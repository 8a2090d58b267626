/*
 * A node that keeps rows for later, such as a sort or a hash table, must take a row's values out
 * of their places and one day put them back. A Carrier knows which values, and which places.
 *
 * It is made from a list of expressions. A column goes back into its source's row. For an
 * EXPRESSION_COMPUTED, the original is evaluated and the value goes to the computed one's place.
 * Anything else is kept for the node's own use, and goes nowhere.
 */
#ifndef EXECUTOR_NODES_CARRIER_H
#define EXECUTOR_NODES_CARRIER_H

#include "executor/nodes/node.h"

typedef struct Carrier {
    Projection row; /* `project` takes the values out */
    Value **places;
    Builder tuple;
} Carrier;

Status carrier_create(Execution *execution, ExpressionList carried, Carrier *carrier, Error *error);
void carrier_free(Carrier *carrier);

/* Puts the first `count` values back. */
static inline void carrier_restore(const Carrier *carrier, const Value *values, int count)
{
    for (int i = 0; i < count; i++) {
        if (carrier->places[i] != NULL) {
            *carrier->places[i] = values[i];
        }
    }
}

/* The values as a tuple, which lasts until the next call. */
Status carrier_pack(Carrier *carrier, const Value *values, Bytes *tuple, Error *error);

/* Reads such a tuple into carrier->row.values, whose text then points into it. */
Status carrier_unpack(Carrier *carrier, Bytes tuple, Error *error);

/* tuple_decode for what was written to a temporary file. */
Status temporary_tuple_decode(Schema schema, Bytes tuple, Value *values, Error *error);

#endif
