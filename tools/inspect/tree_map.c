/*
 * A two-dimensional tree as an SVG map: its entries, and over them the box that each node has in
 * its parent. A level is known by its colour, and also by its line.
 *
 * Of a large tree it draws the levels that have few enough boxes, over a sample of the entries.
 */
#include <inttypes.h>
#include <math.h>

#include "tools/inspect/escape.h"
#include "tools/inspect/svg.h"

enum {
    PLOT_WIDTH = 760,
    PLOT_MAX_HEIGHT = 560,
    PLOT_MIN_HEIGHT = 240,
    PLOT_INSET = 30, /* between the outermost entries and the frame */
    AXIS_WIDTH = 52,
    LEGEND_ROW_HEIGHT = 22,
    LEGEND_COLUMNS = 4,

    MOST_BOXES = 400, /* on one level, unless --depth asks for more */
    MOST_LABELLED_BOXES = 48,
    MOST_ENTRIES = 12000,
    FEW_ENTRIES = 300,
    LEVEL_STYLES = 4,
    LEVEL_OUTSET = 4, /* each level is drawn this much larger than the next, or edges would hide */
};

static const char styles[] =
    ".frame{fill:none;stroke:#c3cad6}.grid{stroke:#e9ecf2}.small{font-size:11px}\n"
    ".dots{stroke:#1b2230;stroke-linecap:round}.entry{fill:#1b2230;fill-opacity:.1;"
    "stroke:#1b2230;stroke-width:.6}\n"
    ".l0{stroke:#1f7a4d;fill:#1f7a4d;stroke-width:1.5;fill-opacity:.08}\n"
    ".l1{stroke:#2b5cb8;fill:#2b5cb8;stroke-width:2;fill-opacity:0;stroke-dasharray:9 4}\n"
    ".l2{stroke:#b85c00;fill:#b85c00;stroke-width:3;fill-opacity:0;stroke-dasharray:2 4}\n"
    ".l3{stroke:#8e3bb0;fill:#8e3bb0;stroke-width:3;fill-opacity:0;stroke-dasharray:14 4 3 4}\n"
    ".broken{stroke:#c62828;fill:#c62828;stroke-width:4;fill-opacity:.15}\n"
    "text.tag{font-size:12px;font-weight:700;fill-opacity:1;stroke:#fff;stroke-width:3;"
    "stroke-dasharray:none;paint-order:stroke}\n"
    "@media(prefers-color-scheme:dark){.frame{stroke:#4a5566}.grid{stroke:#232b38}\n"
    ".dots{stroke:#e9edf5}.entry{fill:#e9edf5;stroke:#e9edf5}text.tag{stroke:#151a23}\n"
    ".l0{stroke:#62cf97;fill:#62cf97}.l1{stroke:#7fabff;fill:#7fabff}\n"
    ".l2{stroke:#ffb057;fill:#ffb057}.l3{stroke:#d79bf5;fill:#d79bf5}"
    ".broken{stroke:#ff8585;fill:#ff8585}}\n";

/* Takes coordinates to pixels. All is kept halved, so that no difference overflows. */
typedef struct Axis {
    double half_middle;
    double half_span; /* of what `pixels` shows */
    double pixels;
} Axis;

typedef struct Map {
    const Tree *tree;
    FILE *out;
    Axis x;
    Axis y;
    int box_levels;  /* boxes are drawn for the levels above this one */
    uint64_t stride; /* one entry in so many is drawn */
    uint64_t entries_seen;
    double dot_size;
} Map;

static Axis axis_make(double low, double high, double pixels)
{
    if (low > high) {
        low = high = 0;
    }
    double half_span = high / 2 - low / 2;
    return (Axis){low / 4 + high / 4, half_span > 0 ? half_span : 1, pixels};
}

/* Gives both axes one scale, so that distances are true, unless the map would be a sliver. */
static void choose_axes(Map *map)
{
    const Box *extent = &map->tree->extent;
    double width = PLOT_WIDTH - 2 * PLOT_INSET;
    map->x = axis_make(extent->low.x, extent->high.x, width);
    map->y = axis_make(extent->low.y, extent->high.y, PLOT_MAX_HEIGHT - 2 * PLOT_INSET);
    double height = width * (map->y.half_span / map->x.half_span);
    if (height >= PLOT_MIN_HEIGHT - 2 * PLOT_INSET && height <= map->y.pixels) {
        map->y.pixels = height;
    } else if (height > map->y.pixels && height <= 2 * map->y.pixels) {
        map->x.pixels = width * map->y.pixels / height;
    }
}

