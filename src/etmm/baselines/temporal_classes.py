"""The 36 classes of three-event temporal motifs, and the 5 that ignore direction."""

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import permutations, product

Arrow = tuple[int, int]


def class_of(arrows: Iterable[Arrow]) -> str:
    """Name the nodes by first appearance.

    >>> class_of([(7, 5), (7, 9), (9, 7)])
    '01-02-20'
    """
    names: dict[int, int] = {}
    return "-".join(
        "".join(str(names.setdefault(node, len(names))) for node in arrow) for arrow in arrows
    )


def arrows_of(name: str) -> list[Arrow]:
    return [(int(arrow[0]), int(arrow[1])) for arrow in name.split("-")]


CLASSES = sorted({class_of(arrows) for arrows in product(permutations(range(3), 2), repeat=3)})


@cache
def shape_of(name: str) -> str:
    """The static shape: `pair`, `wedge` or `triangle`."""
    return ("pair", "wedge", "triangle")[len({frozenset(arrow) for arrow in arrows_of(name)}) - 1]


def most_frequent_on_three_nodes(counts: Mapping[str, int]) -> dict[str, int]:
    seen = [name for name, count in counts.items() if count and shape_of(name) != "pair"]
    return {name: counts[name] for name in sorted(seen, key=lambda name: -counts[name])}


def fold(counts: Mapping[str, int]) -> dict[str, int]:
    """Sum the classes that differ only in their arrows, under the smallest of their names."""
    folded: dict[str, int] = {}
    for name, count in counts.items():
        both_ways = [(arrow, (arrow[1], arrow[0])) for arrow in arrows_of(name)]
        undirected = min(map(class_of, product(*both_ways)))
        folded[undirected] = folded.get(undirected, 0) + count
    return dict(sorted(folded.items()))
