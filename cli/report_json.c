#include "cli/report.h"

#include "cli/json.h"

static json_t *audit_to_json(const File *file, const Evidence *evidence)
{
    return json_pack("{ss ss sI sI sI sI so}", "level", audit_level_name(file->settings->audit), "outcome",
                     audit_outcome(evidence), "inputs", (json_int_t)evidence->audit.inputs, "settled",
                     (json_int_t)evidence->audit.settled, "laws", (json_int_t)evidence->proof.laws_checked,
                     "rewrites", (json_int_t)evidence->proof.rewrites_checked, "seconds",
                     json_seconds(evidence->audit.run.seconds));
}

static json_t *item_to_json(const File *file, const Item *item)
{
    static const char *const KINDS[] = {
        [DECL_DEF] = "def", [DECL_LOGIC] = "logic", [DECL_PRED] = "pred", [DECL_LEMMA] = "lemma"};
    const Proof *proof = &item->evidence.proof;
    return json_pack("{so ss so ss sI sI so so}", "name", json_text(item->decl->lambda.name), "kind",
                     KINDS[item->decl->kind], "signature", json_text(item->signature ? item->signature : ""),
                     "verdict", verdict_name(item->verdict), "obligations", (json_int_t)proof->obligations,
                     "induction", (json_int_t)MAX(1, proof->induction), "seconds",
                     json_seconds(item->evidence.seconds), "audit", audit_to_json(file, &item->evidence));
}

static json_t *remark_to_json(const File *file, const Remark *remark)
{
    json_t *object = located_to_json(file->program->source->path, remark->located);
    json_object_set_new(object, "item", json_text(remark->decl ? remark->decl->lambda.name : NULL));
    json_object_update_new(object, json_deep_copy(remark->details));
    /* A row that only shows the way needs nothing, so that a script can add up all rows. */
    json_t *row = NULL;
    size_t index = 0;
    json_array_foreach (json_object_get(json_object_get(object, "counterexample"), "trace"), index, row)
        if (!json_object_get(row, "needs"))
            json_set_text(row, "needs", "0");
    return object;
}

json_t *file_to_json(const File *file)
{
    json_t *items = json_array(), *diagnostics = json_array();
    for (size_t i = 0; i < file->item_count; i++)
        json_array_append_new(items, item_to_json(file, &file->items[i]));
    for (guint i = 0; i < file->remarks->len; i++)
        json_array_append_new(diagnostics, remark_to_json(file, file->remarks->pdata[i]));
    json_t *object = json_object();
    json_set_path(object, file->path);
    json_object_update_new(object, json_pack("{ss so so so so}", "verdict", verdict_name(file->verdict),
                                             "seconds", json_seconds(file_totals(file).seconds), "costs",
                                             costs_to_json(&file->program->prices), "items", items,
                                             "diagnostics", diagnostics));
    return object;
}