static double axis_length(const Axis *axis)
{
    return axis->pixels + 2 * PLOT_INSET;
}

/* An infinite coordinate lands on the frame. */
static double axis_pixel(const Axis *axis, double coordinate)
{
    double fraction = (coordinate / 2 - axis->half_middle) / axis->half_span;
    return fmin(fmax(axis_length(axis) / 2 + fraction * axis->pixels, 0), axis_length(axis));
}

static Point to_pixels(const Map *map, double x, double y)
{
    return (Point){axis_pixel(&map->x, x), axis_length(&map->y) - axis_pixel(&map->y, y)};
}

/* About six lines, at multiples of 1, 2 or 5 times a power of ten. */
static void write_grid(const Map *map, const Axis *axis)
{
    double rough = axis->half_span / 3;
    double unit = pow(10, floor(log10(rough)));
    double step = unit * (rough > 5 * unit ? 10 : rough > 2.5 * unit ? 5 : rough > unit ? 2 : 1);
    double middle = round(2 * axis->half_middle / step);
    for (int i = -8; i <= 8; i++) {
        double value = (middle + i) * step + 0.0;
        double at = axis_pixel(axis, value);
        if (!(at > 0 && at < axis_length(axis))) {
            continue;
        }
        if (axis == &map->x) {
            fprintf(map->out, "<path class=\"grid\" d=\"M%.1f 0v%.1f\"/>\n", at,
                    axis_length(&map->y));
            svg_printf(map->out, "muted small middle", at, axis_length(&map->y) + 16, "%.7g",
                       value);
        } else {
            at = axis_length(axis) - at;
            fprintf(map->out, "<path class=\"grid\" d=\"M0 %.1fh%.1f\"/>\n", at,
                    axis_length(&map->x));
            svg_printf(map->out, "muted small end", -6, at + 4, "%.7g", value);
        }
    }
}

/* Returns the top left corner. */
static Point write_rectangle(const Map *map, const char *classes, const KeyView *key, double outset)
{
    Point corner = to_pixels(map, key->low[0], key->high[1]);
    Point opposite = to_pixels(map, key->high[0], key->low[1]);
    fprintf(map->out, "<path class=\"%s\" d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\"/>\n", classes,
            corner.x - outset, corner.y - outset, opposite.x + outset, opposite.y + outset,
            corner.x - outset);
    return (Point){corner.x - outset, corner.y - outset};
}

static void write_entries(Map *map, const NodeView *leaf)
{
    for (int i = 0; i < leaf->key_count; i++) {
        const KeyView *key = &leaf->keys[i];
        if (map->entries_seen++ % map->stride != 0 || key->dimensions != 2) {
            continue;
        }
        if (key->low[0] != key->high[0] || key->low[1] != key->high[1]) {
            write_rectangle(map, "entry", key, 0.5);
        } else {
            Point at = to_pixels(map, key->low[0], key->low[1]);
            fprintf(map->out, "<path d=\"M%.1f %.1fh.01\"/>\n", at.x, at.y);
        }
    }
}

/* Levels are styled by their height above the leaves, so that leaves always look the same. */
static int level_height(const Map *map, int level)
{
    return level < map->tree->level_count ? map->tree->level_count - 1 - level : 0;
}

static const char *level_class(const Map *map, int level)
{
    static const char *const classes[LEVEL_STYLES] = {"l0", "l1", "l2", "l3"};
    return classes[level_height(map, level) % LEVEL_STYLES];
}

static void write_box(const Map *map, const TreeNode *node, const KeyView *bounds)
{
    if (bounds->dimensions != 2 || (node->level >= map->box_levels && !node->faulty)) {
        return;
    }
    const char *style = node->faulty ? "broken" : level_class(map, node->level);
    bool is_labelled = node->faulty || map->tree->levels[node->level].nodes <= MOST_LABELLED_BOXES;
    int rings = map->box_levels - node->level;
    double outset = map->dot_size / 2 + (is_labelled ? fmin(rings * LEVEL_OUTSET, 20) : 0);
    fprintf(map->out, "<g><title>page %u</title>\n", node->page);
    Point corner = write_rectangle(map, style, bounds, fmax(outset, 1));
    fputs("</g>\n", map->out);
    if (is_labelled) {
        /* A node and its child often share a corner, so odd levels are labelled at another. */
        Point opposite = to_pixels(map, bounds->high[0], bounds->low[1]);
        bool is_odd = level_height(map, node->level) % 2 == 1;
        fprintf(map->out, "<text class=\"tag %s%s\" x=\"%.1f\" y=\"%.1f\">%s%u</text>\n", style,
                is_odd ? " end" : "", is_odd ? opposite.x + outset : corner.x,
                is_odd ? opposite.y + outset + 13 : corner.y - 3, node->faulty ? "✗ broken: " : "",
                node->page);
    }
}

