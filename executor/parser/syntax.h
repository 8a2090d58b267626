/*
 * The syntax tree: a statement as it was written. No name in it has been looked up in the catalog,
 * so it stays true when tables change, and a prepared statement can be analyzed again from it.
 *
 * Everything lives in the arena given to the parser. Names are already folded to lower case,
 * unless they were quoted. A `position` is as in Error: 1 + the byte offset in the statement.
 */
#ifndef EXECUTOR_PARSER_SYNTAX_H
#define EXECUTOR_PARSER_SYNTAX_H

#include "access/type.h"

/* Pointers to nodes. The comment beside each list says which kind. */
typedef struct List {
    void **items;
    int count;
} List;

typedef struct Name {
    const char *text; /* NULL where an optional name was left out */
    int position;
} Name;

/* Of a table or an index. */
typedef struct RelationName {
    const char *schema; /* or NULL */
    const char *text;
    int position;
} RelationName;

typedef struct TypeName {
    TypeId id;
    bool is_varchar;
    bool is_float;       /* spelled "float", the one name of its type that takes a precision */
    uint32_t max_length; /* the n of varchar(n), or 0 */
} TypeName;

typedef struct SelectSyntax SelectSyntax;

/* Expressions. In the comments a, b and c are the operands, in order. */

typedef enum SyntaxKind {
    SYNTAX_NULL,
    SYNTAX_BOOLEAN,     /* `text` is "true" or "false" */
    SYNTAX_NUMBER,      /* `text` is as written, with its minus sign */
    SYNTAX_STRING,      /* `text` is the value, with no quotes or escapes */
    SYNTAX_PARAMETER,   /* $n: `text` is the digits */
    SYNTAX_DEFAULT,     /* the word DEFAULT, in VALUES or SET */
    SYNTAX_COLUMN,      /* [qualifier.]text */
    SYNTAX_STAR,        /* [qualifier.]*, in a select list or in count(*) */
    SYNTAX_OPERATOR,    /* [NOT] a text b, or text a: also "LIKE", "NOT", "IS NULL", ... */
    SYNTAX_FUNCTION,    /* text([DISTINCT] a, b, ...) */
    SYNTAX_CAST,        /* a::type */
    SYNTAX_AND,         /* a AND b AND c ... */
    SYNTAX_OR,          /* a OR b OR c ... */
    SYNTAX_IS_UNKNOWN,  /* a IS [NOT] UNKNOWN */
    SYNTAX_BETWEEN,     /* a [NOT] BETWEEN b AND c */
    SYNTAX_IN_LIST,     /* a [NOT] IN (b, c, ...) */
    SYNTAX_IN_SUBQUERY, /* a [NOT] IN (select) */
    SYNTAX_SUBQUERY,    /* (select) */
    SYNTAX_EXISTS,      /* EXISTS (select) */
    SYNTAX_CASE,        /* CASE WHEN a THEN b ... ELSE c END; there is always an ELSE */
    SYNTAX_SIMPLE_CASE, /* the same, after a first operand that each WHEN is compared with */
} SyntaxKind;

typedef struct Syntax {
    SyntaxKind kind;
    int position;
    int depth;     /* the levels of nesting in it, which the parser limits */
    bool negated;  /* the [NOT] above */
    bool distinct; /* of a function */
    const char *text;
    List operands; /* Syntax */
    union {
        const char *qualifier;
        TypeName type;
        SelectSyntax *select;
    };
} Syntax;

/* Queries */

typedef struct TargetSyntax {
    Syntax *expression;
    const char *alias; /* or NULL */
} TargetSyntax;

typedef struct SortSyntax {
    Syntax *expression;
    bool descending;
    bool nulls_first;
} SortSyntax;

typedef struct Alias {
    const char *name; /* or NULL */
    List columns;     /* Name */
} Alias;

typedef enum FromKind {
    FROM_TABLE,
    FROM_SUBQUERY,
    FROM_FUNCTION,
    FROM_JOIN,
} FromKind;

typedef struct FromSyntax FromSyntax;

/* The side of a join whose rows come out even if they have no partner. */
typedef enum KeptSide {
    KEEP_NEITHER,
    KEEP_LEFT,
    KEEP_RIGHT,
} KeptSide;

/* With no condition of any kind, it is a cross join. */
typedef struct JoinSyntax {
    FromSyntax *left;
    FromSyntax *right;
    KeptSide kept;
    bool is_natural;
    Syntax *on;
    List using; /* Name */
} JoinSyntax;

