"""When a log changes: each stretch of it against all the rest."""

import heapq
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from etmm.comparing.clusters import Clusters, Sample
from etmm.comparing.course_summary import summary_of
from etmm.comparing.intervals import interval
from etmm.comparing.profiles import cosine_distances
from etmm.core.durations import UNITS, spelled
from etmm.core.graph import Array, Graph, time_span
from etmm.core.ladder import round_values
from etmm.core.settings import DISCOVERY_LEVEL, Settings
from etmm.core.snapshots import opening_ticks
from etmm.core.stretches import stretches_of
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
_LEAST_NEIGHBOURHOODS, _LEAST_EGOS, _LEAST_PERIODS = 50, 10, 2  # for a stretch to be judged
_ROUNDING = 1e-9  # a deviation below it is 0
# For a round length: with fewer windows in a stretch, there are more false alarms.
_LEAST_WINDOWS, _MOST_STRETCHES = 10, 300
FOR_STATES = 3  # judged stretches


class Course(NamedTuple):
    table: Table
    summary: str
    n_judged: int


class CountedLog:
    """A log that is counted once, and can then be followed at any length of stretch."""

    def __init__(self, graph: Graph, settings: Settings) -> None:
        self._graph, self._gap = graph, settings.needed_gap
        self._windows = Windows.of(graph, settings)
        self._openings = opening_ticks(graph, settings, np.arange(len(self._windows)))

    @cached_property
    def _found(self) -> Neighbourhoods:
        """The neighbourhoods are found late, so that too many stretches are refused quickly."""
        return Neighbourhoods.of(self._windows)

    def course(self, every: str, signatures: Sequence[str] | None = None) -> Course:
        """`signatures` are the followed ones; by default, the most frequent."""
        stretches = stretches_of(self._graph, every, *self._openings)
        sample = Sample(self._found, stretches.firsts)
        is_judged = _are_judged(sample)
        tests, scores = _against_the_rest(sample, is_judged)
        is_unusual = tests["q_value"] <= DISCOVERY_LEVEL
        states = is_judged.astype(np.int64)  # 0 for none
        if is_unusual.sum() >= 2 and is_judged.sum() >= FOR_STATES:
            from etmm.comparing.states import states_of

            states[is_judged] = states_of(sample.profiles.rows(np.flatnonzero(is_judged)))

        table: Table = {"start": stretches.starts, "end": stretches.ends}
        table |= {"egos": sample.n_egos.tolist(), "neighbourhoods": sample.profiles.sizes.tolist()}
        table |= {name: column.tolist() for name, column in tests.items()}
        table["state"] = [state or None for state in states.tolist()]
        table |= _shares(sample, _most_frequent(sample) if signatures is None else signatures)
        if is_judged.any():
            unusual = sorted(np.flatnonzero(is_unusual).tolist(), key=lambda row: -scores[row])
            summary = summary_of(stretches, sample.profiles, unusual, states)
        else:
            summary = self._advice()
        return Course(table, summary, int(is_judged.sum()))

    def _advice(self) -> str:
        every = self.round_length()
        remedy = "no round length gives that" if every is None else f"try --every {spelled(every)}"
        return (
            f"no stretch can be judged, as that takes {_LEAST_NEIGHBOURHOODS} neighbourhoods, "
            f"{_LEAST_EGOS} egos, {_LEAST_PERIODS} periods and a rest to compare it with; {remedy}"
        )

    def round_length(self, least_judged: int = 1) -> str | None:
        """The shortest at which most stretches are judged, or else that at which the most are."""
        n_judged = {}
        for every in self._round_lengths():
            try:
                stretches = stretches_of(self._graph, every, *self._openings)
            except InputError:  # there are too many
                continue
            if len(stretches.firsts) > _MOST_STRETCHES:
                continue
            sample = Sample(self._found, stretches.firsts)
            n_judged[every] = int(_are_judged(sample).sum())
            are_long = len(self._windows) >= _LEAST_WINDOWS * len(stretches.firsts)
            if are_long and n_judged[every] >= max(
                FOR_STATES, np.count_nonzero(sample.profiles.sizes) / 2
            ):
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


def _are_judged(sample: Sample) -> Array:
    is_large = (sample.profiles.sizes >= _LEAST_NEIGHBOURHOODS) & (sample.n_egos >= _LEAST_EGOS)
    has_a_rest = sample.profiles.sizes < sample.profiles.sizes.sum()
    return np.asarray(is_large & (sample.n_periods >= _LEAST_PERIODS) & has_a_rest)


def _against_the_rest(sample: Sample, is_judged: Array) -> tuple[dict[str, Array], Array]:
    """The columns from `distance` to `q_value`, and how many deviations each is beyond noise."""
    from scipy.stats import false_discovery_control, norm

    # A stretch's rest is the whole less the stretch, so their dot products follow from these.
    whole, squares = sample.profiles.totals, sample.profiles.squares
    along_whole = sample.profiles.counts @ whole
    rest_squares = whole @ whole - 2 * along_whole + squares
    distances = cosine_distances(along_whole - squares, squares, rest_squares)
    rest_lengths = np.sqrt(np.maximum(rest_squares, 1))

    def along_the_rest(clusters: Clusters) -> Array:
        products = clusters.counts @ whole - clusters.along_part
        return np.asarray(products / rest_lengths[clusters.parts])[:, None]

    with_the_rest = 1 + sample.profiles.sizes / np.maximum(
        sample.profiles.sizes.sum() - sample.profiles.sizes, 1
    )
    noise = sample.noise() * with_the_rest
    variances = sample.distance_variances(along_the_rest)[:, 0] * with_the_rest
    deviations = np.sqrt(variances)
    scores = np.full(len(distances), -np.inf)
    np.divide(distances - noise, deviations, out=scores, where=deviations > _ROUNDING)
    q_values = np.ones(len(distances))
    q_values[is_judged] = false_discovery_control(norm.sf(scores[is_judged]))

    low, high = interval(distances, noise, variances)
    tests = {"distance": distances, "noise": noise, "low": low, "high": high, "q_value": q_values}
    return {name: np.where(is_judged, column, np.nan) for name, column in tests.items()}, scores


def _most_frequent(sample: Sample) -> list[str]:
    totals = sample.profiles.by_signature()
    return heapq.nsmallest(_FOLLOWED, totals, key=lambda signature: (-totals[signature], signature))


def _shares(sample: Sample, followed: Sequence[str]) -> Table:
    signatures = in_standard_form(followed)
    sizes = np.where(sample.profiles.sizes > 0, sample.profiles.sizes, np.nan)[:, None]
    shares = sample.profiles.select(signatures).counts.toarray() / sizes
    errors = np.sqrt(sample.share_variances(signatures))
    errors[np.minimum(sample.n_egos, sample.n_periods) < 2] = np.nan
    table = {}
    for column, signature in enumerate(followed):
        table[f"share_{signature}"] = shares[:, column].tolist()
        table[f"error_{signature}"] = errors[:, column].tolist()
    return table