/* The entries are drawn in one walk and the boxes in another, so that the boxes lie on top. */
static Status write_subtree(Map *map, const TreeNode *node, bool boxes, Error *error)
{
    if (!boxes && node->view.is_leaf) {
        write_entries(map, &node->view);
    }
    Arena arena = {0};
    Status status = STATUS_OK;
    for (int i = 0; status == STATUS_OK && i < node->view.child_count; i++) {
        TreeNode child;
        arena_reset(&arena);
        status = tree_read_child(map->tree, node, i, &arena, &child, error);
        if (status == STATUS_OK && boxes && i < node->view.key_count) {
            write_box(map, &child, &node->view.keys[i]);
        }
        if (status == STATUS_OK &&
            (!boxes || child.level + 1 < map->box_levels || map->tree->finding_count > 0)) {
            status = write_subtree(map, &child, boxes, error);
        }
    }
    arena_free(&arena);
    return status;
}

static void write_legend(const Map *map)
{
    for (int level = 1; level < map->box_levels; level++) {
        int row = (level - 1) / LEGEND_COLUMNS;
        double x = (level - 1) % LEGEND_COLUMNS * ((double)PLOT_WIDTH / LEGEND_COLUMNS);
        double y = axis_length(&map->y) + 40 + row * LEGEND_ROW_HEIGHT;
        uint64_t nodes = map->tree->levels[level].nodes;
        fprintf(map->out, "<path class=\"%s\" d=\"M%.1f %.1fh34\"/>\n", level_class(map, level), x,
                y);
        svg_printf(map->out, "", x + 42, y + 4, "level %d: %" PRIu64 " %s", level + 1, nodes,
                   level_height(map, level) == 0 ? "leaves" : "pages");
    }
}

static void choose_detail(Map *map)
{
    const Tree *tree = map->tree;
    map->box_levels = 1;
    while (map->box_levels < tree->level_count && tree_shows_level(tree, map->box_levels) &&
           (tree->depth != TREE_ALL_LEVELS || tree->levels[map->box_levels].nodes <= MOST_BOXES)) {
        map->box_levels++;
    }
    uint64_t entries = tree->levels[tree->level_count - 1].keys;
    map->stride = entries / MOST_ENTRIES + 1;
    map->dot_size = entries <= FEW_ENTRIES ? 7 : 1.8;
}

static Status write_map(Map *map, const TreeNode *top, Error *error)
{
    char note[TREE_FACTS_BYTES] = "";
    if (map->stride > 1) {
        snprintf(note, sizeof note, "A summary, with one entry in %" PRIu64 ".", map->stride);
    }
    int legend_rows = (map->box_levels + LEGEND_COLUMNS - 2) / LEGEND_COLUMNS;
    double height = axis_length(&map->y) + 26 + legend_rows * LEGEND_ROW_HEIGHT;
    double width = map->box_levels > 3 ? PLOT_WIDTH : axis_length(&map->x);
    svg_begin(map->tree, AXIS_WIDTH + width, height, styles, note, map->out);
    fprintf(map->out, "<g transform=\"translate(%d 0)\">\n", AXIS_WIDTH);
    write_grid(map, &map->x);
    write_grid(map, &map->y);
    fprintf(map->out, "<rect class=\"frame\" width=\"%.1f\" height=\"%.1f\"/>\n",
            axis_length(&map->x), axis_length(&map->y));
    write_legend(map);
    fprintf(map->out, "<g class=\"dots\" stroke-width=\"%.1f\" opacity=\".8\">\n", map->dot_size);
    TRY(write_subtree(map, top, false, error));
    fputs("</g>\n", map->out);
    TRY(write_subtree(map, top, true, error));
    fputs("</g>\n", map->out);
    svg_end(map->out);
    return STATUS_OK;
}

Status tree_write_map(const Tree *tree, FILE *out, Error *error)
{
    Map map = {.tree = tree, .out = out};
    choose_axes(&map);
    choose_detail(&map);
    Arena arena = {0};
    TreeNode top;
    Status status = tree_read_top(tree, &arena, &top, error);
    if (status == STATUS_OK) {
        status = write_map(&map, &top, error);
    }
    arena_free(&arena);
    return status;
}
