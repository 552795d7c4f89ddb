"""Every neighbourhood of a log, with its ego and its window, for estimates that need both."""

from dataclasses import dataclass, replace

import numpy as np

from etmm.core.graph import Array
from etmm.egocentric.counting import Census, Windows, census_of
from etmm.support.tables import Table


@dataclass(frozen=True)
class Neighbourhoods:
    """The three arrays have an item for each neighbourhood."""

    names: Table  # of the signatures, as a catalogue gives them
    n_signatures: int
    signature_numbers: Array
    egos: Array
    windows: Array  # numbered in order, from 0, among those in which the log has a neighbourhood
    n_windows: int

    @classmethod
    def of(cls, windows: Windows) -> "Neighbourhoods":
        census = census_of(windows)
        return replace(cls.without_names(census), names=census.catalogue.names())

    @classmethod
    def without_names(cls, census: Census) -> "Neighbourhoods":
        """Spelling the signatures takes longer than counting them, and a decoy does without."""
        windows = census.catalogue.windows
        return cls(
            names={},
            n_signatures=len(census.catalogue.counts),
            signature_numbers=census.window_runs.astype(np.int64),
            egos=np.repeat(np.arange(windows.stars.n_nodes), np.diff(census.ego_windows)),
            windows=windows.occupied.searchsorted(census.window_starts),
            n_windows=len(windows.occupied),
        )

    def of_egos(self, is_chosen: Array) -> "Neighbourhoods":
        """Keep some egos. `is_chosen` has an item for each node."""
        return self._only(is_chosen[self.egos])

    def of_windows(self, is_chosen: Array) -> "Neighbourhoods":
        """Keep some windows, and number them afresh. `is_chosen` has an item for each."""
        kept, new_numbers = self._only(is_chosen[self.windows]), np.cumsum(is_chosen) - 1
        return replace(kept, windows=new_numbers[kept.windows], n_windows=int(is_chosen.sum()))

    def _only(self, is_kept: Array) -> "Neighbourhoods":
        return replace(
            self,
            signature_numbers=self.signature_numbers[is_kept],
            egos=self.egos[is_kept],
            windows=self.windows[is_kept],
        )


_NONE = np.zeros(0, int)
NO_NEIGHBOURHOODS = Neighbourhoods({"signature": []}, 0, _NONE, _NONE, _NONE, 0)
