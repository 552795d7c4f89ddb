"""Giving every node a label."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from etmm.support.errors import log, plural, some_of

UNKNOWN_LABEL = "unknown"


def label_nodes(nodes: Sequence[str], labels: Mapping[str, str]) -> list[str]:
    """Each node's label. Those that have none get a note, and are labelled `unknown`."""
    unlabelled = [node for node in nodes if node not in labels]
    if unlabelled:
        how_many = plural(len(unlabelled), "node")
        log.warning(
            f"{how_many} without a label, labelled {UNKNOWN_LABEL!r}: {some_of(unlabelled)}"
        )
    label_by_node = [in_one_spelling(labels.get(node, UNKNOWN_LABEL)) for node in nodes]
    mention_twins(label_by_node)
    return label_by_node


def in_one_spelling(label: str) -> str:
    """Unicode has two ways to write a letter such as ë."""
    return unicodedata.normalize("NFC", label)


def mention_twins(labels: Iterable[str]) -> None:
    by_bare_form: dict[str, str] = {}
    for label in sorted(set(labels)):
        twin = by_bare_form.setdefault(label.casefold().rstrip("."), label)
        if twin != label:
            log.warning(
                f"the labels {twin!r} and {label!r} differ only in letter case or a full stop, "
                "and count apart"
            )
