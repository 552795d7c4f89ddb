"""The paper's claims about the synthetic graphs."""

from etmm.paper.facts import BASELINES
from etmm.paper.verdicts.findings import Findings, NotCheckableError
from etmm.paper.verdicts.rules import (
    Claim,
    Outcome,
    declaring,
    distances_among,
    each_others_nearest,
)

CLAIMS: list[Claim] = []
claim = declaring("synthetic", CLAIMS)


@claim("ETM pairs the Erdős–Rényi graphs.")
def random_graphs(found: Findings) -> Outcome:
    """The two are each other's nearest."""
    return each_others_nearest(found, "etm", ("ER_0.01", "ER_0.001"))


@claim("ETM pairs the scale-free graphs.")
def scale_free_graphs(found: Findings) -> Outcome:
    """The two are each other's nearest."""
    return each_others_nearest(found, "etm", ("SF_1", "SF_2"))


@claim("ETM does worse than the baselines on small worlds.")
def small_worlds(found: Findings) -> Outcome:
    """Among all pairs, nearest first, the small worlds rank later by ETM than by any baseline."""

    def rank(method: str) -> int:
        own = found.distance(method, "SW_0.2", "SW_0.8")
        return 1 + sum(other < own for other in distances_among(found, method, found.available))

    ranks = {method: rank(method) for method in ("etm", *BASELINES)}
    evidence = "rank by " + ", ".join(f"{method} {place}" for method, place in ranks.items())
    return all(ranks["etm"] > ranks[method] for method in BASELINES), evidence


@claim("The small worlds are highly clustered.")
def clustered_worlds(found: Findings) -> Outcome:
    """The snapshots of both have a mean clustering coefficient of 0.1 or more."""
    if not {"SW_0.2", "SW_0.8"} <= found.clustering.keys():
        raise NotCheckableError("needs the suite's draws")
    both = [found.clustering[name] for name in ("SW_0.2", "SW_0.8")]
    return min(both) >= 0.1, f"mean clustering {both[0]:.4f} and {both[1]:.4f}"
