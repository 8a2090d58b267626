/*
 * Choosing among the rows of the function table that share a name.
 *
 * Each argument costs something to convert to what a row wants, and the cheapest row wins. The
 * costs give the choices of "Type Conversion" in PostgreSQL's manual: arguments that have a type
 * decide first, and a quoted literal is then taken for the other operand's type, else for text,
 * else for double precision.
 */
#include "executor/expression/function.h"

#include "executor/expression/tree.h"
#include "executor/words.h"

enum {
    COST_EXACT = 0,
    COST_UNKNOWN_AS_TEXT = 1,
    COST_UNKNOWN_AS_DOUBLE = 2,
    COST_UNKNOWN_AS_OTHER = 3,
    COST_TO_BIGINT = 10,
    COST_TO_DOUBLE = 30,
    COST_TO_ANY = 100,
    COST_IMPOSSIBLE = INT32_MAX,
};

/* A call as it was written. */
typedef struct Request {
    const char *name;
    bool is_operator;
    Expression **arguments;
    int count;
} Request;

/* Much-used parts of PostgreSQL that Pagoda lacks, to tell them from a slip of the finger. */
static const char missing_functions[] =
    "!~ !~* !~~ !~~* -> ->> @ ^@ age array_agg array_length circle clock_timestamp corr "
    "current_database date date_part date_trunc decode div encode format gcd gen_random_uuid "
    "generate_series height json_agg lcm md5 nextval now overlay pg_relation_size pg_sleep "
    "pg_typeof polygon quote_ident quote_literal regexp_match regexp_matches regexp_replace "
    "setseed stddev stddev_pop stddev_samp string_agg string_to_array to_char to_date to_hex "
    "to_number to_timestamp translate unnest var_pop var_samp variance version width "
    "width_bucket |/ ||/ ~ ~* ~~ ~~*";

const Function *function_find_cast(TypeId from, TypeId to)
{
    for (size_t i = 0; i < function_table_count; i++) {
        const Function *cast = &function_table[i];
        if (cast->kind == FUNCTION_CAST && cast->result == (int)to &&
            (cast->parameters[0] == (int)from || cast->parameters[0] == TYPE_ANY)) {
            return cast;
        }
    }
    return NULL;
}

static int parameter_count(const Function *function)
{
    int count = 0;
    while (count < FUNCTION_MAX_PARAMETERS && function->parameters[count] != TYPE_UNKNOWN) {
        count++;
    }
    return count;
}

static int parameter_type(const Function *function, int position)
{
    int last = parameter_count(function) - 1;
    return function->parameters[position < last ? position : last];
}

static int argument_cost(const Request *request, int position, int wanted)
{
    TypeId given = expression_known_type(request->arguments[position]);
    if (wanted == TYPE_ANY || wanted == TYPE_AS_TEXT) {
        return COST_TO_ANY;
    }
    if (given == TYPE_UNKNOWN) {
        if (request->is_operator && request->count == 2 &&
            wanted == (int)expression_known_type(request->arguments[1 - position])) {
            return COST_EXACT;
        }
        if (wanted == TYPE_TEXT) {
            return COST_UNKNOWN_AS_TEXT;
        }
        /* For an operator PostgreSQL has dates to think of too, and finds '1' + '2' ambiguous. */
        return wanted == TYPE_DOUBLE && !request->is_operator ? COST_UNKNOWN_AS_DOUBLE
                                                              : COST_UNKNOWN_AS_OTHER;
    }
    if ((int)given == wanted) {
        return COST_EXACT;
    }
    if (!expression_can_coerce(request->arguments[position], wanted, COERCION_IMPLICIT)) {
        return COST_IMPOSSIBLE;
    }
    return wanted == TYPE_BIGINT ? COST_TO_BIGINT : COST_TO_DOUBLE;
}

static int64_t function_cost(const Request *request, const Function *function)
{
    int wanted = parameter_count(function);
    if ((function->kind == FUNCTION_OPERATOR) != request->is_operator ||
        (function->is_variadic ? request->count < wanted : request->count != wanted)) {
        return COST_IMPOSSIBLE;
    }
    if (function->parameters[0] == TYPE_ORDERED) {
        TypeId common;
        bool agree = expression_common_type(request->arguments, request->count, &common) < 0;
        return agree && type_table[common].compare != NULL ? COST_EXACT : COST_IMPOSSIBLE;
    }
    int64_t cost = 0;
    for (int i = 0; i < request->count; i++) {
        cost += argument_cost(request, i, parameter_type(function, i));
    }
    return cost;
}

/* Appends "text > integer" or "nosuch(integer, text)". */
static void format_request(const Request *request, Builder *text)
{
    if (request->is_operator) {
        Expression *right = request->arguments[request->count - 1];
        if (request->count == 2) {
            builder_printf(text, "%s ",
                           type_table[expression_known_type(request->arguments[0])].name);
        }
        builder_printf(text, "%s %s", request->name, type_table[expression_known_type(right)].name);
        return;
    }
    builder_printf(text, "%s(", request->name);
    for (int i = 0; i < request->count; i++) {
        builder_printf(text, "%s%s", i > 0 ? ", " : "",
                       type_table[expression_known_type(request->arguments[i])].name);
    }
    builder_append_char(text, ')');
}

