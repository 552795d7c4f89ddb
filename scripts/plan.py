"""Plan the jobs for the datasets at hand, and clear away results that are no longer current."""

from pathlib import Path

from _job import run_before_plan

from etmm.experiment.config import Experiment
from etmm.experiment.ledger import sweep
from etmm.experiment.plan_run import plan_run
from etmm.files import read_json, write_json


def main(experiment: Experiment, manifest: Path, plan: Path) -> None:
    planned = plan_run(experiment, read_json(manifest))
    sweep(Path(experiment.results), planned.ledger, experiment.suites)
    write_json(plan, planned.as_json())


if __name__ == "__main__":
    run_before_plan(main)
