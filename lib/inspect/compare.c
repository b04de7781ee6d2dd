/* What differs between two upload files. */
#include "lib/inspect/contents.h"
#include "lib/inspect/lines.h"

/* For each kind of the first file, the kind of the second that holds the same things. */
struct pairing {
    enum object_kind partners[KIND_COUNT];
    bool taken[KIND_COUNT];
};

static struct object_id with_kind(struct object_id id, enum object_kind kind)
{
    id.kind = kind;
    return id;
}

static int count_equal(const struct contents *a, enum object_kind kind, const struct contents *b,
                       enum object_kind other)
{
    int count = 0;
    for (size_t i = 0; i < a->objects.count; i++) {
        const struct object *object = &a->objects.objects[i];
        const struct object *twin = object->id.kind == kind
                                        ? objects_find(&b->objects, with_kind(object->id, other))
                                        : NULL;
        count += twin && span_equal(buffer_span(&object->bytes), buffer_span(&twin->bytes));
    }
    return count;
}

static int count_kind(const struct contents *contents, enum object_kind kind)
{
    int count = 0;
    for (size_t i = 0; i < contents->objects.count; i++)
        count += contents->objects.objects[i].id.kind == kind;
    return count;
}

/* Pairs two kinds that are still free, if they hold just the same objects. */
static void pair_if_equal(const struct contents *a, enum object_kind kind, const struct contents *b,
                          enum object_kind other, struct pairing *pairing)
{
    if (pairing->partners[kind] < KIND_COUNT || pairing->taken[other])
        return;
    const int count = count_kind(a, kind);
    if (count == 0 || count != count_kind(b, other) || count != count_equal(a, kind, b, other))
        return;
    pairing->partners[kind] = other;
    pairing->taken[other] = true;
}

/* A move explains nothing if it leaves a kind without its place, or its old place still in use. */
static bool moves_explain(const struct contents *a, const struct contents *b,
                          const struct pairing *pairing)
{
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        const bool paired = pairing->partners[kind] < KIND_COUNT;
        if (paired != pairing->taken[kind] &&
            objects_have_kind(paired ? &b->objects : &a->objects, kind))
            return false;
    }
    return true;
}

static struct pairing pair_kinds(const struct contents *a, const struct contents *b)
{
    struct pairing pairing = {{0}, {false}};
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        pairing.partners[kind] = KIND_COUNT;
        pair_if_equal(a, kind, b, kind, &pairing);
    }
    struct pairing moved = pairing;
    for (enum object_kind kind = 0; a->model->format == FORMAT_DF && kind < KIND_COUNT; kind++)
        for (enum object_kind other = 0; other < KIND_COUNT; other++)
            if (slots_may_differ(kind) && slots_may_differ(other))
                pair_if_equal(a, kind, b, other, &moved);
    if (moves_explain(a, b, &moved))
        pairing = moved;
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        if (pairing.partners[kind] == KIND_COUNT && objects_have_kind(&a->objects, kind))
            pairing.partners[kind] = kind;
    return pairing;
}

static void add_change(const struct contents *a, const struct object *old, const struct contents *b,
                       const struct object *new, struct buffer *out)
{
    struct buffer texts[2] = {{0}, {0}};
    if (kind_is_macro(old->id.kind)) {
        disassemble_macro(a, buffer_span(&old->bytes), &texts[0]);
        disassemble_macro(b, buffer_span(&new->bytes), &texts[1]);
    } else if (old->id.kind == KIND_STRING) {
        for (int i = 0; i < 2; i++) {
            buffer_print(&texts[i], "    ");
            disassemble_string(a, buffer_span(i ? &new->bytes : &old->bytes), &texts[i]);
            buffer_u8(&texts[i], '\n');
        }
    }
    lines_compare(buffer_span(&texts[0]), buffer_span(&texts[1]), out);
    buffer_free(&texts[0]);
    buffer_free(&texts[1]);
}

/* Returns how many objects differ. */
static size_t compare_objects(const struct contents *a, const struct contents *b,
                              const struct pairing *pairing, bool all, struct buffer *out)
{
    char name[OBJECT_NAME_SIZE];
    size_t differing = 0;
    for (size_t i = 0; i < a->objects.count; i++) {
        const struct object *object = &a->objects.objects[i];
        const enum object_kind partner = pairing->partners[object->id.kind];
        const struct object *twin =
            partner < KIND_COUNT ? objects_find(&b->objects, with_kind(object->id, partner)) : NULL;
        const bool same =
            twin && span_equal(buffer_span(&object->bytes), buffer_span(&twin->bytes));
        if (!twin)
            buffer_print(out, "%s: only in the first file\n", object_name(object->id, name));
        else if (!same) {
            buffer_print(out, "%s: differs (%zu and %zu byte%s)\n", object_name(object->id, name),
                         object->bytes.size, twin->bytes.size, plural(twin->bytes.size));
            add_change(a, object, b, twin, out);
        } else if (all)
            buffer_print(out, "%s: same\n", object_name(object->id, name));
        differing += !same;
    }
    return differing;
}

