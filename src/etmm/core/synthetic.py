"""Synthetic temporal graphs: a random graph whose edges are swapped from snapshot to snapshot."""

import random
from collections.abc import Callable
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from etmm.core.events import Events
from etmm.core.graph import Graph, build_graph
from etmm.core.rewiring import Rewirer
from etmm.core.settings import SEED
from etmm.support import limits
from etmm.support.errors import InputError, unknown
from etmm.support.value_types import integer, real

_PROBABILITY = real(0, 1)
_MOST_DRAWS = 10_000


def _erdos_renyi(nodes: int, rng: random.Random, p: float, active_nodes: int | None) -> Any:
    p = _PROBABILITY.parse("p", p)
    if active_nodes is not None:
        active_nodes = integer(0, nodes).parse("active_nodes", active_nodes)
    for _ in range(_MOST_DRAWS):
        graph = nx.fast_gnp_random_graph(nodes, p, seed=rng)
        if active_nodes in (None, nodes - nx.number_of_isolates(graph)):
            return graph
    raise InputError(f"none of {_MOST_DRAWS} draws at p={p} had {active_nodes} nodes with an edge")


def _scale_free(nodes: int, rng: random.Random) -> Any:
    if nodes < 3:
        raise InputError("scale_free needs at least 3 nodes")
    return nx.scale_free_graph(
        nodes, alpha=0.41, beta=0.54, gamma=0.05, delta_in=0.2, delta_out=0, seed=rng
    )


def _small_world(nodes: int, rng: random.Random, p: float, k: int | None) -> Any:
    k = integer(0, nodes).parse("k", 3 if k is None else k)
    return nx.watts_strogatz_graph(nodes, k, _PROBABILITY.parse("p", p), seed=rng)


class _Model(NamedTuple):
    draw: Callable[..., Any]
    options: tuple[str, ...]


_MODELS = {
    "erdos_renyi": _Model(_erdos_renyi, ("p", "active_nodes")),
    "scale_free": _Model(_scale_free, ()),
    "small_world": _Model(_small_world, ("p", "k")),
}


def generate(
    model: str,
    *,
    p: float | None = None,
    k: int | None = None,
    active_nodes: int | None = None,
    nodes: int = 100,
    snapshots: int = 301,
    swap: float = 0.3,
    seed: int = 0,
) -> Graph:
    """Generate a graph as `etmm.generate` describes. A registry entry may leave arguments out."""
    if model not in _MODELS:
        raise unknown("model", model, _MODELS)
    accepted = _MODELS[model].options
    options = {"p": p, "k": k, "active_nodes": active_nodes}
    for name, value in options.items():
        if value is not None and name not in accepted:
            raise InputError(f"{model} takes no {name}")
    nodes = integer(1, 10**7).parse("nodes", nodes)
    snapshots = integer(1, limits.SNAPSHOTS).parse("snapshots", snapshots)
    swap, seed = real(0, 1000).parse("swap", swap), SEED.parse("seed", seed)

    own_options = {name: options[name] for name in accepted}
    first = _MODELS[model].draw(nodes, random.Random(seed), **own_options)
    edges = sorted({(min(a, b), max(a, b)) for a, b in first.edges() if a != b})
    if len(edges) * snapshots > limits.EXPANDED_CONTACTS:
        raise InputError(f"that is more than the limit of {limits.EXPANDED_CONTACTS} contacts")
    rewirer = Rewirer(np.array(edges, np.int64).reshape(-1, 2), nodes, np.random.default_rng(seed))
    layers = [rewirer.edges()]
    for _ in range(snapshots - 1):
        rewirer.swap(round(swap * len(edges)))
        layers.append(rewirer.edges())
    sources, targets = np.concatenate(layers).T
    times = np.repeat(np.arange(snapshots), len(edges))
    return build_graph([str(node) for node in range(nodes)], Events(sources, targets, times))
