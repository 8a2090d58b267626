/*
 * The words of SQL: those that the grammar has a token for, and those that only name something of
 * PostgreSQL's that Pagoda lacks. The end of grammar.y says which keywords can also be names.
 */
#include "executor/parser/internal.h"

#include <stdlib.h>

#include "executor/parser/grammar.h"

typedef struct Keyword {
    const char *word;
    int token;
} Keyword;

/* In the order of strcmp. */
static const Keyword keywords[] = {
    {"abort", TOKEN_ABORT},
    {"all", TOKEN_ALL},
    {"analyse", TOKEN_ANALYZE},
    {"analyze", TOKEN_ANALYZE},
    {"and", TOKEN_AND},
    {"any", TOKEN_ANY},
    {"array", TOKEN_ARRAY},
    {"as", TOKEN_AS},
    {"asc", TOKEN_ASC},
    {"asymmetric", TOKEN_ASYMMETRIC},
    {"at", TOKEN_AT},
    {"authorization", TOKEN_RESERVED_WORD},
    {"begin", TOKEN_BEGIN},
    {"between", TOKEN_BETWEEN},
    {"binary", TOKEN_BINARY},
    {"both", TOKEN_BOTH},
    {"by", TOKEN_BY},
    {"cascade", TOKEN_CASCADE},
    {"case", TOKEN_CASE},
    {"cast", TOKEN_CAST},
    {"char", TOKEN_CHARACTER},
    {"character", TOKEN_CHARACTER},
    {"check", TOKEN_CHECK},
    {"collate", TOKEN_COLLATE},
    {"collation", TOKEN_RESERVED_WORD},
    {"column", TOKEN_RESERVED_WORD},
    {"commit", TOKEN_COMMIT},
    {"concurrently", TOKEN_CONCURRENTLY},
    {"constraint", TOKEN_CONSTRAINT},
    {"copy", TOKEN_COPY},
    {"create", TOKEN_CREATE},
    {"cross", TOKEN_CROSS},
    {"cube", TOKEN_MISSING_FUNCTION},
    {"current_catalog", TOKEN_SESSION_VALUE},
    {"current_date", TOKEN_SESSION_VALUE},
    {"current_role", TOKEN_SESSION_VALUE},
    {"current_schema", TOKEN_SESSION_VALUE},
    {"current_time", TOKEN_SESSION_VALUE},
    {"current_timestamp", TOKEN_SESSION_VALUE},
    {"current_user", TOKEN_SESSION_VALUE},
    {"day", TOKEN_TIME_UNIT},
    {"default", TOKEN_DEFAULT},
    {"deferrable", TOKEN_DEFERRABLE},
    {"delete", TOKEN_DELETE},
    {"desc", TOKEN_DESC},
    {"distinct", TOKEN_DISTINCT},
    {"do", TOKEN_RESERVED_WORD},
    {"double", TOKEN_DOUBLE},
    {"drop", TOKEN_DROP},
    {"else", TOKEN_ELSE},
    {"end", TOKEN_END},
    {"escape", TOKEN_ESCAPE},
    {"except", TOKEN_SET_OPERATION},
    {"exists", TOKEN_EXISTS},
    {"explain", TOKEN_EXPLAIN},
    {"extract", TOKEN_MISSING_FUNCTION},
    {"false", TOKEN_FALSE},
    {"fetch", TOKEN_FETCH},
    {"filter", TOKEN_FILTER},
    {"first", TOKEN_FIRST},
    {"for", TOKEN_FOR},
    {"force", TOKEN_FORCE},
    {"foreign", TOKEN_FOREIGN},
    {"freeze", TOKEN_RESERVED_WORD},
    {"from", TOKEN_FROM},
    {"full", TOKEN_FULL},
    {"grant", TOKEN_RESERVED_WORD},
    {"group", TOKEN_GROUP},
    {"grouping", TOKEN_GROUPING},
    {"having", TOKEN_HAVING},
    {"hour", TOKEN_TIME_UNIT},
    {"if", TOKEN_IF},
    {"ilike", TOKEN_ILIKE},
    {"in", TOKEN_IN},
    {"index", TOKEN_INDEX},
    {"initially", TOKEN_RESERVED_WORD},
    {"inner", TOKEN_INNER},
    {"insert", TOKEN_INSERT},
    {"intersect", TOKEN_SET_OPERATION},
    {"into", TOKEN_INTO},
    {"is", TOKEN_IS},
    {"isnull", TOKEN_ISNULL},
    {"join", TOKEN_JOIN},
    {"key", TOKEN_KEY},
    {"last", TOKEN_LAST},
    {"lateral", TOKEN_LATERAL},
    {"leading", TOKEN_LEADING},
    {"left", TOKEN_LEFT},
    {"like", TOKEN_LIKE},
    {"limit", TOKEN_LIMIT},
    {"local", TOKEN_LOCAL},
    {"localtime", TOKEN_SESSION_VALUE},
    {"localtimestamp", TOKEN_SESSION_VALUE},
    {"minute", TOKEN_TIME_UNIT},
    {"month", TOKEN_TIME_UNIT},
    {"natural", TOKEN_NATURAL},
    {"next", TOKEN_NEXT},
    {"not", TOKEN_NOT},
    {"notnull", TOKEN_NOTNULL},
    {"null", TOKEN_NULL},
    {"nulls", TOKEN_NULLS},
    {"offset", TOKEN_OFFSET},
    {"on", TOKEN_ON},
    {"only", TOKEN_ONLY},
    {"or", TOKEN_OR},
    {"order", TOKEN_ORDER},
    {"outer", TOKEN_OUTER},
    {"over", TOKEN_OVER},
    {"overlaps", TOKEN_RESERVED_WORD},
    {"overlay", TOKEN_MISSING_FUNCTION},
    {"placing", TOKEN_RESERVED_WORD},
    {"position", TOKEN_POSITION},
    {"precision", TOKEN_PRECISION},
    {"primary", TOKEN_PRIMARY},
    {"quote", TOKEN_QUOTE},
    {"references", TOKEN_REFERENCES},
    {"reset", TOKEN_RESET},
    {"restrict", TOKEN_RESTRICT},
    {"returning", TOKEN_RETURNING},
    {"right", TOKEN_RIGHT},
    {"rollback", TOKEN_ROLLBACK},
    {"rollup", TOKEN_MISSING_FUNCTION},
    {"row", TOKEN_ROW},
    {"rows", TOKEN_ROWS},
    {"second", TOKEN_TIME_UNIT},
    {"select", TOKEN_SELECT},
    {"session", TOKEN_SESSION},
    {"session_user", TOKEN_SESSION_VALUE},
    {"set", TOKEN_SET},
    {"show", TOKEN_SHOW},
    {"similar", TOKEN_SIMILAR},
    {"some", TOKEN_ANY},
    {"start", TOKEN_START},
    {"substring", TOKEN_SUBSTRING},
    {"symmetric", TOKEN_SYMMETRIC},
    {"table", TOKEN_TABLE},
    {"tablesample", TOKEN_TABLESAMPLE},
    {"then", TOKEN_THEN},
    {"time", TOKEN_TIME},
    {"timestamp", TOKEN_TIME},
    {"to", TOKEN_TO},
    {"trailing", TOKEN_TRAILING},
    {"transaction", TOKEN_TRANSACTION},
    {"trim", TOKEN_TRIM},
    {"true", TOKEN_TRUE},
    {"union", TOKEN_SET_OPERATION},
    {"unique", TOKEN_UNIQUE},
    {"unknown", TOKEN_UNKNOWN},
    {"update", TOKEN_UPDATE},
    {"user", TOKEN_SESSION_VALUE},
    {"using", TOKEN_USING},
    {"values", TOKEN_VALUES},
    {"variadic", TOKEN_RESERVED_WORD},
    {"varying", TOKEN_VARYING},
    {"verbose", TOKEN_VERBOSE},
    {"when", TOKEN_WHEN},
    {"where", TOKEN_WHERE},
    {"window", TOKEN_WINDOW},
    {"with", TOKEN_WITH},
    {"within", TOKEN_WITHIN},
    {"without", TOKEN_WITHOUT},
    {"work", TOKEN_WORK},
    {"year", TOKEN_TIME_UNIT},
};

