"""Giving every node a label."""

from collections.abc import Mapping, Sequence

from etmm.support.errors import log, plural

UNKNOWN_LABEL = "unknown"
_MOST_NAMED = 10


def label_nodes(nodes: Sequence[str], labels: Mapping[str, str]) -> list[str]:
    """Each node's label. Those that have none get a note, and are labelled `unknown`."""
    unlabelled = [node for node in nodes if node not in labels]
    if unlabelled:
        named = ", ".join(unlabelled[:_MOST_NAMED])
        if len(unlabelled) > _MOST_NAMED:
            named += ", …"
        how_many = plural(len(unlabelled), "node")
        log.warning(f"{how_many} without a label, labelled {UNKNOWN_LABEL!r}: {named}")
    label_by_node = [labels.get(node, UNKNOWN_LABEL) for node in nodes]
    by_lower_case: dict[str, str] = {}
    for label in sorted(set(label_by_node)):
        twin = by_lower_case.setdefault(label.casefold(), label)
        if twin != label:
            log.warning(
                f"the labels {twin!r} and {label!r} differ only in letter case, and count apart"
            )
    return label_by_node
