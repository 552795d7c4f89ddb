"""Which further tables a suite has, as paths in its folder. This is known before any work."""

from collections.abc import Collection

from etmm.suites.suite import Suite


def tables_by_topic(suite: Suite) -> dict[str, list[str]]:
    """The topics that a suite asks for, each with its tables."""
    tables: dict[str, list[str]] = {"sensitivity": [], "sweep": [], "nulls": [], "days": []}
    for point in suite.points:
        tables["sensitivity"] += [f"sensitivity/{point}.tsv", f"undefined/sensitivity_{point}.tsv"]
    if suite.sweep:
        tables["sweep"] += ["sweep/distances.tsv", "sweep/motifs.tsv"]
    if suite.blocks:
        tables["nulls"].append("blocks.tsv")
    if suite.by_null_model:
        tables["nulls"] += ["null_models.tsv", "null_models_gallery.tsv"]
    if suite.kinds:
        tables["days"].append("recognition.tsv")
    return {topic: listed for topic, listed in tables.items() if listed}


def tables_of_answers(
    own: Collection[str], labelled: Collection[str], n_datasets: int
) -> list[str]:
    """What `questions.write_answers` gives for the user's `own` files among a suite's datasets."""
    contrast, tables = ["contrast.tsv", "contrast_sides.tsv"], []
    for dataset in own:
        tables += [f"course/{dataset}/course.tsv", f"course/{dataset}/summary.tsv"]
        if dataset in labelled:
            tables += [f"roles/{dataset}/{table}" for table in contrast]
    if len(own) < n_datasets:
        return tables
    if len(own) == 1:
        return [*tables, "reading.tsv", "scan.tsv", "occurrences.tsv", "activity.tsv"]
    return [*tables, "distance_errors.tsv", "differences.tsv", *(contrast if len(own) == 2 else [])]
