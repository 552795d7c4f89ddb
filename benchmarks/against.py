"""This checkout beside an earlier commit, to see what a change costs. $ETMM_AGAINST names it."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory

from benchmarks.measure import MIRROR, OUTPUT, REGISTRY, ROOT, Row, run_etmm
from benchmarks.workflow import compile_for_a_run, whole_run
from etmm.report.paper import FACE_TO_FACE

_COMMIT = os.environ.get("ETMM_AGAINST", "HEAD")
_ROUNDS = 5
# It prints the seconds of one call, and the peak of its process.
_TIME_MINING = """
import sys, time, etmm
graph = etmm.read_events(sys.argv[1], columns="time,source,target")
etmm.mine(graph, gap=300, nulls=1)
began = time.perf_counter()
etmm.mine(graph, gap=300, threads=1)
print(time.perf_counter() - began, open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


@cache
def _their_python() -> str:
    """In an environment of its own. It needs the git history."""
    commit = subprocess.check_output(["git", "rev-parse", _COMMIT], cwd=ROOT, text=True).strip()
    folder = OUTPUT / commit
    if not folder.exists():
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
    subprocess.run([folder / "run", "--version"], check=True, capture_output=True)
    return str(folder / ".venv/bin/python")


def _in_python(python: str, file: Path) -> tuple[float, float]:
    command = [python, "-c", _TIME_MINING, str(file)]
    seconds, peak = subprocess.check_output(command, stderr=subprocess.DEVNULL).split()
    return float(seconds), float(peak)


def _as_a_command(python: str, file: Path) -> tuple[float, float]:
    arguments = ["mine", str(file), "--columns=time,source,target", "--gap=300", "--threads=1"]
    with TemporaryDirectory() as folder:
        return run_etmm(arguments, Path(folder), python)


def mining() -> Iterator[Row]:
    for title, measure in (("`etmm.mine`", _in_python), ("`etmm mine`", _as_a_command)):
        time_ratios, memory_ratios = [], []
        for dataset in FACE_TO_FACE:
            file = MIRROR / REGISTRY[dataset]["file"]["name"]
            times, peaks = [], []
            for _ in range(_ROUNDS):
                our_seconds, our_peak = measure(sys.executable, file)
                their_seconds, their_peak = measure(_their_python(), file)
                times.append(our_seconds / their_seconds)
                peaks.append(our_peak / their_peak)
            time_ratios.append(median(times))
            memory_ratios.append(median(peaks))
        time, memory = geometric_mean(time_ratios), geometric_mean(memory_ratios)
        yield Row(
            f"{title}, against {_COMMIT}", f"{time:.2f} × the time, {memory:.2f} × the memory"
        )


def clean_run() -> Iterator[Row]:
    seconds = []
    for python in (sys.executable, _their_python()):
        compile_for_a_run(python)
        with TemporaryDirectory() as folder:
            seconds.append(whole_run(Path(folder), python=python))
    ours, theirs = seconds
    yield Row(f"a clean `./run`, against {_COMMIT}", f"{ours / theirs:.2f} × ({ours:.0f} s)")
