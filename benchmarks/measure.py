"""Timing calls and commands, and the real data to time them on."""

import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import etmm
from etmm import TemporalGraph
from etmm.api.graphs import public
from etmm.paper.data.prepare import read_dataset
from etmm.paper.data.registry import File, registered
from etmm.support.files import read_yaml

ROOT = Path(__file__).resolve().parents[1]
OUTPUT = ROOT / "build" / "benchmarks"
MIRROR = Path(os.environ.get("ETMM_MIRROR") or ROOT / "resources").resolve()
REGISTRY = read_yaml(ROOT / "workflow" / "datasets.yaml")


class Row(NamedTuple):
    work: str
    measured: str


def check(is_equal: bool, what: str) -> None:
    if not is_equal:
        sys.exit(f"{what} differ, so their times cannot be compared")


@cache
def real_graph(name: str) -> TemporalGraph:
    dataset = registered(REGISTRY[name])
    assert isinstance(dataset.file, File)
    path = MIRROR / dataset.file.name
    if not path.exists():
        sys.exit(f"{path} is missing: set ETMM_MIRROR to a folder with the data, or ./run first")
    return public(read_dataset(str(path), dataset.reading()).graph)


def compile_kernels() -> None:
    """So that no first round pays for it."""
    graph = etmm.generate("small_world", p=0.2, nodes=10, snapshots=12)
    for settings in ({}, {"order": 2}, {"egos": "any"}, {"null_model": "timelines"}):
        etmm.mine(graph, gap=1, nulls=16, gamma=1, **settings)


def side_by_side(*calls: Callable[[], Any], rounds: int = 5) -> list[float]:
    """Each call's median seconds. They take turns, so a busy spell slows all alike."""
    seconds: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds):
        for call, own in zip(calls, seconds, strict=True):
            began = time.perf_counter()
            call()
            own.append(time.perf_counter() - began)
    return [median(own) for own in seconds]


def peak_bytes(call: Callable[[], Any]) -> int:
    tracemalloc.start()  # it sees the arrays of NumPy and Numba too
    call()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


class Cost(NamedTuple):
    seconds: float
    peak_gb: float  # of the largest process
    cpu_seconds: float  # of all processes


def run_etmm(
    arguments: Sequence[str], folder: Path, python: str = sys.executable, **environment: str
) -> Cost:
    began, log = time.perf_counter(), folder / "said.log"
    with log.open("w") as said:
        # Through a small watcher, or the child would inherit this process's peak.
        process = subprocess.run(
            [sys.executable, "-c", _WATCHER, python, "-m", "etmm", *arguments],
            cwd=folder,
            env=os.environ | environment,
            stdout=subprocess.PIPE,
            stderr=said,
        )
    if process.returncode:
        sys.exit(log.read_text()[-3000:])
    peak_kb, cpu_seconds = map(float, process.stdout.split())
    return Cost(time.perf_counter() - began, peak_kb * 1024 / 1e9, cpu_seconds)


_WATCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=sys.stderr, check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_maxrss, used.ru_utime + used.ru_stime)
"""
