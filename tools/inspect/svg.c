/*
 * The frame of an SVG picture. Its styles are plain classes, with no variables, so that slide
 * programs and converters understand them too.
 */
#include "tools/inspect/svg.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

#include "tools/inspect/escape.h"

enum {
    MARGIN = 24,
    LINE_HEIGHT = 20,
    COLUMN_WIDTH = 8, /* generous for a character of the frame's text */
    FINDINGS_SHOWN = 8,
};

static const char frame_styles[] =
    "text{font:13px system-ui,Helvetica,Arial,sans-serif;fill:#1b2230}\n"
    ".card{fill:#fff;stroke:#d5dae3}.title{font-size:17px;font-weight:700}\n"
    ".muted{fill:#566074;font-size:13px;font-weight:400}.alarm{fill:#b71c1c;font-weight:700}\n"
    ".middle{text-anchor:middle}.end{text-anchor:end}\n"
    "@media(prefers-color-scheme:dark){text{fill:#e9edf5}.card{fill:#151a23;stroke:#39424f}\n"
    ".muted{fill:#a3aec0}.alarm{fill:#ff9b9b}}\n";

void svg_text(FILE *out, const char *classes, double x, double y, const char *text)
{
    fprintf(out, "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">", classes, x, y);
    escape_xml(out, text);
    fputs("</text>\n", out);
}

void svg_printf(FILE *out, const char *classes, double x, double y, const char *format, ...)
{
    char text[ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    svg_text(out, classes, x, y, text);
}

static int findings_shown(const Tree *tree)
{
    return tree->finding_count < FINDINGS_SHOWN ? (int)tree->finding_count : FINDINGS_SHOWN;
}

static double widest_line(const Tree *tree, const char *note)
{
    double columns = 1.3 * escape_width(tree->index->name) + 0.9 * escape_width(tree->facts);
    columns = fmax(columns, 0.9 * escape_width(note));
    for (int i = 0; i < findings_shown(tree); i++) {
        columns = fmax(columns, escape_width(tree->findings[i].problem) + 14);
    }
    return columns * COLUMN_WIDTH;
}

static void write_findings(const Tree *tree, double y, FILE *out)
{
    for (int i = 0; i < findings_shown(tree); i++) {
        const TreeFinding *finding = &tree->findings[i];
        svg_printf(out, "alarm", MARGIN, y + i * LINE_HEIGHT, "page %u: %s", finding->page,
                   finding->problem);
    }
    if (tree->finding_count > FINDINGS_SHOWN) {
        svg_printf(out, "alarm", MARGIN, y + FINDINGS_SHOWN * LINE_HEIGHT, "and %" PRIu64 " more",
                   tree->finding_count - FINDINGS_SHOWN);
    }
}

void svg_begin(const Tree *tree, double width, double height, const char *styles, const char *note,
               FILE *out)
{
    int finding_lines = findings_shown(tree) + (tree->finding_count > FINDINGS_SHOWN);
    double top = MARGIN + LINE_HEIGHT * (*note != '\0' ? 3 : 2);
    double card_width = fmax(width, widest_line(tree, note)) + 2 * MARGIN;
    double card_height =
        top + height + MARGIN + (finding_lines > 0 ? 12 : 0) + finding_lines * (double)LINE_HEIGHT;

    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" role=\"img\">\n<title>",
            card_width, card_height, card_width, card_height);
    escape_xml(out, tree->index->name);
    fprintf(out, ": %s</title>\n<style>\n%s%s</style>\n", tree->facts, frame_styles, styles);
    fprintf(out,
            "<rect class=\"card\" x=\"1\" y=\"1\" width=\"%.0f\" height=\"%.0f\" rx=\"10\"/>\n"
            "<text class=\"title\" x=\"%d\" y=\"%d\">",
            card_width - 2, card_height - 2, MARGIN, MARGIN + 12);
    escape_xml(out, tree->index->name);
    fprintf(out, "<tspan class=\"muted\" dx=\"10\">%s</tspan></text>\n", tree->facts);
    if (*note != '\0') {
        svg_text(out, "muted", MARGIN, MARGIN + 12 + LINE_HEIGHT, note);
    }
    write_findings(tree, top + height + 12 + LINE_HEIGHT, out);
    fprintf(out, "<g transform=\"translate(%.0f %.0f)\">\n", (card_width - width) / 2, top);
}

void svg_end(FILE *out)
{
    fputs("</g>\n</svg>\n", out);
}
