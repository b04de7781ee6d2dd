/* The warning about macros that call each other more deeply than a display allows. */
#include "lib/kmc/compiler.h"

#include <stdlib.h>

/* A call that is certain to run this macro. */
struct edge {
    size_t site;
    size_t caller;
    size_t callee;
};

struct graph {
    struct edge *edges;
    size_t count;
    int *levels; /* by object: the deepest level at which it can run */
};

/* After a change of page or of the enabled macros, where a macro's calls lead is not known. */
static bool find_edges(const struct compiler *compiler, struct graph *graph)
{
    const struct object_table *table = &compiler->project->objects;
    size_t uncertain = SIZE_MAX;
    for (size_t i = 0; i < compiler->call_count; i++) {
        const size_t caller = compiler->calls[i].object;
        struct call call;
        if (!site_call(compiler, &compiler->calls[i], &call))
            continue;
        if (call.command->operation == OP_PAGE || call.command->operation == OP_PAGE_RESTORE ||
            call.command->operation == OP_MACROS_ENABLE)
            uncertain = caller;
        if (call.command->operation != OP_CALL || caller == uncertain)
            continue;
        const struct object *callee = objects_resolve(
            table, (struct object_id){(enum object_kind)call.command->variant, call.values[0],
                                      table->objects[caller].id.page});
        if (!callee)
            continue;
        struct edge *edges = array_grow(graph->edges, graph->count, sizeof *edges);
        if (!edges)
            return false;
        graph->edges = edges;
        edges[graph->count++] = (struct edge){i, caller, (size_t)(callee - table->objects)};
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

void check_nesting(struct compiler *compiler)
{
    const struct object_table *table = &compiler->project->objects;
    struct graph graph = {.levels = calloc(table->count + 1, sizeof *graph.levels)};
    if (graph.levels && find_edges(compiler, &graph)) {
        find_levels(table, &graph);
        for (size_t i = 0; i < graph.count; i++) {
            const struct edge *edge = &graph.edges[i];
            char name[OBJECT_NAME_SIZE];
            if (graph.levels[edge->caller] >= MACRO_LEVELS)
                report_warning(compiler, WARNING_NESTING, compiler->calls[edge->site].place,
                               "this call of %s can be nested past the limit of %d levels",
                               object_name(table->objects[edge->callee].id, name), MACRO_LEVELS);
        }
    }
    free(graph.edges);
    free(graph.levels);
}
