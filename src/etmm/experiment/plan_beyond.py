"""Planning what a suite shows beyond the paper: block nulls, labelled motifs and roles."""

from etmm.experiment import needs
from etmm.experiment.plan_suite import MINING, Spec, SuitePlan, comparison
from etmm.figures.kinds import KINDS


def plan_further_figures(planned: SuitePlan) -> list[Spec]:
    return ([_plan_blocks(planned)] if planned.suite.blocks else []) + _plan_roles(planned)


def _plan_blocks(planned: SuitePlan) -> Spec:
    blocks = planned.suite.blocks
    spec = {"blocks": [comparison("etm", each, planned.swept[each]) for each in blocks]}
    outputs = {"table": "blocks.tsv"}
    tables = planned.result("count_survivors", outputs, spec, needs=planned.table_needs())
    subtitle = planned.subtitle(blocks[-1], *MINING)
    return planned.draw("blocks", planned.figure("blocks", subtitle, tables=tables))


def _plan_roles(planned: SuitePlan) -> list[Spec]:
    roles = {name: _profile(planned, name) for name, work in planned.work.items() if work.labels}
    if not roles:
        return []
    subtitle = planned.subtitle(planned.suite.gallery, *MINING)
    tables = {name: outputs["motifs"] for name, outputs in roles.items()}
    gallery = planned.figure("labelled_gallery", subtitle, tables=tables, names=list(roles))
    figures = [planned.draw("labelled_gallery", gallery)]
    for name, outputs in roles.items():
        tables = {table: outputs[table] for table in ("profiles", "distances")}
        title = f"{KINDS['roles'].title}: {name}"
        spec = planned.figure("roles", subtitle, tables=tables, names=[name], title=title)
        figures.append(planned.draw(f"roles/{name}", spec))
    return figures


def _profile(planned: SuitePlan, name: str) -> dict[str, str]:
    work, gallery = planned.work[name], planned.suite.gallery
    spec = {
        "graph": work.graph,
        "labels": work.labels,
        "settings": gallery.pick(*MINING),
        "plain": planned.swept[gallery][name],
        "labelled": work.mine_labelled(gallery),
    }
    tables = ("egos", "profiles", "distances", "motifs")
    outputs = {table: f"roles/{name}/{table}.tsv" for table in tables}
    ask = needs.to_count(3 * work.rows, gallery.order, gallery.egos)  # the table by ego is text
    return planned.result(f"profile_roles/{name}", outputs, spec, needs=ask)
