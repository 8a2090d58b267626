/*
 * Laying out EXPLAIN. As in PostgreSQL, times and rows are averages over a node's loops, pages are
 * totals, and a node's figures include its children's.
 */
#include "executor/nodes/explain.h"

#include <inttypes.h>

#include "catalog/spelling.h"

static const char arrow[] = "->  ";

static int detail_indent(int indent)
{
    return indent + (indent > 0 ? (int)strlen(arrow) : 0) + 2;
}

static void end_first_line(Explainer *explainer)
{
    const NodeStatistics *statistics = &explainer->node->statistics;
    bool has_figures = explainer->is_on_first_line && explainer->options.analyze;
    explainer->is_on_first_line = false;
    if (!has_figures) {
        return;
    }
    if (statistics->loops == 0) {
        builder_append_string(explainer->text, " (never executed)");
        return;
    }
    double loops = (double)statistics->loops;
    builder_append_string(explainer->text, " (actual ");
    if (explainer->options.timing) {
        builder_printf(explainer->text, "time=%.3f..%.3f ",
                       1000 * statistics->seconds_to_first_row / loops,
                       1000 * statistics->seconds / loops);
    }
    builder_printf(explainer->text, "rows=%.0f loops=%" PRIu64 ")",
                   (double)statistics->rows / loops, statistics->loops);
}

void explain_line(Explainer *explainer, const char *format, ...)
{
    end_first_line(explainer);
    builder_printf(explainer->text, "\n%*s", explainer->indent, "");
    va_list arguments;
    va_start(arguments, format);
    builder_vprintf(explainer->text, format, arguments);
    va_end(arguments);
}

void explain_source(const Node *scan, Explainer *explainer)
{
    const Source *source = scan->source;
    const char *name = source->kind == SOURCE_TABLE    ? source->table->name
                       : source->kind == SOURCE_SERIES ? "generate_series"
                                                       : source->name;
    builder_append_string(explainer->text, " on ");
    spell_identifier(name, explainer->text);
    if (strcmp(name, source->name) != 0) {
        builder_append_char(explainer->text, ' ');
        spell_identifier(source->name, explainer->text);
    }
}

/* Under a scan, the columns of its own source go without saying. */
void explain_expression(Explainer *explainer, const Expression *expression)
{
    SourceSet own = explainer->node->outer == NULL ? explainer->node->sources : 0;
    expression_format(expression, explainer->qualifies ? ~own : 0, explainer->text);
}

void explain_conditions(Explainer *explainer, const char *label, ExpressionList conditions)
{
    if (conditions.count > 0) {
        Expression all = {.kind = EXPRESSION_AND,
                          .arguments = conditions.items,
                          .argument_count = conditions.count};
        explain_line(explainer, "%s: ", label);
        explain_expression(explainer, conditions.count == 1 ? conditions.items[0] : &all);
    }
}

void explain_removed(Explainer *explainer, const char *label, uint64_t rows)
{
    if (explain_has_run(explainer) && rows > 0) {
        explain_line(explainer, "Rows Removed by %s: %.0f", label,
                     (double)rows / (double)explainer->node->statistics.loops);
    }
}

static void explain_buffers(Explainer *explainer, const NodeStatistics *statistics)
{
    if (!explainer->options.buffers || !explain_has_run(explainer) ||
        statistics->hits + statistics->reads == 0) {
        return;
    }
    explain_line(explainer, "Buffers: shared");
    if (statistics->hits > 0) {
        builder_printf(explainer->text, " hit=%" PRIu64, statistics->hits);
    }
    if (statistics->reads > 0) {
        builder_printf(explainer->text, " read=%" PRIu64, statistics->reads);
    }
}

void explain_node(Explainer *explainer, const Node *node, int indent)
{
    if (indent > 0) {
        builder_printf(explainer->text, "\n%*s%s", indent, "", arrow);
    }
    builder_append_string(explainer->text, node->type->name);
    explainer->node = node;
    explainer->indent = detail_indent(indent);
    explainer->is_on_first_line = true;
    if (node->type->explain != NULL) {
        node->type->explain(node, explainer);
    }
    explain_conditions(explainer, "Filter", node->conditions);
    explain_removed(explainer, "Filter", node->statistics.rows_filtered);
    explain_buffers(explainer, &node->statistics);
    end_first_line(explainer);
}

void explain_children(Explainer *explainer, const Node *node, int indent)
{
    const Node *children[] = {node->outer, node->inner};
    for (size_t i = 0; i < COUNT_OF(children) && children[i] != NULL; i++) {
        explain_node(explainer, children[i], detail_indent(indent));
        explain_children(explainer, children[i], detail_indent(indent));
    }
}
