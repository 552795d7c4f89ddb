"""Running a script as a job: its arguments, its log, and a plain message for a user's mistake."""

import gc
import json
import logging
import os
import resource
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from etmm.errors import InputError
from etmm.experiment.jobs import Job, read_job

if TYPE_CHECKING:
    from etmm.experiment.config import Experiment

# Most jobs are short and mostly imports, during which the collector has little to find.
gc.set_threshold(200_000)


@contextmanager
def _logged() -> Iterator[None]:
    logging.basicConfig(format="%(message)s", stream=sys.stdout)
    began = time.perf_counter()
    try:
        yield
    except (InputError, OSError) as error:
        print(f"etmm: {error}")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    print(
        f"done in {time.perf_counter() - began:.2f} s, with a peak of {peak / 1e6:.0f} MB",
        flush=True,
    )
    os._exit(0)  # all outputs are closed, and unloading the libraries takes longer than some jobs


def run(work: Callable[[Job], None]) -> None:
    """Arguments: the plan, the job's key in it, and the threads that it was granted."""
    plan, key, threads = sys.argv[1:]
    with _logged():
        work(replace(read_job(plan, key), threads=int(threads)))


def run_before_plan(work: Callable[["Experiment", Path, Path], None]) -> None:
    """Arguments: the merged config as JSON, the manifest, and the plan."""
    from etmm.experiment.config import read_experiment

    config, manifest, plan = sys.argv[1:]
    with _logged():
        experiment = read_experiment(json.loads(config), Path(__file__).resolve().parents[1])
        work(experiment, Path(manifest), Path(plan))
