"""An axis of time on which long idle spans, such as nights, are folded away."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from etmm.core.graph import Array
from etmm.figures.lettering import width_of
from etmm.figures.time_axis import TimeAxis

_FOLD = 0.1  # inches
_ALL_FOLDS = 0.15  # their largest share of the axis
_LONG_IDLE = 3  # stretches
_TICKS, _TICK_SIZE = 9, 7
_DAYS_WITH_HOURS, _MOST_DAYS = 7, 100  # for ticks at times of day, and for one at each day


class FoldedAxis:
    """An axis in inches, for stretches whose `starts` and `ends` are places on `time`."""

    def __init__(self, time: TimeAxis, starts: Array, ends: Array, width: float) -> None:
        self._time, self._width = time, width
        lengths, idle = ends - starts, starts[1:] - ends[:-1]
        # A fold must save more room than it takes.
        is_folded = idle > max(_LONG_IDLE * np.median(lengths), 2 * _FOLD / width * lengths.sum())
        self._lefts = np.append(starts[0], starts[1:][is_folded])
        self._rights = np.append(ends[:-1][is_folded], ends[-1])
        n_folds = int(is_folded.sum())
        self._fold = min(_FOLD, _ALL_FOLDS * width / max(n_folds, 1))
        spans = self._rights - self._lefts
        self._shown = float(spans.sum())
        self._scale = (width - n_folds * self._fold) / self._shown
        self._left_xs = np.append(0, np.cumsum(spans * self._scale + self._fold)[:-1])

    @property
    def has_folds(self) -> bool:
        return len(self._lefts) > 1

    def x_of(self, places: Array) -> Array:
        pieces = np.maximum(np.searchsorted(self._lefts, places, "right") - 1, 0)
        return np.asarray(self._left_xs[pieces] + (places - self._lefts[pieces]) * self._scale)

    def apply(self, axes: list[Axes], fold_colour: str) -> None:
        """Only the last gets labels."""
        ticks, texts, label = self._ticks()
        for ax in axes:
            folds = [(x - self._fold, self._fold) for x in self._left_xs[1:]]
            ax.broken_barh(folds, (0, 1), color=fold_colour, transform=ax.get_xaxis_transform())
            ax.set_xticks(self.x_of(np.array(ticks)), [""] * len(ticks))
            ax.set_xlim(0, self._width)
        axes[-1].set_xticklabels(texts, size=_TICK_SIZE)
        axes[-1].set_xlabel(label)

    def _ticks(self) -> tuple[list[float], list[str], str]:
        """Their places and texts, and the axis's label. Each day has one, if they are few."""
        days = self._days()
        if len(days) > _DAYS_WITH_HOURS:
            firsts = [first for first, _ in days]
            named = self._apart(firsts, self._time.day_texts(firsts[-2:])[1:], spacing=0.04)
            text_of = dict(zip(named, self._time.day_texts(named), strict=True))
            return firsts, [text_of.get(first, "") for first in firsts], self._time.label or "day"
        places, one_a_day = self._round_places(), []
        for first, last in days:
            within = [place for place in places if first <= place < last]
            one_a_day.append(within[0] if within else first)
        ticks = self._apart(one_a_day + places, self._time.texts(sorted(one_a_day + places)[:50]))
        return ticks, self._time.texts(ticks), self._time.label

    def _days(self) -> list[tuple[float, float]]:
        """The first and the last place that is shown of each day. None if there are too many."""
        if not self._time.has_days or self._shown > _MOST_DAYS:
            return []
        shown: dict[float, tuple[float, float]] = {}
        for left, right in zip(self._lefts.tolist(), self._rights.tolist(), strict=True):
            for midnight, following in pairwise([*self._time.midnights(left, right), right]):
                if midnight < following:
                    first, _ = shown.get(midnight, (max(midnight, left), following))
                    shown[midnight] = first, following
        return list(shown.values()) if len(shown) <= _MOST_DAYS else []

    def _round_places(self) -> list[float]:
        """Round times, about as far apart in every piece."""
        places: list[float] = []
        for left, right in zip(self._lefts.tolist(), self._rights.tolist(), strict=True):
            for reach in (self._shown, right - left):  # a short piece needs finer times
                candidates = self._time.round_places(left, left + reach, _TICKS)
                within = [place for place in candidates if left <= place <= right]
                if within:
                    break
            places += within if reach == self._shown else within[:1]
        return places

    def _apart(self, places: list[float], texts: list[str], spacing: float = 0.08) -> list[float]:
        """In order, those of which labels such as `texts` do not touch. The earlier listed win."""
        room = max(width_of(text, _TICK_SIZE) for text in texts) + spacing
        x_of_tick: dict[float, float] = {}
        for place, x in zip(places, self.x_of(np.array(places)).tolist(), strict=True):
            if all(abs(x - other) >= room for other in x_of_tick.values()):
                x_of_tick[place] = x
        return sorted(x_of_tick)
