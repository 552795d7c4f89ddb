"""Planning the paper's numbered figures, and the checks of what its result rests on."""

from collections.abc import Mapping
from typing import Any

from etmm.distances import METHODS
from etmm.experiment import needs
from etmm.experiment.config import Experiment
from etmm.experiment.plan import Plan
from etmm.experiment.plan_cache import MINER, plan_kernels
from etmm.experiment.plan_suite import Spec, SuitePlan, comparison, plan_figure
from etmm.experiment.suite import Suite
from etmm.figures.kinds import KINDS
from etmm.report.paper import CONVENTIONS, FACE_TO_FACE, PAPER_NULLS, SEEDS
from etmm.settings import COUNTING, spell

_EXPLAINERS = {1: "encoding", 2: "snapshots", 3: "isomorphism"}
_OF_PROXIMITY = {
    4: "temporal_gallery",
    5: "gallery",
    6: "discriminative",
    7: "distances",
    8: "sensitivity",
}
_OF_OTHER_SUITES = {9: "communication", 10: "synthetic"}


def plan_numbered_figures(plan: Plan, suites: Mapping[str, SuitePlan]) -> dict[int, Spec]:
    specs = {
        n: {"kind": kind, "title": KINDS[kind].title, "kernels": plan_kernels(plan, MINER)}
        for n, kind in _EXPLAINERS.items()
    }
    drawn = suites["proximity"].figures if "proximity" in suites else {}
    specs |= {number: drawn[kind] for number, kind in _OF_PROXIMITY.items() if kind in drawn}
    five = [method for method in METHODS if method != "etm_top3"]
    for number, name in _OF_OTHER_SUITES.items():
        if name in suites:
            specs[number] = suites[name].distance_figure(five)
    return {n: plan_figure(plan, f"paper/figure_{n:02}", spec) for n, spec in specs.items()}


def plan_table_1(plan: Plan, experiment: Experiment, synthetic: SuitePlan) -> dict[str, str]:
    rows = {
        name: {"facts": work.facts, "paper": experiment.datasets[name].paper_size}
        for name, work in synthetic.work.items()
    }
    outputs = {kind: f"paper/table_1.{kind}" for kind in ("tsv", "tex")}
    return plan.result("tabulate_synthetic", outputs, {"rows": rows})


def plan_checks(
    plan: Plan, proximity: SuitePlan, reference: Suite, published: list[Any]
) -> dict[str, Any]:
    """Nothing, unless the run counts the paper's face-to-face data as the paper does."""
    run, shaping = proximity.suite.settings, (*COUNTING, "block")
    names = [name for name in FACE_TO_FACE if name in proximity.work]
    if len(names) < 2 or run.pick(*shaping) != reference.settings.pick(*shaping):
        return {}
    base = reference.settings.but(nulls=run.nulls, seed=run.seed)
    variants = [base.but(**changes) for changes in CONVENTIONS.values()]
    variants.append(base.but(gap=60, gamma=5))
    seeds = [reference.settings.but(nulls=PAPER_NULLS, seed=seed) for seed in range(SEEDS)]
    mined = proximity.mine("checks", variants + seeds, names)
    specs = [comparison("etm", *pair) for pair in zip(variants + seeds, mined, strict=True)]
    spec = {
        "conventions": dict(zip(CONVENTIONS, specs, strict=False)),
        "gap60": specs[len(CONVENTIONS)],
        "seeds": specs[len(variants) :],
        "published": published,
    }
    outputs = {table: f"paper/checks/{table}.tsv" for table in ("conventions", "gap60", "seeds")}
    ask = needs.to_tabulate(sum(proximity.work[name].rows for name in names))
    tables = plan.result("check_conventions", outputs, spec, ask, [METHODS["etm"].module])
    subtitle = spell(seeds[0].pick(*COUNTING, "nulls", "gamma")) + f", seeds 0 to {SEEDS - 1}"
    figure = {"kind": "seeds", "title": KINDS["seeds"].title, "subtitle": subtitle}
    figure_spec = figure | {"tables": {"table": tables["seeds"]}}
    return tables | {"figure": plan_figure(plan, "paper/checks/seeds", figure_spec)}