static size_t list_additions(const struct contents *a, const struct contents *b,
                             const struct pairing *pairing, struct buffer *out)
{
    char name[OBJECT_NAME_SIZE];
    size_t count = 0;
    for (size_t i = 0; i < b->objects.count; i++) {
        const struct object_id id = b->objects.objects[i].id;
        enum object_kind kind = 0;
        while (kind < KIND_COUNT && pairing->partners[kind] != id.kind)
            kind++;
        if (kind < KIND_COUNT && objects_find(&a->objects, with_kind(id, kind)))
            continue;
        buffer_print(out, "%s: only in the second file\n",
                     object_name(with_kind(id, kind < KIND_COUNT ? kind : id.kind), name));
        count++;
    }
    return count;
}

/* The slots that point at this kind's tables, one bit each. */
static unsigned slots_used(const struct contents *contents, enum object_kind kind)
{
    const struct slot_choice *choice = &contents->layout.slots.kinds[kind];
    bool shared = choice->second != NO_SLOT;
    for (enum object_kind other = 0; other < KIND_COUNT; other++)
        shared = shared && !(contents->layout.slots.kinds[other].slot == choice->second &&
                             objects_have_kind(&contents->objects, other));
    return (choice->slot == NO_SLOT ? 0 : 1U << choice->slot) | (shared ? 1U << choice->second : 0);
}

static bool is_single(unsigned slots)
{
    return (slots & (slots - 1)) == 0;
}

static void add_slots(struct buffer *out, unsigned slots)
{
    const int lowest = __builtin_ctz(slots);
    if (is_single(slots))
        buffer_print(out, "slot %d", lowest);
    else
        buffer_print(out, "slots %d and %d", lowest, 31 - __builtin_clz(slots));
}

/* The layout follows the second file, unless only the first has committed itself to one slot. */
static bool compare_slots(const struct contents *a, const struct contents *b,
                          const struct pairing *pairing, struct buffer *out)
{
    struct buffer layout = {0};
    struct buffer doubt = {0};
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        const enum object_kind partner = pairing->partners[kind];
        if (partner == KIND_COUNT || !objects_have_kind(&b->objects, partner))
            continue;
        const unsigned first = slots_used(a, kind);
        const unsigned second = slots_used(b, partner);
        if (first == second || !first || !second)
            continue;
        const enum object_kind named = is_single(second) ? kind : partner;
        const int slot = __builtin_ctz(is_single(second) ? second : first);
        buffer_print(out, "%ss: ", kind_name(named));
        add_slots(out, first);
        buffer_print(out, " in the first file, ");
        add_slots(out, second);
        buffer_print(out, " in the second\n");
        slots_add_text(&layout, named, slot);
        if ((is_single(second) ? a : b)->guessed[named])
            slots_add_text(&doubt, named + 1, slot);
    }
    const bool differ = layout.size > 0;
    if (differ)
        buffer_print(out, "the directory slots differ; to match them, build with --layout %s\n",
                     buffer_text(&layout));
    if (doubt.size > 0)
        buffer_print(out,
                     "no macro tells which kind shares its slots; if it is the other, give %s\n",
                     buffer_text(&doubt));
    buffer_free(&layout);
    buffer_free(&doubt);
    return differ;
}

static bool compare_headings(const struct contents *a, const struct contents *b, struct buffer *out)
{
    const bool renamed = !span_equal(a->upload.name, b->upload.name);
    if (a->model != b->model)
        buffer_print(out, "model: %s and %s\n", a->model->name, b->model->name);
    if (renamed) {
        buffer_print(out, "project name: ");
        text_add_quoted(out, a->upload.name, &a->windows_1252);
        buffer_print(out, " and ");
        text_add_quoted(out, b->upload.name, &b->windows_1252);
        buffer_u8(out, '\n');
    }
    return renamed || a->model != b->model;
}

static int count_all_equal(const struct contents *a, const struct contents *b)
{
    int count = 0;
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        count += count_equal(a, kind, b, kind);
    return count;
}

