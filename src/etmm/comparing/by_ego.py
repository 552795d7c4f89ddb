"""Counts that are kept apart by ego."""

import numpy as np

from etmm.comparing.profiles import Profiles, tally
from etmm.egocentric.counting import Windows, places_as_text
from etmm.egocentric.neighbourhoods import Neighbourhoods
from etmm.support.tables import Table, ranking


def profiles_by_ego(windows: Windows) -> Profiles:
    """A row for each node. The most frequent signature comes first."""
    found = Neighbourhoods.of(windows)
    shape = len(windows.nodes), len(found.names["signature"])
    return Profiles(tally(found.egos, found.signature_numbers, shape), found.names).ranked()


def by_ego_table(nodes: list[str], profiles: Profiles) -> Table:
    """A row for each count that is not 0: by ego, then by falling count, then by signature."""
    entries, names = profiles.counts.tocoo(), profiles.names
    signature_place = np.argsort(ranking(names, [0] * len(profiles.signatures)))[entries.col]
    ego_place = places_as_text(nodes)[entries.row]
    rows = np.lexsort((signature_place, -entries.data, ego_place))
    table = {"ego": np.array(nodes, object)[entries.row[rows]].tolist()}
    for column, values in names.items():
        table[column] = np.array(values, object)[entries.col[rows]].tolist()
    table["count"] = entries.data[rows].tolist()
    return table
