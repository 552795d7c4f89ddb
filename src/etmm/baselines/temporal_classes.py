"""The 36 classes of three-event temporal motifs, and the 5 that ignore direction."""

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import permutations, product

Arrow = tuple[int, int]


def class_of(arrows: Iterable[Arrow]) -> str:
    """The name of three events, with their nodes numbered by first appearance.

    >>> class_of([(7, 5), (7, 9), (9, 7)])
    '01-02-20'
    """
    number_of: dict[int, int] = {}
    events = []
    for source, target in arrows:
        number_of.setdefault(source, len(number_of))
        number_of.setdefault(target, len(number_of))
        events.append(f"{number_of[source]}{number_of[target]}")
    return "-".join(events)


def arrows_of(name: str) -> list[Arrow]:
    return [(int(arrow[0]), int(arrow[1])) for arrow in name.split("-")]


CLASSES = sorted({class_of(arrows) for arrows in product(permutations(range(3), 2), repeat=3)})


@cache
def shape_of(name: str) -> str:
    """The static shape: `pair`, `wedge` or `triangle`."""
    edges = {frozenset(arrow) for arrow in arrows_of(name)}
    return {1: "pair", 2: "wedge", 3: "triangle"}[len(edges)]


def most_frequent_on_three_nodes(counts: Mapping[str, int]) -> dict[str, int]:
    seen = [name for name, count in counts.items() if count and shape_of(name) != "pair"]
    return {name: counts[name] for name in sorted(seen, key=lambda name: -counts[name])}


def fold(counts: Mapping[str, int]) -> dict[str, int]:
    """Sum the classes that differ only in their arrows, under the smallest of their names."""
    folded: dict[str, int] = {}
    for name, count in counts.items():
        both_ways = [[(source, target), (target, source)] for source, target in arrows_of(name)]
        undirected = min(class_of(arrows) for arrows in product(*both_ways))
        folded[undirected] = folded.get(undirected, 0) + count
    return dict(sorted(folded.items()))
