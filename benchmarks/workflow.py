"""Whole runs of the workflow, and whether its jobs stay within what they ask for."""

import re
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.made_up import write_bluetooth_scans
from benchmarks.measure import MIRROR, REGISTRY, ROOT, Cost, Row, check, run_etmm
from etmm.support.files import read_yaml, write_yaml
from etmm.support.tables import number, read_rows

_WITH_REQUESTS = ("--quiet", "host")  # so that the log describes each job


def _requests(folder: Path, title: str) -> Row:
    """Snakemake's log has what each job asked for, and its benchmark file what it used."""
    said, memory, time = (folder / "said.log").read_text(), [], []
    for path, runtime, mem_mb in re.findall(
        r"benchmark: (.*)\n(?:    .*\n)*?    resources:(?=.* runtime=(\d+)).* mem_mb=(\d+)", said
    ):
        (used,) = read_rows(folder / path)
        memory.append(number(used["max_rss"]) / int(mem_mb))
        time.append(float(used["s"]) / 60 / int(runtime))
    most = [max(share for share in shares if share == share) for shares in (memory, time)]
    measured = f"at most {most[0]:.0%} of memory and {most[1]:.0%} of time"
    return Row(f"{title}: jobs' use of their requests", measured)


def whole_run(
    folder: Path, *config: str, python: str = sys.executable, options: Sequence[str] = ()
) -> Cost:
    """A run on two cores."""
    settings = ["--config", "offline=True", f"mirror={MIRROR}", *config]
    return run_etmm(["reproduce", *options, "--cores=2", *settings], folder, python)


def result_bytes(folder: Path, pattern: str) -> dict[Path, bytes]:
    files = [path for path in (folder / "results").rglob(pattern) if ".etmm" not in path.parts]
    return {path.relative_to(folder): path.read_bytes() for path in files if path.is_file()}


@cache
def compile_for_a_run(python: str = sys.executable) -> None:
    """A small run, which uses every kernel that a whole one does."""
    small = "suites={proximity: {datasets: [InVS13, LH10]}}"
    with TemporaryDirectory() as folder:
        options = ["--until", "mine", "describe"]
        whole_run(Path(folder), "only=proximity", "nulls=16", small, python=python, options=options)


def _paper_alone(whole: Path, whole_seconds: float) -> Row:
    with TemporaryDirectory() as name:
        seconds = whole_run(Path(name), options=["paper"]).seconds
        check(result_bytes(Path(name), "*").items() < result_bytes(whole, "*").items(), "the files")
    measured = (
        f"{seconds / whole_seconds:.2f} × the clean run ({seconds:.0f} s), with the same bytes"
    )
    return Row("a clean `./run paper`", measured)


def clean_run() -> Iterator[Row]:
    compile_for_a_run()
    with TemporaryDirectory() as name:
        folder = Path(name)
        clean = whole_run(folder, options=_WITH_REQUESTS).seconds
        yield Row("a clean `./run`", f"{clean:.0f} s")
        yield _paper_alone(folder, clean)
        yield _requests(folder, "a clean `./run`")
        again = whole_run(folder, "alpha=0.05").seconds
        yield Row("then `alpha=0.05`", f"{again / clean:.2f} × the clean run")


def sweep() -> Iterator[Row]:
    compile_for_a_run()
    seconds = []
    for entry in ("false", "{alpha: [0.001, 0.01, 0.05]}"):
        with TemporaryDirectory() as folder:
            suite = f"suites={{proximity: {{sweep: {entry}}}}}"
            seconds.append(whole_run(Path(folder), "only=proximity", suite).seconds)
    work = "the proximity suite with a sweep over three values of `alpha`"
    yield Row(work, f"{seconds[1] / seconds[0]:.2f} × the time without ({seconds[1]:.0f} s)")


def bluetooth_sized() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        scans = write_bluetooth_scans(folder / "scans.csv")
        reading = {key: REGISTRY["DTU"][key] for key in ("columns", "drop")}
        write_yaml(folder / "registry.yaml", {"scans": reading | {"file": {"name": scans.name}}})
        proximity = read_yaml(ROOT / "config.yaml")["suites"]["proximity"]  # which has DTU
        suite = proximity | {"datasets": ["scans"]}
        config = {"registry": "registry.yaml", "only": "s", "suites": {"s": suite}}
        write_yaml(folder / "run.yaml", config | {"offline": True, "mirror": name})
        seconds, peak, _ = run_etmm(
            ["reproduce", *_WITH_REQUESTS, "--cores=2", "--configfile=run.yaml"], folder
        )
        title = "a made-up file of DTU Bluetooth's size"
        yield Row(f"{title}, through the workflow", f"{seconds:.0f} s; {peak:.2f} GB at most")
        yield _requests(folder, title)
