"""Which stretches of a log are unusual: farther from the rest than those of its decoys.

A stretch's own error cannot serve as the test, as it misses a contact that lasts through the
stretch. So there are two sorts of decoy, and a stretch must stand out against both. In one, each
pair keeps its bursts, and knows nothing of other pairs or of the clock. The other has the log's own
snapshots, in a random order. In both, silence stays where it is.
"""

from dataclasses import replace

import numpy as np

from etmm.comparing.clusters import Parts
from etmm.comparing.profiles import Profiles, cosine_distances
from etmm.core.graph import Array
from etmm.core.settings import USUAL_DECOYS
from etmm.egocentric.counting import Census, Windows, census_of
from etmm.egocentric.neighbourhoods import Neighbourhoods
from etmm.egocentric.significance import q_values_by_decoys
from etmm.egocentric.snapshot_shuffle import Reordering
from etmm.egocentric.timelines import Timelines
from etmm.support.threads import run_tasks

LEAST_NEIGHBOURHOODS, LEAST_EGOS, LEAST_PERIODS = 50, 10, 2  # for a stretch to be judged


def are_judged(stretches: Parts) -> Array:
    sizes = stretches.profiles.sizes
    is_large = (sizes >= LEAST_NEIGHBOURHOODS) & (stretches.n_egos >= LEAST_EGOS)
    has_a_rest = sizes < sizes.sum()
    return np.asarray(is_large & (stretches.n_periods >= LEAST_PERIODS) & has_a_rest)


def dots_with_the_rest(stretches: Profiles) -> tuple[Array, Array]:
    """The dot product of each stretch's rest with the stretch, and with itself."""
    whole, squares = stretches.totals, stretches.squares
    along_whole = stretches.counts @ whole
    return along_whole - squares, whole @ whole - 2 * along_whole + squares


def distances_from_the_rest(stretches: Profiles) -> Array:
    products, rest_squares = dots_with_the_rest(stretches)
    return cosine_distances(products, stretches.squares, rest_squares)


def scores_of(stretches: Parts) -> Array:
    """The judged stretches' distances, weighted so that chance gives large and small ones alike."""
    sizes = stretches.profiles.sizes
    weights = sizes * (1 - sizes / max(sizes.sum(), 1))
    return np.asarray(distances_from_the_rest(stretches.profiles) * weights)[are_judged(stretches)]


def q_values_of(scores: Array, windows: Windows, firsts: Array, seed: int, threads: int) -> Array:
    """A q-value for each of the `scores`. `firsts` has the first window of each stretch."""
    timelines = Timelines(windows)
    reordering = Reordering(windows.stars, movable=windows.stars.active())

    def census_of_decoy(decoy: int) -> Census:
        if decoy < USUAL_DECOYS:
            return census_of(windows, reordering.sequence(seed, decoy))
        random = np.random.default_rng([seed, decoy])
        return census_of(replace(windows, stars=timelines.rotated(random)))

    def scores_in(decoy: int) -> list[float]:
        found = Neighbourhoods.without_names(census_of_decoy(decoy))
        return list(scores_of(Parts(found, firsts)).tolist())

    by_decoy = list(run_tasks(scores_in, range(2 * USUAL_DECOYS), threads, "decoys"))
    shuffled = q_values_by_decoys(scores.tolist(), by_decoy[:USUAL_DECOYS])
    rotated = q_values_by_decoys(scores.tolist(), by_decoy[USUAL_DECOYS:])
    return np.asarray(np.maximum(shuffled, rotated))
