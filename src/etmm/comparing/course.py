"""When a log changes: each stretch of it against all the rest."""

import heapq
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from etmm.comparing.clusters import Clusters, Parts, Sample
from etmm.comparing.course_summary import summary_of
from etmm.comparing.intervals import interval
from etmm.comparing.profiles import Profiles
from etmm.comparing.unusual import (
    LEAST_EGOS,
    LEAST_NEIGHBOURHOODS,
    LEAST_PERIODS,
    are_judged,
    distances_from_the_rest,
    dots_with_the_rest,
    q_values_of,
    scores_of,
)
from etmm.core.durations import UNITS, spelled
from etmm.core.graph import Array, Graph, numbered_by_name, time_span
from etmm.core.ladder import round_values
from etmm.core.settings import DISCOVERY_LEVEL, Settings
from etmm.core.snapshots import opening_ticks
from etmm.core.stretches import stretches_of
from etmm.core.time_words import in_words, unit_of
from etmm.core.timing import length_in_ticks
from etmm.egocentric.counting import Windows
from etmm.egocentric.neighbourhoods import Neighbourhoods
from etmm.egocentric.signatures import in_standard_form
from etmm.support.errors import InputError
from etmm.support.tables import Table

COLUMNS = (
    *("start", "end", "egos", "neighbourhoods"),
    *("distance", "noise", "low", "high", "q_value", "state"),
)
_FOLLOWED = 5  # signatures
# For a round length: in a stretch of fewer windows, a change is seldom found.
_LEAST_WINDOWS, _MOST_STRETCHES = 10, 300
FOR_STATES = 3  # judged stretches


class Course(NamedTuple):
    table: Table
    summary: str
    n_judged: int


class CountedLog:
    """A log that is counted once, and can then be followed at any length of stretch."""

    def __init__(self, graph: Graph, settings: Settings) -> None:
        graph = numbered_by_name(graph)  # so that no sum depends on the order of the file's rows
        self._graph, self._gap, self._seed = graph, settings.needed_gap, settings.seed
        self._windows = Windows.of(graph, settings)
        self._openings = opening_ticks(graph, settings, self._windows.occupied_starts)

    @cached_property
    def _found(self) -> Neighbourhoods:
        """The neighbourhoods are found late, so that too many stretches are refused quickly."""
        return Neighbourhoods.of(self._windows)

    def course(self, every: str, signatures: Sequence[str] | None, threads: int) -> Course:
        """`signatures` are the followed ones; by default, the most frequent."""
        stretches = stretches_of(self._graph, every, *self._openings)
        sample = Sample(self._found, stretches.firsts)
        is_judged = are_judged(sample)
        scores, q_values = np.full((2, len(is_judged)), np.nan)
        if is_judged.any():
            scores[is_judged] = scores_of(sample)
            q_values[is_judged] = q_values_of(
                scores[is_judged], self._windows, stretches.firsts, self._seed, threads
            )
        is_unusual = q_values <= DISCOVERY_LEVEL
        states = is_judged.astype(np.int64)  # 0 for none
        if is_unusual.sum() >= 2 and is_judged.sum() >= FOR_STATES:
            from etmm.comparing.states import states_of

            judged = sample.profiles.rows(np.flatnonzero(is_judged))
            states[is_judged] = states_of(judged, is_unusual[is_judged])

        table: Table = {"start": stretches.starts, "end": stretches.ends}
        table |= {"egos": sample.n_egos.tolist(), "neighbourhoods": sample.profiles.sizes.tolist()}
        table |= _against_the_rest(sample, is_judged)
        table["q_value"] = q_values.tolist()
        table["state"] = [state or None for state in states.tolist()]
        table |= _shares(sample, _most_frequent(sample) if signatures is None else signatures)
        table["mean_neighbours"] = _mean_neighbours(sample.profiles).tolist()
        if is_judged.any():
            unusual = sorted(np.flatnonzero(is_unusual).tolist(), key=lambda row: -scores[row])
            starts = in_words(stretches.starts, unit_of(self._graph, every, self._gap))
            summary = summary_of(starts, sample.profiles, unusual, states)
        else:
            summary = self._advice()
        return Course(table, summary, int(is_judged.sum()))

    def _advice(self) -> str:
        every = self.round_length()
        remedy = "no round length gives that" if every is None else f"try --every {spelled(every)}"
        return (
            f"no stretch can be judged, as that takes {LEAST_NEIGHBOURHOODS} neighbourhoods, "
            f"{LEAST_EGOS} egos, {LEAST_PERIODS} periods and a rest to compare it with; {remedy}"
        )

    def round_length(self, least_judged: int = 1) -> str | None:
        """The shortest at which half the stretches are judged, or else that at which the most are.

        It gives at most 300 stretches, with 10 windows on average.
        """
        n_judged = {}
        for every in self._round_lengths():
            try:
                stretches = stretches_of(self._graph, every, *self._openings)
            except InputError:  # there are too many
                continue
            if len(stretches.firsts) > _MOST_STRETCHES:
                continue
            parts = Parts(self._found, stretches.firsts)
            n_judged[every] = int(are_judged(parts).sum())
            are_long = len(self._windows.occupied) >= _LEAST_WINDOWS * len(stretches.firsts)
            if are_long and n_judged[every] >= max(FOR_STATES, len(stretches.firsts) / 2):
                return every
        if max(n_judged.values(), default=0) < least_judged:
            return None
        return max(n_judged, key=n_judged.__getitem__)

    def _round_lengths(self) -> Iterator[str]:
        """Lengths from two gaps up to the log's span, as durations if the gap or unit allows."""
        clock = self._graph.clock
        in_seconds = bool(clock.unit) or self._gap.endswith("s")
        unit = Fraction(UNITS[clock.unit or "s"])
        gap = unit * length_in_ticks(self._graph, self._gap, "gap") / 10**clock.decimals
        first, last = time_span(self._graph)
        for length in round_values(in_seconds):
            if length > unit * Fraction(last - first):
                return
            if length >= 2 * gap:
                yield f"{length.normalize():f}{'s' if in_seconds else ''}"