struct FromSyntax {
    FromKind kind;
    int position;
    int depth;
    Alias alias;
    union {
        RelationName table;
        SelectSyntax *select;
        Syntax *function;
        JoinSyntax join;
    };
};

/* A SELECT, or with `rows` a VALUES. Clauses that were left out are NULL or empty. */
struct SelectSyntax {
    int depth;
    List rows; /* List of Syntax */
    bool distinct;
    List targets; /* TargetSyntax */
    List from;    /* FromSyntax */
    Syntax *where;
    List group_by; /* Syntax */
    Syntax *having;
    List order_by; /* SortSyntax */
    Syntax *limit;
    Syntax *offset;
};

/* Other statements */

typedef struct Assignment {
    Name column;
    Syntax *value;
} Assignment;

/* INSERT, UPDATE or DELETE */
typedef struct ChangeSyntax {
    RelationName table;
    const char *alias;
    List columns;         /* of INSERT: Name */
    SelectSyntax *source; /* of INSERT; NULL for DEFAULT VALUES */
    List assignments;     /* of UPDATE: Assignment */
    Syntax *where;
} ChangeSyntax;

/* An option of EXPLAIN, COPY or CREATE INDEX. */
typedef struct OptionSyntax {
    Name name;
    const char *value; /* NULL if there is none */
    List columns;      /* in place of a value: Name */
} OptionSyntax;

typedef enum ElementKind {
    ELEMENT_COLUMN,
    ELEMENT_NULL,
    ELEMENT_NOT_NULL,
    ELEMENT_DEFAULT,
    ELEMENT_UNIQUE,
    ELEMENT_PRIMARY_KEY,
} ElementKind;

/* A column or a constraint in CREATE TABLE. */
typedef struct ElementSyntax {
    ElementKind kind;
    int position;
    const char *name; /* NULL for a constraint without one */
    TypeName type;    /* of a column */
    List constraints; /* of a column: ElementSyntax */
    List columns;     /* of a key that is not written on its column: Name */
    Syntax *value;    /* of a default */
    const char *value_sql;
} ElementSyntax;

typedef struct CreateTableSyntax {
    RelationName table;
    bool if_not_exists;
    List elements; /* ElementSyntax */
} CreateTableSyntax;

typedef struct CreateIndexSyntax {
    const char *name; /* or NULL */
    RelationName table;
    bool if_not_exists;
    bool unique;
    const char *method;
    List keys;    /* SortSyntax */
    List options; /* OptionSyntax */
} CreateIndexSyntax;

typedef struct DropSyntax {
    List names; /* RelationName */
    bool if_exists;
} DropSyntax;

typedef struct CopySyntax {
    RelationName table;
    List columns;         /* Name */
    SelectSyntax *select; /* in place of a table */
    const char *path;     /* NULL for STDIN or STDOUT */
    List options;         /* OptionSyntax */
} CopySyntax;

/* SET, RESET or SHOW */
typedef struct SettingSyntax {
    const char *name;  /* NULL for ALL */
    const char *value; /* NULL for the default */
} SettingSyntax;

typedef struct StatementSyntax StatementSyntax;

typedef struct ExplainSyntax {
    StatementSyntax *statement;
    List options; /* OptionSyntax */
} ExplainSyntax;

typedef enum StatementKind {
    STATEMENT_SELECT,
    STATEMENT_INSERT,
    STATEMENT_UPDATE,
    STATEMENT_DELETE,
    STATEMENT_EXPLAIN,
    STATEMENT_COPY_FROM,
    STATEMENT_COPY_TO,
    STATEMENT_CREATE_TABLE,
    STATEMENT_CREATE_INDEX,
    STATEMENT_DROP_TABLE,
    STATEMENT_DROP_INDEX,
    STATEMENT_SET,
    STATEMENT_RESET,
    STATEMENT_SHOW,
    STATEMENT_BEGIN,
    STATEMENT_START_TRANSACTION,
    STATEMENT_COMMIT,
    STATEMENT_ROLLBACK,
} StatementKind;

struct StatementSyntax {
    StatementKind kind;
    union {
        SelectSyntax *select;
        ChangeSyntax change;
        ExplainSyntax explain;
        CopySyntax copy;
        CreateTableSyntax create_table;
        CreateIndexSyntax create_index;
        DropSyntax drop;
        SettingSyntax setting;
    };
};

#endif
