"""Whole runs of the workflow, and whether its jobs stay within what they ask for."""

import re
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from benchmarks import plain
from benchmarks.made_up import GAP, write_bluetooth_scans
from benchmarks.measure import MIRROR, REGISTRY, Row, real_graph, released, run_etmm, side_by_side
from etmm.support.files import write_yaml
from etmm.support.tables import number, read_rows

_SUITES_OF_RELEASE = [
    "only=[proximity, communication, synthetic]",
    "suites={synthetic: {draws: 0}}",
]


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


def clean_run() -> Iterator[Row]:
    one_pass = partial(plain.count, plain.snapshots_of(real_graph("HighSchool13"), 300), 4)
    command = ["reproduce", "--cores=2", "--config", "offline=True", f"mirror={MIRROR}"]
    compiling = [f"results/synthetic/distances/{each}.tsv" for each in ("etm", "tmm")]
    whole = {"a clean `./run`": [], "then `alpha=0.05`": ["alpha=0.05"]}
    for version, python, runs in (
        ("", sys.executable, whole),
        (", by 0.1", released(), whole),
        (", with the suites of 0.1", sys.executable, {"a clean `./run`": _SUITES_OF_RELEASE}),
    ):
        with TemporaryDirectory() as name, TemporaryDirectory() as other:
            run_etmm([command[0], *compiling, *command[1:], "only=synthetic"], Path(other), python)
            for work, more in runs.items():
                before = side_by_side(one_pass, rounds=15)
                seconds, _ = run_etmm([*command, *more], Path(name), python)
                passes = seconds / fmean(before + side_by_side(one_pass, rounds=15))
                yield Row(work + version, f"{passes:.0f} plain passes ({seconds:.0f} s)")
                if not version and not more:
                    yield _requests(Path(name), work)


def bluetooth_sized() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        scans, used = write_bluetooth_scans(Path(name, "scans.csv")), []
        reading = {key: REGISTRY["DTU"][key] for key in ("columns", "drop")}
        suite = {"datasets": ["scans"], "gap": GAP, "gamma": 50}
        config = {"registry": "registry.yaml", "only": "s", "suites": {"s": suite}}
        for version, python in (("ours", sys.executable), ("theirs", released())):
            folder = Path(name, version)
            write_yaml(
                folder / "registry.yaml", {"scans": reading | {"file": {"name": scans.name}}}
            )
            write_yaml(folder / "run.yaml", config | {"offline": True, "mirror": name})
            used.append(
                run_etmm(["reproduce", "--cores=2", "--configfile=run.yaml"], folder, python)
            )
        (ours, peak), (theirs, _) = used
        title = "a made-up file of DTU Bluetooth's size"
        measured = f"{ours / theirs:.2f} × the time of 0.1 ({ours:.0f} s); {peak:.2f} GB at most"
        yield Row(f"{title}, through the workflow", measured)
        yield _requests(Path(name, "ours"), title)