def _against_the_rest(sample: Sample, is_judged: Array) -> Table:
    """The columns from `distance` to `high`."""
    whole, sizes = sample.profiles.totals, sample.profiles.sizes
    _, rest_squares = dots_with_the_rest(sample.profiles)
    rest_lengths = np.sqrt(np.maximum(rest_squares, 1))

    def along_the_rest(clusters: Clusters) -> Array:
        products = clusters.counts @ whole - clusters.along_part
        return np.asarray(products / rest_lengths[clusters.parts])[:, None]

    distances = distances_from_the_rest(sample.profiles)
    with_the_rest = 1 + sizes / np.maximum(sizes.sum() - sizes, 1)
    noise = sample.noise() * with_the_rest
    variances = sample.distance_variances(along_the_rest)[:, 0] * with_the_rest
    low, high = interval(distances, noise, variances)
    columns = {"distance": distances, "noise": noise, "low": low, "high": high}
    return {name: np.where(is_judged, values, np.nan).tolist() for name, values in columns.items()}


def _mean_neighbours(stretches: Profiles) -> Array:
    neighbours = np.array([signature.count("-") + 1 for signature in stretches.signatures], int)
    return np.asarray(stretches.counts @ neighbours / stretches.sizes)


def _most_frequent(sample: Sample) -> list[str]:
    totals = sample.profiles.by_signature()
    return heapq.nsmallest(_FOLLOWED, totals, key=lambda signature: (-totals[signature], signature))


def _shares(sample: Sample, followed: Sequence[str]) -> Table:
    signatures = in_standard_form(followed)
    shares = sample.profiles.select(signatures).counts.toarray() / sample.profiles.sizes[:, None]
    errors = np.sqrt(sample.share_variances(signatures))
    errors[np.minimum(sample.n_egos, sample.n_periods) < 2] = np.nan
    table = {}
    for column, signature in enumerate(followed):
        table[f"share_{signature}"] = shares[:, column].tolist()
        table[f"error_{signature}"] = errors[:, column].tolist()
    return table
