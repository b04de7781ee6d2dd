#include "lib/kmc/check/nesting.h"

#include <stdlib.h>

/* A call that is certain to run this macro. */
struct edge {
    const struct call_site *site;
    size_t caller;
    size_t callee;
};

struct graph {
    struct edge *edges;
    size_t count;
    int *levels; /* by object: the deepest level at which it can run */
};

/* After a change of page or of the enabled macros, where a macro's calls lead is not known. */
static bool find_edges(const struct checked_project *project, struct graph *graph)
{
    const struct object_table *table = project->objects;
    size_t uncertain = SIZE_MAX;
    for (struct checked_call at = {0}; project_next_call(project, &at);) {
        const size_t caller = at.site->object;
        const struct call call = at.call;
        if (call.command->operation == OP_PAGE || call.command->operation == OP_PAGE_RESTORE ||
            call.command->operation == OP_MACROS_ENABLE)
            uncertain = caller;
        if (call.command->operation != OP_CALL || caller == uncertain)
            continue;
        const struct object *callee = objects_resolve(
            table, (struct object_id){(enum object_kind)call.command->variant,
                                      call_value(&call, "macro"), table->objects[caller].id.page});
        if (!callee)
            continue;
        struct edge *edges = array_grow(graph->edges, graph->count, sizeof *edges);
        if (!edges)
            return false;
        graph->edges = edges;
        edges[graph->count++] = (struct edge){at.site, caller, (size_t)(callee - table->objects)};
    }
    return true;
}

/* Any numbered macro can run at level 1; each round carries the levels one call further. */
static void find_levels(const struct object_table *table, struct graph *graph)
{
    for (size_t i = 0; i < table->count; i++)
        graph->levels[i] = table->objects[i].id.kind != KIND_SYSTEM;
    for (int level = 1; level < MACRO_LEVELS; level++) {
        for (size_t i = 0; i < graph->count; i++)
            if (graph->levels[graph->edges[i].caller] >= level)
                graph->levels[graph->edges[i].callee] = level + 1;
    }
}

void check_nesting(const struct checked_project *project)
{
    const struct object_table *table = project->objects;
    struct graph graph = {.levels = calloc(table->count + 1, sizeof *graph.levels)};
    if (graph.levels && find_edges(project, &graph)) {
        find_levels(table, &graph);
        for (size_t i = 0; i < graph.count; i++) {
            const struct edge *edge = &graph.edges[i];
            char name[OBJECT_NAME_SIZE];
            if (graph.levels[edge->caller] >= MACRO_LEVELS)
                project_warn(project, WARNING_NESTING, edge->site->place,
                             "this call of %s can be nested past the limit of %d levels",
                             object_name(table->objects[edge->callee].id, name), MACRO_LEVELS);
        }
    }
    free(graph.edges);
    free(graph.levels);
}
