"""The stated baseline: a straightforward counter on dicts and sets, run once for each null."""

from collections import Counter, defaultdict

from etmm import TemporalGraph

Snapshot = dict[str, set[str]]


def snapshots_of(graph: TemporalGraph, gap: int) -> list[Snapshot]:
    snapshots: list[Snapshot] = []
    events = graph.to_frame()
    closes = events.time.min()
    for time, source, target in events.itertuples(index=False):
        while time >= closes:
            closes += gap
            snapshots.append({})
        snapshots[-1].setdefault(source, set()).add(target)
        snapshots[-1].setdefault(target, set()).add(source)
    return snapshots


def count(snapshots: list[Snapshot], order: int) -> Counter[tuple[int, ...]]:
    counts: Counter[tuple[int, ...]] = Counter()
    for start in range(len(snapshots) - order):
        window = snapshots[start : start + order + 1]
        for ego in window[0]:
            encodings: dict[str, int] = defaultdict(int)
            for step, snapshot in enumerate(window):
                for neighbour in snapshot.get(ego, ()):
                    encodings[neighbour] |= 1 << (order - step)
            counts[tuple(sorted(encodings.values()))] += 1
    return counts