static const struct {
    const char *prefix;
    const char *words;
} missing_features[] = {
    {"",
     "alter analyse analyze call checkpoint close cluster comment deallocate declare discard do "
     "except execute fetch grant import intersect listen load lock merge move notify prepare "
     "reassign refresh reindex release revoke savepoint security truncate union unlisten vacuum"},
    {"CREATE ",
     "access aggregate cast collation constraint conversion database default domain event "
     "extension foreign function global group language local materialized operator or "
     "policy procedure publication recursive role rule schema sequence server statistics "
     "subscription tablespace temp temporary text transform trigger type unlogged user view"},
    {"DROP ", "access aggregate cast collation conversion database domain event extension foreign "
              "function group language materialized operator owned policy procedure publication "
              "role routine rule schema sequence server statistics subscription tablespace text "
              "transform trigger type user view"},
    {"CREATE TABLE ... ", "inherits of on partition tablespace using with without"},
    {"the clause ", "compression generated include initially overriding tablespace using with"},
    {"IS ", "document nfc nfd nfkc nfkd normalized"},
    {"RESET ", "time transaction"},
    {"SHOW ", "time transaction"},
    {"COPY ... ", "program"},
    {"SET ", "authorization characteristics constraints local names role schema time transaction"},
    {"the transaction mode ", "isolation read"},
};

static int compare_keywords(const void *word, const void *keyword)
{
    return strcmp(word, ((const Keyword *)keyword)->word);
}

int keyword_token(const char *word)
{
    const Keyword *keyword =
        bsearch(word, keywords, COUNT_OF(keywords), sizeof *keywords, compare_keywords);
    return keyword == NULL ? TOKEN_IDENTIFIER : keyword->token;
}

void keyword_refuse(Parser *parser, const char *prefix, Span span)
{
    char *word = token_word(parser, span);
    for (size_t i = 0; i < COUNT_OF(missing_features); i++) {
        if (strcmp(prefix, missing_features[i].prefix) == 0 &&
            word_is_among(word, missing_features[i].words)) {
            for (char *letter = word; *letter != '\0'; letter++) {
                *letter -= 'a' - 'A';
            }
            parser_fail(parser, span.start, SQLSTATE_FEATURE_NOT_SUPPORTED, "%s%s is not supported",
                        prefix, word);
        }
    }
    parser_fail_near(parser, span, "syntax error");
}
