/*
 * COPY's options, checked as PostgreSQL checks them.
 */
#ifndef EXECUTOR_COPY_OPTIONS_H
#define EXECUTOR_COPY_OPTIONS_H

#include "executor/copy/copy.h"
#include "executor/copy/reader.h"

typedef enum CopyDirection {
    COPY_FROM,
    COPY_TO,
} CopyDirection;

typedef enum CopyHeader {
    COPY_HEADER_NONE,
    COPY_HEADER_PRESENT,
    COPY_HEADER_MATCH, /* present, and must name the columns in order */
} CopyHeader;

/* It points into the request. */
typedef struct CopySettings {
    FileDialect dialect;
    CopyHeader header;
    const CopyOption *force_quote; /* these three name columns, and may be NULL */
    const CopyOption *force_not_null;
    const CopyOption *force_null;
} CopySettings;

Status copy_settings_parse(const CopyRequest *request, CopyDirection direction,
                           CopySettings *settings, Error *error);

/* Whether a FORCE option, which may be NULL, applies to the column. */
bool copy_option_names(const CopyOption *option, const char *column);

#endif
