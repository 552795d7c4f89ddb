"""Whole runs of the workflow, and whether its jobs stay within what they ask for."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from benchmarks import plain
from benchmarks.made_up import GAP, write_bluetooth_scans
from benchmarks.measure import MIRROR, REGISTRY, Row, real_graph, run_etmm, side_by_side
from etmm.support.files import write_yaml
from etmm.support.tables import number, read_rows


def _requests(folder: Path, title: str) -> Row:
    """Snakemake's log has what each job asked for, and its benchmark file what it used."""
    said, memory, time = (folder / "said.log").read_text(), [], []
    for path, mem_mb, runtime in re.findall(
        r"benchmark: (.*)\n(?:    .*\n)*?    resources:.* mem_mb=(\d+).* runtime=(\d+)", said
    ):
        (used,) = read_rows(folder / path)
        memory.append(number(used["max_rss"]) / int(mem_mb))
        time.append(float(used["s"]) / 60 / int(runtime))
    most = [max(share for share in shares if share == share) for shares in (memory, time)]
    measured = f"at most {most[0]:.0%} of memory and {most[1]:.0%} of time"
    return Row(f"{title}: jobs' use of their requests", measured, "under 100%", max(most) < 1)


def clean_run() -> Iterator[Row]:
    one_pass = partial(plain.count, plain.snapshots_of(real_graph("HighSchool13"), 300), 4)
    with TemporaryDirectory() as name:
        arguments = ["reproduce", "--cores=2", "--config", "offline=True", f"mirror={MIRROR}"]
        before = side_by_side(one_pass, rounds=15)
        # An empty cache, so that compiling the kernels is part of the time.
        seconds, _ = run_etmm(arguments, Path(name), NUMBA_CACHE_DIR=f"{name}/numba")
        passes = seconds / fmean(before + side_by_side(one_pass, rounds=15))
        measured = f"{passes:.0f} plain passes ({seconds:.0f} s)"
        yield Row("a clean `./run`, compiling included", measured, "under 600", passes < 600)
        yield _requests(Path(name), "a clean `./run`")


def bluetooth_sized() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "resources").mkdir()
        write_bluetooth_scans(folder / "resources" / "scans.csv")
        entry = REGISTRY["DTU"] | {"file": {"name": "scans.csv"}, "urls": [], "size": {}}
        write_yaml(folder / "registry.yaml", {"scans": entry})
        suite = {"datasets": ["scans"], "gap": GAP, "gamma": 50}
        config = {"registry": "registry.yaml", "only": "s", "suites": {"s": suite}, "offline": True}
        write_yaml(folder / "run.yaml", config)
        seconds, peak = run_etmm(["reproduce", "--cores=2", "--configfile=run.yaml"], folder)
        title = "a made-up file of DTU Bluetooth's size"
        measured = f"{peak:.2f} GB in the largest job, {seconds:.0f} s"
        yield Row(f"{title}, through the workflow", measured, "at most 2 GB", peak <= 2)
        yield _requests(folder, title)
