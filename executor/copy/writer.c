/*
 * Each function copies runs of plain bytes whole, and stops only at those that need a mark.
 */
#include "executor/copy/writer.h"

void writer_append_escaped(Builder *line, Text text, char delimiter)
{
    static const char letters[] = "btnvfr"; /* for the bytes '\b' to '\r' */
    size_t run = 0;
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.bytes[i];
        bool has_letter = byte >= '\b' && byte <= '\r';
        if (UNLIKELY(has_letter || byte == '\\' || byte == delimiter)) {
            builder_append(line, text.bytes + run, i - run);
            builder_append_char(line, '\\');
            builder_append_char(line, has_letter ? letters[byte - '\b'] : byte);
            run = i + 1;
        }
    }
    builder_append(line, text.bytes + run, text.length - run);
}

bool writer_needs_quotes(const FileDialect *dialect, Text text, bool is_alone)
{
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.bytes[i];
        if (byte == dialect->delimiter || byte == dialect->quote || byte == '\n' || byte == '\r') {
            return true;
        }
    }
    return text_equals(text, dialect->null) ||
           (is_alone && text_equals(text, text_of_string("\\.")));
}

void writer_append_quoted(Builder *line, Text text, const FileDialect *dialect)
{
    builder_append_char(line, dialect->quote);
    size_t run = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == dialect->quote || text.bytes[i] == dialect->escape) {
            builder_append(line, text.bytes + run, i - run);
            builder_append_char(line, dialect->escape);
            run = i;
        }
    }
    builder_append(line, text.bytes + run, text.length - run);
    builder_append_char(line, dialect->quote);
}
