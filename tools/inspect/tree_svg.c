/*
 * A tree as an SVG diagram, laid out here so that no other program is needed: each level is a row,
 * filled from the left, and a parent is centred over its children.
 */
#include <inttypes.h>
#include <math.h>

#include "tools/inspect/escape.h"
#include "tools/inspect/outline.h"
#include "tools/inspect/svg.h"

enum {
    CAPTION_HEIGHT = 19,
    NODE_HEIGHT = 49,
    ROW_HEIGHT = 104,
    NODE_SPACING = 24,
    CELL_PADDING = 14,
    KEY_COLUMN_WIDTH = 9, /* of the 15-pixel fixed-width font */
    GAP_WIDTH = 64,
    FOOT_HEIGHT = 16, /* for the remark under a node */
};

static const OutlineLimits svg_limits = {.nodes = 64, .keys = 12, .key_columns = 24};

static const char styles[] =
    ".key{font:600 15px ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;"
    "text-anchor:middle;white-space:pre}\n"
    ".small{font-size:11px}.strong{font-weight:700}\n"
    ".box{stroke-width:1.5}.rule{opacity:.45}.strip{stroke:none;opacity:.16}\n"
    ".inner{stroke:#2b5cb8}.inner .box{fill:#f5f8ff}.inner .strip{fill:#2b5cb8}\n"
    ".leaf{stroke:#1f7a4d}.leaf .box{fill:#f4fbf6}.leaf .strip{fill:#1f7a4d}\n"
    ".broken{stroke:#c62828}.broken .box{fill:#fff1f1;stroke-width:3;stroke-dasharray:7 3}"
    ".broken .strip{fill:#c62828}\n"
    "g text{stroke:none}.edge{stroke:#76819a;stroke-width:1.5}.skip{stroke-dasharray:2 4}\n"
    ".link{stroke:#1f7a4d;stroke-width:1.5;fill:none}\n"
    "@media(prefers-color-scheme:dark){.inner{stroke:#7fabff}.inner .box{fill:#1a2540}"
    ".inner .strip{fill:#7fabff}\n"
    ".leaf,.link{stroke:#62cf97}.leaf .box{fill:#152b24}.leaf .strip{fill:#62cf97}\n"
    ".broken{stroke:#ff8585}.broken .box{fill:#3a1a1e}}\n";

typedef struct Layout {
    double row_end[TREE_MAX_LEVELS + 1]; /* where the next node of each row may start */
    int row_count;
} Layout;

typedef struct SvgWriter {
    FILE *out;
    const OutlineNode *last_leaf;
} SvgWriter;

static double cell_width(const char *text)
{
    return escape_width(text) * KEY_COLUMN_WIDTH + CELL_PADDING;
}

static double cells_width(const OutlineNode *node, int count)
{
    double width = 0;
    for (int i = 0; i < count; i++) {
        width += cell_width(node->cells[i]);
    }
    return width;
}

static double node_width(const OutlineNode *node)
{
    if (node->gap > 0) {
        return GAP_WIDTH;
    }
    int caption =
        snprintf(NULL, 0, "%s %u %d keys", outline_noun(node), node->page, node->key_count);
    return fmax(cells_width(node, node->cell_count), caption * 6.5 + CELL_PADDING);
}

/* The left edge of a cell. The cells share out whatever the node has to spare. */
static double cell_x(const OutlineNode *node, int cell)
{
    double spare = node->width - cells_width(node, node->cell_count);
    return node->x + cells_width(node, cell) + spare * cell / node->cell_count;
}

static void claim_row(Layout *layout, const OutlineNode *node)
{
    layout->row_end[node->level] = node->x + node->width + NODE_SPACING;
    layout->row_count = node->level >= layout->row_count ? node->level + 1 : layout->row_count;
}

static void shift_branches(Layout *layout, OutlineNode *node, double distance)
{
    for (int i = 0; i < node->branch_count; i++) {
        node->branches[i].x += distance;
        claim_row(layout, &node->branches[i]);
        shift_branches(layout, &node->branches[i], distance);
    }
}

static void place(Layout *layout, OutlineNode *node)
{
    node->width = node_width(node);
    node->x = layout->row_end[node->level];
    for (int i = 0; i < node->branch_count; i++) {
        place(layout, &node->branches[i]);
    }
    if (node->branch_count > 0) {
        const OutlineNode *last = &node->branches[node->branch_count - 1];
        double centred = (node->branches[0].x + last->x + last->width - node->width) / 2;
        if (centred >= node->x) {
            node->x = centred;
        } else {
            shift_branches(layout, node, node->x - centred);
        }
    }
    claim_row(layout, node);
}

static double node_y(const OutlineNode *node)
{
    return node->level * (double)ROW_HEIGHT;
}

/* An edge leaves from under its child's key, or from between the two keys around the child. */
static double edge_x(const OutlineNode *node, int branch)
{
    int position = node->branches[branch].position;
    if (node->abridged || node->cell_count == 0 || position > node->cell_count) {
        return node->x + node->width * (branch + 0.5) / node->branch_count;
    }
    if (node->has_key_for_each_child) {
        return (cell_x(node, position) + cell_x(node, position + 1)) / 2;
    }
    return fmin(fmax(cell_x(node, position), node->x + 3), node->x + node->width - 3);
}

