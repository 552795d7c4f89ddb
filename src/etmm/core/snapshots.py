"""Cutting a temporal graph into snapshots."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from etmm.core import snapshot_kernels
from etmm.core.alphabet import Alphabet
from etmm.core.graph import Array, Clock, Graph
from etmm.core.local_days import LocalDays
from etmm.core.settings import Settings
from etmm.core.timing import length_in_ticks, origin_in_ticks, slack
from etmm.support import limits
from etmm.support.errors import InputError

_MOST_EXTRA_DECIMALS = 9
_UNIT_QUESTION = "Are the times in the unit that gap assumes? --time-unit sets it."


class Snapshots(NamedTuple):
    """Snapshots stored by ego. A star is one ego with its neighbours in one snapshot.

    Ego e owns stars `ego_start[e]:ego_start[e + 1]`, in time order. Star s lies in
    `star_snapshot[s]` and holds `neighbours[star_start[s]:star_start[s + 1]]`.

    A long silence may be stored only in part, so a snapshot has a *place* among those that are
    stored, which the arrays go by, and a *number* in the whole log, which says when it opens.
    """

    length: int  # the places
    numbers: Array  # by place
    ego_start: Array
    star_snapshot: Array
    star_start: Array
    neighbours: Array
    digits: Array  # beside `neighbours`, in the alphabet that the snapshots were cut for

    @property
    def n_nodes(self) -> int:
        return len(self.ego_start) - 1

    @property
    def n_snapshots(self) -> int:
        """All of the log's, with those that are not stored."""
        return int(self.numbers[-1]) + 1

    @property
    def mean_degree(self) -> float:
        """The mean over all nodes and snapshots."""
        return len(self.neighbours) / (self.n_snapshots * self.n_nodes)

    def active(self) -> Array:
        """The places of the snapshots that hold a contact."""
        is_active = np.zeros(self.length, bool)
        is_active[self.star_snapshot] = True
        return np.flatnonzero(is_active)

    def contacts(self) -> tuple[Array, Array, Array]:
        """Snapshot, ego and neighbour, by ego and then in time order. Each edge is there twice."""
        contacts_by_ego = np.diff(self.star_start[self.ego_start])
        egos = np.repeat(np.arange(self.n_nodes), contacts_by_ego)
        snapshots = np.repeat(self.star_snapshot, np.diff(self.star_start))
        return snapshots, egos, self.neighbours

    def edges(self, alphabet: Alphabet = Alphabet(), layer: int = 0) -> tuple[Array, Array, Array]:
        """Snapshot and nodes of a layer's edges, in time order: the source first, or the lower."""
        snapshots, egos, neighbours = self.contacts()
        has_sent = self.digits & (alphabet.sent << alphabet.layer_bits * layer) > 0
        once = np.flatnonzero(has_sent if alphabet.is_directed else has_sent & (egos < neighbours))
        rows = once[np.argsort(snapshots[once], kind="stable")]
        return snapshots[rows].astype(np.int64), egos[rows], neighbours[rows]


class Contacts(NamedTuple):
    """The arrays have an item for each contact, in time order."""

    sources: Array
    targets: Array
    snapshots: Array
    layers: Array | None


class _Grid(NamedTuple):
    """Where snapshots open, in ticks."""

    gap: Fraction
    lead: Fraction  # how long before the first event the first one opens
    slack: Fraction  # how far short of an edge a rounded time may fall
    days: LocalDays | None  # if snapshots follow the calendar

    def corrections(self, anchors: Array, gaps: Array) -> Array:
        """What changes of the clocks add to the openings that are so many gaps after anchors."""
        if self.days is None:
            return np.zeros_like(gaps)
        gained = self.days.gained(anchors)
        on_the_wall = anchors + gained + gaps * int(self.gap) - int(self.lead)
        return np.asarray(gained + self.days.lost(on_the_wall))


def cut_snapshots(
    graph: Graph,
    settings: Settings,
    alphabet: Alphabet = Alphabet(),
    longest_silence: int | None = None,
) -> Snapshots:
    """Of a run of empty snapshots, only the last `longest_silence` are stored; by default, all."""
    if alphabet.is_directed:
        graph = replace(graph, events=graph.events.in_both_directions())
    first, last = snapshot_spans(graph, settings)
    left_out = _left_out_before(first, last, longest_silence)
    first, last = first - left_out, last - left_out
    length = int(last.max()) + 1
    if length > limits.SNAPSHOTS:
        raise InputError(
            f"gap {settings.gap} gives {length} snapshots; the limit is {limits.SNAPSHOTS}. "
            + _UNIT_QUESTION
        )
    numbers = _numbers_by_place(first, left_out, length, longest_silence or 0)
    events: Array | slice = slice(None)
    if graph.events.end_ticks is not None:
        events, first = _expand(first, last, settings)
    # An alphabet without layers merges the graph's.
    layers = graph.events.layer_numbers if alphabet.layers else None
    contacts = Contacts(
        graph.sources[events],
        graph.targets[events],
        first,
        None if layers is None else layers[events],
    )
    return snapshots_of(contacts, graph.n_nodes, numbers, alphabet)


