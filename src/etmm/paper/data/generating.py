"""The graph of a registry's entry that names a generator."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from etmm.core.graph import Graph
from etmm.core.synthetic import generate


def generate_entry(generator: Mapping[str, Any], synthetic_seed: int) -> Graph:
    """Its `stream` gives the graphs of one experiment unrelated seeds."""
    options = dict(generator)
    seeds = np.random.SeedSequence([synthetic_seed, options.pop("stream", 0)])
    return generate(**options, seed=int(seeds.generate_state(1)[0]))