static void write_line(FILE *out, const char *classes, Point from, Point to)
{
    fprintf(out, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", classes, from.x, from.y, to.x,
            to.y);
}

static void write_box(const OutlineNode *node, FILE *out)
{
    double y = node_y(node);
    fprintf(out, "<g class=\"%s\">\n", node->faulty ? "broken" : node->is_leaf ? "leaf" : "inner");
    fprintf(out,
            "<rect class=\"box\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%d\" rx=\"5\"/>\n"
            "<rect class=\"strip\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%d\" rx=\"4\"/>\n",
            node->x, y, node->width, NODE_HEIGHT, node->x, y, node->width, CAPTION_HEIGHT);
    svg_printf(out, "small strong", node->x + 6, y + 14, "%s %u", outline_noun(node), node->page);
    if (node->failure == NULL) {
        svg_printf(out, "muted small end", node->x + node->width - 6, y + 14, "%d key%s",
                   node->key_count, plural((uint64_t)node->key_count));
    } else {
        svg_text(out, "alarm middle", node->x + node->width / 2, y + 39, "unreadable");
    }
    for (int i = 0; i < node->cell_count; i++) {
        double left = cell_x(node, i);
        if (i > 0) {
            write_line(out, "rule", (Point){left, y + CAPTION_HEIGHT},
                       (Point){left, y + NODE_HEIGHT});
        }
        svg_text(out, "key", (left + cell_x(node, i + 1)) / 2, y + 39, node->cells[i]);
    }
    fputs("</g>\n", out);
    if (node->faulty) {
        svg_text(out, "alarm small", node->x, y - 6, "✗ broken");
    }
    if (node->child_count > 0 && node->branch_count == 0) {
        svg_printf(out, "muted small middle", node->x + node->width / 2, y + NODE_HEIGHT + 14,
                   "%d below", node->child_count);
    }
}

/* Draws the last leaf's link: an arrow if it leads to `next`, and otherwise its number. */
static void write_link(SvgWriter *writer, const OutlineNode *next)
{
    const OutlineNode *leaf = writer->last_leaf;
    writer->last_leaf = next;
    if (leaf == NULL || leaf->right_sibling == NO_PAGE) {
        return;
    }
    double right = leaf->x + leaf->width;
    double y = node_y(leaf) + (CAPTION_HEIGHT + NODE_HEIGHT) / 2.0;
    if (next != NULL && next->page == leaf->right_sibling && next->level == leaf->level) {
        fprintf(writer->out, "<path class=\"link\" d=\"M%.1f %.1fH%.1fm-6 -4l6 4l-6 4\"/>\n", right,
                y, next->x - 2);
    } else {
        svg_printf(writer->out, "muted small end", right, node_y(leaf) + NODE_HEIGHT + 14,
                   "next %u →", leaf->right_sibling);
    }
}

static void write_node(SvgWriter *writer, const OutlineNode *node)
{
    FILE *out = writer->out;
    if (node->gap > 0) {
        svg_printf(out, "muted middle", node->x + node->width / 2, node_y(node) + 20, "%d more",
                   node->gap);
        return;
    }
    for (int i = 0; i < node->branch_count; i++) {
        const OutlineNode *branch = &node->branches[i];
        write_line(out, branch->gap > 0 ? "edge skip" : "edge",
                   (Point){edge_x(node, i), node_y(node) + NODE_HEIGHT},
                   (Point){branch->x + branch->width / 2, node_y(branch)});
        write_node(writer, branch);
    }
    write_box(node, out);
    if (node->is_leaf) {
        write_link(writer, node);
    }
}

static void write_picture(Outline *outline, const char *note, FILE *out)
{
    Layout layout = {0};
    place(&layout, &outline->top);
    double width = 0;
    for (int i = 0; i < layout.row_count; i++) {
        width = fmax(width, layout.row_end[i] - NODE_SPACING);
    }
    double height = (layout.row_count - 1) * ROW_HEIGHT + NODE_HEIGHT + FOOT_HEIGHT;
    svg_begin(outline->tree, width, height, styles, note, out);
    SvgWriter writer = {.out = out};
    write_node(&writer, &outline->top);
    write_link(&writer, NULL);
    svg_end(out);
}

Status tree_write_svg(const Tree *tree, FILE *out, Error *error)
{
    if (tree->dimensions == 2) {
        return tree_write_map(tree, out, error);
    }
    Outline outline;
    Builder note = {0};
    Status status = outline_make(&outline, tree, svg_limits, error);
    for (int i = 0; outline.summarised && i < tree->level_count; i++) {
        builder_printf(&note, "%s%" PRIu64, i == 0 ? "A summary. Pages on each level: " : ", ",
                       tree->levels[i].nodes);
    }
    if (status == STATUS_OK) {
        write_picture(&outline, builder_string(&note), out);
        status = builder_status(&note, error);
    }
    builder_free(&note);
    outline_free(&outline);
    return status;
}
