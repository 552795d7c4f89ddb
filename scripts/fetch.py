"""Get the datasets' files, and record which there are."""

from pathlib import Path

from _job import run_before_plan

from etmm.experiment.config import Experiment
from etmm.experiment.manifest import gather_inputs
from etmm.files import write_json


def main(experiment: Experiment, manifest: Path, plan: Path) -> None:
    plan.unlink(missing_ok=True)
    write_json(manifest, gather_inputs(experiment))


if __name__ == "__main__":
    run_before_plan(main)
