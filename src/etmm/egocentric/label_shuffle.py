"""A null model for labels: the contacts stay, and the labels are dealt out again."""

import numpy as np

from etmm.core.graph import Array, places_by_name
from etmm.core.settings import Settings
from etmm.egocentric.counting import Catalogue, Windows, census_by_node, labelled, members_of
from etmm.egocentric.null_model import NullModel
from etmm.egocentric.shuffle_kernels import deal_in_groups
from etmm.support.errors import InputError, log, plural, some_of


class LabelShuffle(NullModel):
    """Only the nodes that have a label take part. A history moves whole."""

    def __init__(self, windows: Windows, settings: Settings) -> None:
        super().__init__(windows, settings)
        assert windows.labelling is not None
        self._members = members_of(census_by_node(windows))
        # Nodes go by their names, so that the order of the file's rows changes no deal.
        by_name = np.argsort(places_by_name(windows.nodes))
        players = by_name[windows.labelling.has_label[by_name]]
        groups = _groups_of([windows.nodes[node] for node in players], windows)
        self._players = players[np.argsort(groups, kind="stable")]
        self._group_start = np.append(0, np.cumsum(np.bincount(groups)))

    def why_nothing_changes(self) -> str:
        where = "" if self.windows.groups is None else " within each group"
        return f"the labels{where} are all alike, or lie on nodes with the same contacts"

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        dealt = np.zeros(len(self._players), np.uint32)
        deal_in_groups(dealt, self._group_start, seed, replicate)
        givers = np.arange(len(self.windows.nodes))
        givers[self._players] = self._players[dealt]
        return labelled(self.windows, self._members, givers)[0]


def _groups_of(players: list[str], windows: Windows) -> Array:
    """A number from 0 for each."""
    if windows.groups is None:
        return np.zeros(len(players), np.int64)
    left_over = [node for node in players if node not in windows.groups]
    if len(left_over) == len(players):
        raise InputError("within gives a group to none of the labelled nodes")
    if left_over:
        how_many = plural(len(left_over), "labelled node")
        log.warning(f"within gives no group to {how_many}, which form one: {some_of(left_over)}")
    names = [windows.groups.get(node, "") for node in players]
    return np.unique(np.array(names, object), return_inverse=True)[1]