def _left_out_before(first: Array, last: Array, longest_silence: int | None) -> Array:
    """For each contact, how many empty snapshots before it are not stored."""
    left_out = np.zeros_like(first)
    if longest_silence is not None:
        silence_before = first[1:] - np.maximum.accumulate(last)[:-1] - 1
        np.cumsum(np.maximum(silence_before - longest_silence, 0), out=left_out[1:])
    return left_out


def _numbers_by_place(first_places: Array, left_out: Array, length: int, kept: int) -> Array:
    """The numbers jump at each silence that is cut short, of which the last `kept` are stored."""
    jumps = np.diff(left_out, prepend=0)
    after_a_jump = np.flatnonzero(jumps)
    jump_by_place = np.zeros(length, np.int64)
    jump_by_place[first_places[after_a_jump] - kept] = jumps[after_a_jump]
    return np.asarray(np.arange(length) + np.cumsum(jump_by_place))


def snapshots_of(contacts: Contacts, n_nodes: int, numbers: Array, alphabet: Alphabet) -> Snapshots:
    """Store the contacts by ego. They go by places, and `numbers` has an item for each place."""
    sources, targets, snapshots, layers = contacts
    shifts = np.zeros(0) if layers is None else layers * alphabet.layer_bits
    # Sized for the worst case: pages that are never written cost no memory.
    size = 2 * len(sources)
    entries, digits = np.empty((size, 2), np.uint32), np.empty(size, np.uint16)
    ego_end = np.zeros(n_nodes + 1, np.int64)
    snapshot_kernels.sort_by_ego(
        sources,
        targets,
        snapshots.astype(np.uint32),
        alphabet.sent,
        alphabet.received,
        shifts.astype(np.uint8),
        ego_end,
        entries,
        digits,
    )

    ego_start = np.zeros(n_nodes + 1, np.int64)
    star_snapshot = np.empty(size, np.uint32)
    star_start = np.empty(size + 1, np.int64)
    neighbours = np.empty(size, np.uint32)
    n_stars, n_neighbours = snapshot_kernels.group_into_stars(
        entries,
        digits,
        ego_end,
        np.zeros(n_nodes, np.int64),
        (ego_start, star_snapshot, star_start, neighbours),
    )
    return Snapshots(
        len(numbers),
        numbers,
        ego_start,
        star_snapshot[:n_stars],
        star_start[: n_stars + 1],
        neighbours[:n_neighbours],
        digits[:n_neighbours],
    )


def openings(
    graph: Graph, settings: Settings, snapshots: Array, closes: bool = False
) -> list[Fraction]:
    """When each of these snapshots opens, or `closes`, in the unit of the times."""
    grid = _grid(graph, settings)
    anchor_events, anchor_snapshots = _anchors(graph, settings)
    anchors = anchor_snapshots.searchsorted(snapshots, "right") - 1
    anchor_ticks = graph.ticks[anchor_events[anchors]]
    gaps_since_anchor = snapshots - anchor_snapshots[anchors] + (1 if closes else 0)
    anchor_ticks = anchor_ticks + grid.corrections(anchor_ticks, gaps_since_anchor)
    return [
        (tick - grid.lead + gaps * grid.gap) / 10**graph.clock.decimals
        for tick, gaps in zip(anchor_ticks.tolist(), gaps_since_anchor.tolist(), strict=True)
    ]


def opening_ticks(graph: Graph, settings: Settings, snapshots: Array) -> tuple[Array, Clock]:
    """The openings as ticks, with more decimals if the gap needs them, and their clock.

    Rounding up keeps a time in its snapshot.
    """
    grid = _grid(graph, settings)
    anchor_events, anchor_snapshots = _anchors(graph, settings)
    anchors = anchor_snapshots.searchsorted(snapshots, "right") - 1
    gaps_since_anchor = snapshots - anchor_snapshots[anchors]
    largest = int(np.abs(graph.ticks[[0, -1]]).max()) + grid.gap * (
        int(gaps_since_anchor.max()) + 1
    )
    if largest >= 2**63:
        raise InputError("the times at which the snapshots open would have too many digits")
    extra = 0
    while extra < _MOST_EXTRA_DECIMALS and largest * 10 ** (extra + 1) < 10**18:
        if (grid.gap * 10**extra).denominator == (grid.lead * 10**extra).denominator == 1:
            break
        extra += 1
    gap, lead = grid.gap * 10**extra, grid.lead * 10**extra
    if gap.denominator == lead.denominator == 1:
        since_anchor = gaps_since_anchor * int(gap) - int(lead)
    else:
        since_anchor = np.array(
            [math.ceil(gaps * gap - lead) for gaps in gaps_since_anchor.tolist()]
        )
    decimals, noise = graph.clock.decimals + extra, graph.clock.noise * 10**extra
    anchor_ticks = graph.ticks[anchor_events[anchors]]
    anchor_ticks = anchor_ticks + grid.corrections(anchor_ticks, gaps_since_anchor)
    ticks = anchor_ticks * 10**extra + since_anchor
    return ticks, graph.clock._replace(decimals=decimals, noise=noise)


