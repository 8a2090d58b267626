/*
 * The one reader of delimited text, for COPY and for pagoda-load. It turns a stream of bytes into
 * records, each a list of fields. A record is one line, unless it has line breaks in quotes.
 */
#ifndef EXECUTOR_COPY_READER_H
#define EXECUTOR_COPY_READER_H

#include "access/value.h"
#include "common/interrupt.h"
#include "executor/copy/convert.h"

enum {
    READER_MAX_RECORD_BYTES = 256 * 1024 * 1024,
    READER_MAX_FIELDS = 20000, /* above a spreadsheet's 16,384 columns, most of them empty */
};

typedef enum Syntax {
    /* PostgreSQL's two: all lines end alike, and a line `\.` ends the data. */
    SYNTAX_TEXT, /* backslash escapes */
    SYNTAX_CSV,  /* a quote anywhere in a field starts quoting */
    /*
     * CSV as people save it. Lines end in any way, and a break in quotes becomes LF. Spaces around
     * a field are dropped. A quote counts only at the start of a field, and must then close at its
     * end, which is how a forgotten quote is found out.
     */
    SYNTAX_LOOSE_CSV,
} Syntax;

typedef struct FileDialect {
    Syntax syntax;
    const Encoding *encoding;
    char delimiter;
    char quote;  /* 0 for none, in loose CSV */
    char escape; /* in quotes, what goes before a quote that is data: usually another quote */
    Text null;   /* in the text format, the one spelling whose backslashes are not escapes */
} FileDialect;

typedef struct Field {
    Text text;
    bool is_quoted; /* or has escapes: either way it is not the spelling of NULL */
} Field;

typedef enum LineEnd {
    LINE_END_UNKNOWN,
    LINE_END_LF,
    LINE_END_CRLF,
    LINE_END_CR,
} LineEnd;

/* A zeroed Reader may be closed. */
typedef struct Reader {
    /* The current record, until the next call. After an error, the lines say where it was. */
    Field *fields;
    int field_count;
    Text record;         /* as it was written, without its line end; `bytes` is NULL if unknown */
    uint64_t first_line; /* from 1 */
    uint64_t last_line;

    /* The reader's own. */
    FileDialect dialect;
    Decoder decoder;
    Interrupt *interrupt;
    Builder text; /* ends in a zero byte, which valid text does not contain */
    size_t next;  /* where in `text` the next record starts */
    bool at_end;  /* `text` holds all that is left */
    bool saw_end_marker;
    LineEnd line_end;
    Builder unquoted; /* the fields that had to be rewritten; never moves during a record */
    bool stops[256];  /* the bytes that end a run of plain text */
} Reader;

/* Close the reader even if this fails. */
Status reader_open(Reader *reader, ByteSource source, const FileDialect *dialect,
                   Interrupt *interrupt, Error *error);
void reader_close(Reader *reader);

/* Reads a record, which has at least one field, or returns STATUS_DONE. */
Status reader_next(Reader *reader, Error *error);

/* In loose CSV: skips lines until this one, from 1, has been read. */
Status reader_skip_through(Reader *reader, uint64_t line, Error *error);

/* In loose CSV: reads one line with no regard for quotes. After an error, the line that failed. */
Status reader_skip_line(Reader *reader, Error *error);

#endif