static bool moves_anything(const struct contents *known, const struct layout *found)
{
    struct eep_layout parts;
    struct error ignored;
    bool moves = !stored_place_parts(known->model, &known->layout, &parts, &ignored);
    for (enum eep_part part = 0; part < PART_COUNT; part++)
        moves |= found->moves[part].named && found->moves[part].offset != parts.places[part].offset;
    return moves;
}

/* A table that the source does not use cannot be found, and its usual place may hold other bytes.
 */
static bool relist_as_found(struct contents *other, struct layout *found, size_t count)
{
    if (contents_relist(other, found) && other->objects.count <= count)
        return true;
    struct layout bare = *found;
    for (enum eep_part part = 0; part < PART_COUNT; part++)
        bare.moves[part].named |= eep_is_table(part);
    if (!contents_relist(other, &bare))
        return false;
    *found = bare;
    return true;
}

/* Lists `other` by the places where its tables are found, and gives these as a --layout. */
static bool find_tables(const struct contents *known, struct contents *other, struct buffer *moves)
{
    struct layout found;
    if (!locate_tables(known, other, &found) || !moves_anything(known, &found) ||
        !relist_as_found(other, &found, known->objects.count))
        return false;
    layout_add_moves(moves, &found);
    return true;
}

static bool all_equal(const struct contents *a, const struct contents *b)
{
    return a->objects.count == b->objects.count && count_all_equal(a, b) == (int)a->objects.count;
}

static bool report_tables(const struct contents *known, struct contents *other, const char *which,
                          struct buffer *out)
{
    struct buffer moves = {0};
    const bool moved = find_tables(known, other, &moves);
    if (moved)
        buffer_print(
            out, "the %s file has its tables elsewhere; to match them, build with --layout %s\n",
            which, buffer_text(&moves));
    buffer_free(&moves);
    return moved;
}

/* Where both files read as they are, a moved table looks just like renumbered objects. */
static void suggest_tables(const struct contents *a, struct contents *b, struct buffer *out)
{
    const int equal_before = count_all_equal(a, b);
    struct buffer moves = {0};
    if (find_tables(a, b, &moves) && a->objects.count == b->objects.count &&
        count_all_equal(a, b) > equal_before)
        buffer_print(out,
                     "if both files come from one source, the second has its tables elsewhere%s; "
                     "to match them, build with --layout %s\n",
                     all_equal(a, b) ? ", and every object is the same" : "", buffer_text(&moves));
    buffer_free(&moves);
}

static void explain_unlisted(const struct contents *contents, const char *which, struct buffer *out)
{
    if (!contents->listed)
        buffer_print(out, "the objects of the %s file cannot be found: %s\n", which,
                     contents_obstacle(contents));
}

/* Returns whether the tables lie elsewhere beyond doubt. */
static bool compare_tables(struct contents *a, struct contents *b, struct buffer *out)
{
    if (!a->listed)
        return b->listed && report_tables(b, a, "first", out);
    return (!b->listed || all_equal(a, b)) && report_tables(a, b, "second", out);
}

bool compare_contents(struct contents *a, struct contents *b, bool all, struct buffer *out)
{
    const bool same = span_equal(buffer_span(&a->upload.file), buffer_span(&b->upload.file));
    const bool may_move = !same && a->model == b->model && a->model->layout_inferred;
    bool explained = compare_headings(a, b, out);
    const bool moved = may_move && compare_tables(a, b, out);
    explained |= moved;
    if (!same && (!a->listed || !b->listed)) {
        explain_unlisted(a, "first", out);
        explain_unlisted(b, "second", out);
        return false;
    }
    const struct pairing pairing = pair_kinds(a, b);
    size_t differing = compare_objects(a, b, &pairing, all, out);
    differing += list_additions(a, b, &pairing, out);
    if (a->model->format == FORMAT_DF && b->model->format == FORMAT_DF)
        explained |= compare_slots(a, b, &pairing, out);
    if (same)
        buffer_print(out, "the files are the same\n");
    else if (differing > 0)
        buffer_print(out, "%zu object%s\n", differing, differing == 1 ? " differs" : "s differ");
    else if (!explained && (contents_gaps(a).count > 0 || contents_gaps(b).count > 0))
        buffer_print(out, "every object is the same, but their addresses or the gaps differ\n");
    else
        buffer_print(out, "every object is the same%s\n",
                     explained ? ""
                               : ", but their order or the upload commands around them differ");
    if (may_move && !moved && differing > 0)
        suggest_tables(a, b, out);
    return same;
}