static bool is_spatial(const Expression *expression)
{
    TypeId type = expression_known_type(expression);
    return type == TYPE_POINT || type == TYPE_BOX;
}

/*
 * Whether PostgreSQL would know the call. Of its dozens of geometric operators, the comparisons
 * are for boxes and not for points.
 */
static bool is_missing_feature(const Request *request)
{
    if (request->is_operator && is_spatial(request->arguments[0]) &&
        is_spatial(request->arguments[request->count - 1])) {
        bool compares = word_is_among(request->name, "= < <= > >=") ||
                        strcmp(request->name, "IS DISTINCT FROM") == 0;
        return !compares || expression_known_type(request->arguments[0]) == TYPE_BOX;
    }
    return word_is_among(request->name, missing_functions);
}

/* `best` is the row that fitted best, if any did. */
static void report_failure(const Request *request, const Function *best, bool is_ambiguous,
                           Error *error)
{
    const char *what = request->is_operator ? "operator" : "function";
    Builder text = {0};
    format_request(request, &text);
    const char *call = builder_string(&text);
    if (text.failed) {
        (void)error_out_of_memory(error);
    } else if (is_ambiguous) {
        error_set(error, SQLSTATE_AMBIGUOUS_FUNCTION,
                  request->is_operator ? "operator is not unique: %s" : "function %s is not unique",
                  call);
        error_hint(
            error,
            "Could not choose a best candidate %s. You might need to add explicit type casts.",
            what);
    } else if (best != NULL || is_missing_feature(request)) {
        error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "%s %s is not supported", what, call);
    } else {
        error_set(error, SQLSTATE_UNDEFINED_FUNCTION,
                  request->is_operator ? "operator does not exist: %s"
                                       : "function %s does not exist",
                  call);
        error_hint(error,
                   "No %s matches the given name and argument types. "
                   "You might need to add explicit type casts.",
                   what);
    }
    builder_free(&text);
}

static Status choose_function(const Request *request, const Function **chosen, Error *error)
{
    int64_t least = COST_IMPOSSIBLE;
    bool is_tied = false;
    *chosen = NULL;
    for (size_t i = 0; i < function_table_count; i++) {
        const Function *function = &function_table[i];
        if (function->name[0] != request->name[0] || strcmp(function->name, request->name) != 0) {
            continue;
        }
        int64_t cost = function_cost(request, function);
        if (cost < least) {
            least = cost;
            is_tied = false;
            *chosen = function;
        } else if (cost == least && *chosen != NULL) {
            is_tied = true;
        }
    }
    if (*chosen == NULL || is_tied || ((*chosen)->apply == NULL && (*chosen)->aggregate == NULL)) {
        report_failure(request, *chosen, is_tied, error);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status coerce_argument(Arena *arena, Expression **argument, int wanted, Error *error)
{
    if (wanted == TYPE_AS_TEXT) {
        return expression_coerce(arena, argument, TYPE_TEXT, COERCION_EXPLICIT, error);
    }
    if (wanted == TYPE_ANY) {
        TypeId given = expression_known_type(*argument);
        /* In "$1 IS NULL OR a = $1", the second use is left to settle the type. */
        if (given == TYPE_UNKNOWN && (*argument)->kind == EXPRESSION_PARAMETER) {
            return STATUS_OK;
        }
        wanted = given == TYPE_UNKNOWN ? TYPE_TEXT : (int)given;
    }
    return expression_coerce_operand(arena, argument, wanted, error);
}

Status function_resolve(Arena *arena, const char *name, bool is_operator, Expression **arguments,
                        int count, Expression **made, Error *error)
{
    const Function *function;
    TRY(choose_function(&(Request){name, is_operator, arguments, count}, &function, error));

    TypeId common;
    expression_common_type(arguments, count, &common);
    for (int i = 0; i < count; i++) {
        int wanted = parameter_type(function, i);
        TRY(coerce_argument(arena, &arguments[i], wanted == TYPE_ORDERED ? (int)common : wanted,
                            error));
    }

    bool is_aggregate = function->kind == FUNCTION_AGGREGATE;
    TRY(expression_make(arena, is_aggregate ? EXPRESSION_AGGREGATE : EXPRESSION_CALL,
                        function->result == TYPE_ORDERED ? arguments[0]->type
                                                         : (TypeId)function->result,
                        arguments, count, made, error));
    if (is_aggregate && (*made)->has_aggregate) {
        return FAIL(error, SQLSTATE_GROUPING_ERROR, "aggregate function calls cannot be nested");
    }
    (*made)->function = function;
    (*made)->has_aggregate |= is_aggregate;
    (*made)->is_volatile |= function->is_volatile;
    return STATUS_OK;
}
