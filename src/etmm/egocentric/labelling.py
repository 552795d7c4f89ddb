"""Giving every node a label."""

from collections.abc import Callable, Mapping, Sequence

from etmm.support.errors import log, plural

UNKNOWN_LABEL = "unknown"


def label_nodes(
    nodes: Sequence[str], labels: Mapping[str, str], report: Callable[[str], None] = log.warning
) -> list[str]:
    unlabelled = [node for node in nodes if node not in labels]
    if unlabelled:
        first = ", ".join(unlabelled[:10] + ["…"] * (len(unlabelled) > 10))
        many = plural(len(unlabelled), "node")
        report(f"{many} without a label, labelled {UNKNOWN_LABEL!r}: {first}")
    return [labels.get(node, UNKNOWN_LABEL) for node in nodes]
