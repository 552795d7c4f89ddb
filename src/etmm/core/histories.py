"""Labels, which are fixed or change with time."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.support.errors import InputError

UNKNOWN_LABEL = "unknown"
CHANGE = ">"  # joins the labels of a node at the first snapshot of a window and at its last
FROM_THE_BEGINNING = np.iinfo(np.int64).min

ROLES_NEED_FIXED = "role profiles need egos that keep their role; `etmm mine` takes such labels"


class Histories(NamedTuple):
    """Each label holds from its time, that moment included, until the node's next."""

    nodes: list[str]
    labels: list[str]
    # By change, in the order of nodes and then of times:
    node_numbers: Array
    label_numbers: Array
    times: Array  # whole numbers
    step: Fraction  # what one of these is, in the unit of the log's times


Labels = Mapping[str, str] | Histories


def fixed_labels(labels: Labels | None, use: str) -> Mapping[str, str] | None:
    """`use` says what cannot do with labels that change."""
    if isinstance(labels, Histories):
        raise InputError(f"the labels change with time, and {use}")
    return labels
