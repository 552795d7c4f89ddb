"""Planning a whole run, from its datasets to its report."""

import platform
from importlib.metadata import version
from typing import Any

from etmm.experiment.code import library_versions
from etmm.experiment.config import Experiment
from etmm.experiment.jobs import STATE
from etmm.experiment.manifest import Manifest, missing_datasets
from etmm.experiment.plan import Plan
from etmm.experiment.plan_beyond import plan_further_figures
from etmm.experiment.plan_paper import plan_checks, plan_numbered_figures, plan_table_1
from etmm.experiment.plan_suite import SuitePlan, plan_figure
from etmm.experiment.suite import Suite, parse_suite
from etmm.figures.kinds import KINDS
from etmm.files import read_yaml
from etmm.tables import read_rows

# Any seed is as good as another, and block nulls are not from the paper.
_FREE_TO_DIFFER = ("seed", "synthetic_seed", "blocks")


def plan_run(experiment: Experiment, manifest: Manifest) -> Plan:
    plan, folder = (
        Plan(experiment.root / "scripts", experiment.results),
        experiment.root / "workflow",
    )
    suites = {name: SuitePlan(plan, experiment, manifest, name) for name in experiment.suites}
    entries = read_yaml(folder / "paper.yaml")["suites"]
    references = {name: parse_suite(entry, {}) for name, entry in entries.items()}
    published = read_rows(folder / "published_distances.tsv")

    datasets = _plan_datasets(plan, experiment, manifest, suites)
    figures = plan_numbered_figures(plan, suites)
    table_1 = plan_table_1(plan, experiment, suites["synthetic"]) if "synthetic" in suites else None
    checks = {}
    if "proximity" in suites:
        checks = plan_checks(plan, suites["proximity"], references["proximity"], published)
    tables = {name: _tables_of(suite, references.get(name)) for name, suite in suites.items()}
    spec = {"suites": tables, "gap60": checks.get("gap60"), "published": published}
    outputs = {table: f"{table}.tsv" for table in ("reproduction", "claims")}
    verdicts = plan.result("assess", outputs, spec)
    agreement = {"kind": "agreement", "title": KINDS["agreement"].title}
    agreement_spec = agreement | {
        "subtitle": "; ".join(
            f"{name}: {'other settings' if each['differences'] else 'its own settings'}"
            for name, each in tables.items()
            if any(row["suite"] == name for row in published)
        ),
        "tables": {"table": verdicts["reproduction"]},
    }
    spec = {
        "results": experiment.results,
        "datasets": datasets,
        "sources": {name: _source(experiment, name) for name in experiment.datasets},
        "suites": tables,
        "numbered": {str(number): figure for number, figure in figures.items()},
        "by_suite": {name: list(suite.figures.values()) for name, suite in suites.items()},
        "further": [figure for suite in suites.values() for figure in plan_further_figures(suite)],
        "table_1": table_1,
        "checks": checks,
        "verdicts": verdicts,
        "agreement": plan_figure(plan, "paper/checks/agreement", agreement_spec),
        "provenance": _plan_provenance(plan, experiment, manifest),
    }
    plan.result("write_report", {"page": "report.html"}, spec)
    return plan


def _plan_datasets(
    plan: Plan, experiment: Experiment, manifest: Manifest, suites: dict[str, SuitePlan]
) -> dict[str, str]:
    missing = missing_datasets(manifest)
    work = {name: each for suite in suites.values() for name, each in suite.work.items()}
    rows = {
        name: {"reason": missing[name]}
        if name in missing
        else {
            "facts": work[name].facts,
            "labels": work[name].labels,
            "labels_reason": (manifest["datasets"][name]["labels"] or {}).get("reason"),
        }
        for name in experiment.datasets
    }
    outputs = {table: f"{table}.tsv" for table in ("datasets", "notes")}
    tables = plan.result("list_datasets", outputs, {"rows": rows})
    if experiment.require_data:
        plan.result("require_data", {"flag": f"{STATE}/complete"}, {"table": tables["datasets"]})
    return tables


def _tables_of(planned: SuitePlan, reference: Suite | None) -> dict[str, Any]:
    ours, theirs = planned.suite.record(), {} if reference is None else reference.record()
    return {
        "differences": [
            f"{key} is {_spell(ours[key])}, not {_spell(value)}"
            for key, value in theirs.items()
            if ours[key] != value and key not in _FREE_TO_DIFFER
        ],
        "settings": ours,
        "available": list(planned.work),
        "motifs": {name: outputs["motifs"] for name, outputs in planned.tables.items()},
        "distances": planned.distances,
        "sensitivity": planned.sensitivity,
        **{name: path for name, path in planned.summary.items() if name != "settings"},
    }


def _spell(value: Any) -> str:
    return str(value).replace("'", "") if isinstance(value, list | dict) else str(value).lower()


def _source(experiment: Experiment, name: str) -> dict[str, Any]:
    dataset = experiment.datasets[name]
    return {
        "path": dataset.file if isinstance(dataset.file, str) else None,
        "homepage": dataset.homepage,
        "licence": dataset.licence,
        "citation": dataset.citation,
        "paper": dataset.paper_size or dataset.size,
    }


def _plan_provenance(plan: Plan, experiment: Experiment, manifest: Manifest) -> str:
    files = [file for entry in manifest["datasets"].values() for file in entry.values() if file]
    packages = {name: version(name) for name in ("etmm", "snakemake", "pandas")}
    record = {
        "settings": {name: suite.record() for name, suite in experiment.suites.items()},
        "input_sha256": {file["path"]: file["sha256"] for file in files if "path" in file},
        "versions": {"python": platform.python_version(), **packages, **library_versions()},
    }
    return plan.result("record_provenance", {"file": "provenance.yaml"}, {"record": record})["file"]
