/*
 * A tree in Graphviz's DOT language. Each node is a table: a caption over a row of keys.
 *
 * Nodes are named by the order in which they are written, since in a broken tree one page can be
 * in two places.
 */
#include "tools/inspect/escape.h"
#include "tools/inspect/outline.h"

static const OutlineLimits dot_limits = {.nodes = 64, .keys = 12, .key_columns = 28};

typedef struct DotWriter {
    FILE *out;
    int next_name;
    const OutlineNode *last_leaf;
    int last_leaf_name;
} DotWriter;

static void write_label(const OutlineNode *node, FILE *out)
{
    const char *colour = node->faulty ? "#fbd5d5" : node->is_leaf ? "#dff3e5" : "#dbe7fb";
    fprintf(out,
            "<table border=\"%d\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"4\">"
            "<tr><td colspan=\"%d\" bgcolor=\"%s\"><font point-size=\"10\">%s%s %u",
            node->faulty ? 3 : 0, node->cell_count > 0 ? node->cell_count : 1, colour,
            node->faulty ? "BROKEN: " : "", outline_noun(node), node->page);
    if (node->failure == NULL) {
        fprintf(out, ", %d key%s", node->key_count, plural((uint64_t)node->key_count));
    }
    if (node->right_sibling != NO_PAGE) {
        fprintf(out, ", next %u", node->right_sibling);
    }
    fputs("</font></td></tr><tr>", out);
    for (int i = 0; i < node->cell_count; i++) {
        fprintf(out, "<td port=\"k%d\">", i);
        escape_dot(out, node->cells[i]);
        fputs("</td>", out);
    }
    fputs(node->cell_count == 0 ? "<td> </td></tr></table>" : "</tr></table>", out);
}

/* An edge leaves from under its child's key, or from between the two keys around the child. */
static void write_edge(const OutlineNode *parent, int parent_name, const OutlineNode *branch,
                       int name, FILE *out)
{
    fprintf(out, "  n%d", parent_name);
    if (!parent->abridged && parent->cell_count > 0) {
        bool is_past_keys = branch->position >= parent->cell_count;
        const char *side = parent->has_key_for_each_child ? "s" : is_past_keys ? "se" : "sw";
        fprintf(out, ":k%d:%s", is_past_keys ? parent->cell_count - 1 : branch->position, side);
    }
    fprintf(out, " -> n%d:n%s;\n", name, branch->gap > 0 ? " [style=dotted]" : "");
}

static void link_leaf(DotWriter *writer, const OutlineNode *leaf, int name)
{
    const OutlineNode *last = writer->last_leaf;
    if (last != NULL && last->right_sibling != NO_PAGE && last->right_sibling == leaf->page) {
        fprintf(writer->out, "  n%d -> n%d [style=dashed, constraint=false];\n",
                writer->last_leaf_name, name);
    }
    writer->last_leaf = leaf;
    writer->last_leaf_name = name;
}

static void write_node(DotWriter *writer, const OutlineNode *node)
{
    int name = writer->next_name++;
    if (node->gap > 0) {
        fprintf(writer->out, "  n%d [label=\"%d more\"];\n", name, node->gap);
        return;
    }
    fprintf(writer->out, "  n%d [label=<", name);
    write_label(node, writer->out);
    fputs(">];\n", writer->out);
    if (node->is_leaf) {
        link_leaf(writer, node, name);
    }
    for (int i = 0; i < node->branch_count; i++) {
        write_edge(node, name, &node->branches[i], writer->next_name, writer->out);
        write_node(writer, &node->branches[i]);
    }
}

static void write_graph(const Outline *outline, FILE *out)
{
    const Tree *tree = outline->tree;
    fputs("digraph tree {\n  graph [ordering=out, splines=line, fontname=Helvetica, labelloc=t, "
          "label=<",
          out);
    escape_dot(out, tree->index->name);
    fprintf(out, ": %s", tree->facts);
    for (int i = 0; i < tree_findings_kept(tree); i++) {
        fprintf(out, "<br/>page %u: ", tree->findings[i].page);
        escape_dot(out, tree->findings[i].problem);
    }
    fputs(">];\n  node [shape=plain, fontname=Helvetica];\n  edge [arrowsize=0.6];\n", out);
    write_node(&(DotWriter){.out = out}, &outline->top);
    fputs("}\n", out);
}

Status tree_write_dot(const Tree *tree, FILE *out, Error *error)
{
    Outline outline;
    Status status = outline_make(&outline, tree, dot_limits, error);
    if (status == STATUS_OK) {
        write_graph(&outline, out);
    }
    outline_free(&outline);
    return status;
}