def first_snapshots_from(
    graph: Graph, settings: Settings, times: Array, step: Fraction, snapshots: Array
) -> Array:
    """For each time, how many of these rising snapshots open before it.

    The times count steps, of which one is `step` in the graph's unit.
    """
    ticks, clock = opening_ticks(graph, settings, snapshots)
    ticks = ticks + math.ceil(
        _grid(graph, settings).slack * 10 ** (clock.decimals - graph.clock.decimals)
    )
    steps_in_a_tick = 1 / (step * 10**clock.decimals)
    in_steps = ticks.astype(object) * steps_in_a_tick.numerator // steps_in_a_tick.denominator
    return np.searchsorted(np.clip(in_steps, -(2**62), 2**62).astype(np.int64), times)


def _anchors(graph: Graph, settings: Settings) -> tuple[Array, Array]:
    """The events from which snapshots follow without a pause, and the snapshot of each."""
    if settings.slicing == "grid":
        return np.zeros(1, np.int64), np.zeros(1, np.int64)
    first, last = snapshot_spans(graph, settings)
    reached_before = np.append(-1, np.maximum.accumulate(last)[:-1])
    events = np.flatnonzero(first > reached_before)
    return events, first[events]


def _grid(graph: Graph, settings: Settings) -> _Grid:
    gap = length_in_ticks(graph, settings.needed_gap, "gap")
    allowed, days = slack(graph, gap), LocalDays.at_gap(graph, gap)
    if settings.origin is None:
        return _Grid(gap, Fraction(0), allowed, days)
    origin = origin_in_ticks(graph, settings.origin)
    if days:
        origin += int(days.gained(np.array([math.floor(origin)]))[0])
    since_origin = int(graph.ticks[0]) - origin
    return _Grid(gap, (since_origin + allowed) % gap - allowed, allowed, days)


def snapshot_spans(graph: Graph, settings: Settings) -> tuple[Array, Array]:
    """The first and the last snapshot of each contact."""
    grid = _grid(graph, settings)
    starts = graph.ticks - graph.ticks[0]
    ends = starts if graph.events.end_ticks is None else graph.events.end_ticks - graph.ticks[0]
    if grid.days:  # no time runs backward, though the clock does in autumn
        starts = np.maximum.accumulate(starts + grid.days.gained(graph.ticks))
        ends = np.maximum(ends + grid.days.gained(ends + graph.ticks[0]), starts)
    span = int(ends.max()) + grid.lead
    if grid.gap > span + grid.slack:
        return np.zeros_like(starts), np.zeros_like(starts)

    scale = _whole_number_scale(graph, settings, grid, span)
    gap = math.ceil(grid.gap * scale)
    if grid.slack:
        starts = np.rint(starts * float(scale)).astype(np.int64)
        ends = np.rint(ends * float(scale)).astype(np.int64)
    elif scale != 1:
        starts, ends = starts * int(scale), ends * int(scale)
    ease = min(math.ceil(grid.slack * scale), gap // 4)
    if graph.clock.open_ends:
        ends = np.maximum(ends - 2 * ease - 1, starts)

    if settings.slicing == "events":
        first, last = np.empty_like(starts), np.empty_like(starts)
        snapshot_kernels.open_at_events(starts, ends, gap, ease, first, last)
        return first, last
    shift = int(grid.lead * scale) + ease
    return (starts + shift) // gap, (ends + shift) // gap


def _whole_number_scale(graph: Graph, settings: Settings, grid: _Grid, span: Fraction) -> Fraction:
    """What to multiply the ticks by, so that the gap is whole and all still fits in 64 bits."""
    if grid.slack:
        # The times are inexact, so they may as well be rounded to fine parts of a gap.
        parts = int(2**61 * grid.gap / (span + grid.gap))
        if not parts:
            raise InputError(f"gap {settings.gap} is too small for these times. {_UNIT_QUESTION}")
        return parts / grid.gap
    if settings.slicing == "events" and graph.events.end_ticks is None:
        # Every snapshot opens on a whole tick, so rounding the gap up moves no event.
        return Fraction(1)
    scale = math.lcm(grid.gap.denominator, grid.lead.denominator)
    if span * scale >= 2**63:
        raise InputError(f"gap {settings.gap} has too many decimals for these times. Round it.")
    return Fraction(scale)


def _expand(first: Array, last: Array, settings: Settings) -> tuple[Array, Array]:
    """One (event, snapshot) pair for each snapshot that a contact overlaps, in time order."""
    lengths = last - first + 1
    total = int(lengths.sum())
    if total > max(limits.EXPANDED_CONTACTS, len(first)):
        raise InputError(
            f"at gap {settings.gap} the intervals expand to {total} contacts; "
            f"the limit is {limits.EXPANDED_CONTACTS}. " + _UNIT_QUESTION
        )
    events = np.repeat(np.arange(len(first), dtype=np.int32), lengths)
    first_pair = lengths.cumsum() - lengths
    snapshots = (np.arange(total) + np.repeat(first - first_pair, lengths)).astype(np.int32)
    by_time = np.argsort(snapshots, kind="stable")
    return events[by_time], snapshots[by_time]
