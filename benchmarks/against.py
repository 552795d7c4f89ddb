"""This checkout beside an earlier commit, to see what a change costs. $ETMM_AGAINST names it."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory, mkdtemp

from benchmarks.made_up import write_random_events
from benchmarks.measure import MIRROR, OUTPUT, REGISTRY, ROOT, Row, run_etmm
from benchmarks.workflow import compile_for_a_run, result_bytes, whole_run
from etmm.paper.facts import FACE_TO_FACE

_COMMIT = os.environ.get("ETMM_AGAINST", "HEAD")
_ROUNDS = 3
# It prints the seconds of one call, and the peak of its process.
_TIME_MINING = """
import json, sys, time, etmm
graph = etmm.read_events(sys.argv[1], columns="time,source,target")
settings = dict(gap=300, fdr=0.05, threads=1, **json.loads(sys.argv[2]))
etmm.mine(graph, nulls=1, **settings)
began = time.perf_counter()
etmm.mine(graph, **settings)
print(time.perf_counter() - began, open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""
_TIME_A_COURSE = """
import sys, time, etmm
graph = etmm.read_events(sys.argv[1])
etmm.course(graph, gap=300, every="1d")
began = time.perf_counter()
etmm.course(graph, gap=300, every="1h")
print(time.perf_counter() - began)
"""
_TIME_READING = """
import sys, time, etmm
etmm.read_events(sys.argv[1])
began = time.perf_counter()
etmm.read_events(sys.argv[1])
print(time.perf_counter() - began)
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


def _in_python(python: str, file: Path, settings: str = "{}") -> tuple[float, float]:
    command = [python, "-c", _TIME_MINING, str(file), settings]
    seconds, peak = subprocess.check_output(command, stderr=subprocess.DEVNULL).split()
    return float(seconds), float(peak)


def _as_a_command(python: str, file: Path) -> tuple[float, float]:
    arguments = ["mine", str(file), "--columns=time,source,target", "--gap=300", "--threads=1"]
    arguments.append("--fdr=0.05")  # which is not the default of every commit
    with TemporaryDirectory() as folder:
        cost = run_etmm(arguments, Path(folder), python)
    return cost.seconds, cost.peak_gb


def mining() -> Iterator[Row]:
    alike = '{"slicing": "events", "null_model": "snapshots"}'
    measures: dict[str, Callable[[str, Path], tuple[float, float]]] = {
        "`etmm.mine` at each one's defaults": _in_python,
        "`etmm.mine` under the same settings": partial(_in_python, settings=alike),
        "`etmm mine`": _as_a_command,
    }
    for title, measure in measures.items():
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
        slowdown, memory = geometric_mean(time_ratios), geometric_mean(memory_ratios)
        yield Row(
            f"{title}, against {_COMMIT}", f"{slowdown:.2f} × the time, {memory:.2f} × the memory"
        )


def reading() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        file = write_random_events(Path(folder, "events.csv"), 3_000_000, 100_000, 10_000)
        ratios = []
        for _ in range(_ROUNDS):
            ours, theirs = (
                float(subprocess.check_output([python, "-c", _TIME_READING, file]))
                for python in (sys.executable, _their_python())
            )
            ratios.append(ours / theirs)
    yield Row(f"reading a plain CSV, against {_COMMIT}", f"{median(ratios):.2f} × the time")


def course() -> Iterator[Row]:
    file = MIRROR / REGISTRY["HighSchool13"]["file"]["name"]
    pythons = sys.executable, _their_python()
    ratios = []
    for _ in range(_ROUNDS):
        our_seconds, their_seconds = (
            float(subprocess.check_output([python, "-c", _TIME_A_COURSE, file]))
            for python in pythons
        )
        ratios.append(our_seconds / their_seconds)
    yield Row(
        f"`etmm.course` of HighSchool13, against {_COMMIT}", f"{median(ratios):.1f} × the time"
    )
    with TemporaryDirectory() as folder:
        commands = {
            "`etmm course`": ["course", str(file), "--gap=300", "--every=1h"],
            "`etmm report`": ["report", str(file), "--gap=300"],
        }
        for title, command in commands.items():
            places = (Path(mkdtemp(dir=folder)) for _ in pythons)
            ours, theirs = map(partial(run_etmm, command), places, pythons)
            yield Row(
                f"{title} of it",
                f"{ours.seconds / theirs.seconds:.1f} × the time ({ours.seconds:.0f} s), "
                f"{ours.peak_gb / theirs.peak_gb:.2f} × the memory",
            )


def clean_run() -> Iterator[Row]:
    clean, paper, idle, tables, jobs = [], [], [], [], []
    for python in (sys.executable, _their_python()):
        compile_for_a_run(python)
        with TemporaryDirectory() as name:
            paper.append(whole_run(Path(name), python=python, options=["paper"]).seconds)
        with TemporaryDirectory() as name:
            clean.append(whole_run(Path(name), python=python))
            jobs.append(Path(name, "said.log").read_text().count("Finished jobid"))
            idle.append(median(whole_run(Path(name), python=python).seconds for _ in range(3)))
            tables.append(result_bytes(Path(name), "*.tsv"))
    ours, theirs = clean
    n_same = len(tables[0].items() & tables[1].items())
    yield Row(
        f"a clean `./run`, against {_COMMIT}",
        f"{ours.cpu_seconds / theirs.cpu_seconds:.2f} × the CPU time ({ours.cpu_seconds:.0f} s), "
        f"{ours.seconds / theirs.seconds:.2f} × the time ({ours.seconds:.0f} s); "
        f"{jobs[0]} jobs, against {jobs[1]}; "
        f"{n_same} of its {len(tables[1])} tables have the same bytes",
    )
    yield Row("a clean `./run paper`", f"{paper[0] / paper[1]:.2f} × the time ({paper[0]:.0f} s)")
    yield Row("a run with nothing to do", f"{idle[0] / idle[1]:.2f} × the time ({idle[0]:.1f} s)")
    stopping = [_seconds_to_stop(python) for python in (sys.executable, _their_python())]
    yield Row("from Ctrl-C to the end", f"{stopping[0]:.1f} s, against {stopping[1]:.1f} s")


def commands() -> Iterator[Row]:
    """On the example. The first round may compile, and the median leaves it out."""
    log = str(ROOT / "examples/contacts.csv")
    for command, rounds in (("count", 11), ("report", 3)):
        ratios = []
        for _ in range(rounds):
            with TemporaryDirectory() as one, TemporaryDirectory() as other:
                ours = run_etmm([command, log, "--gap=5min"], Path(one)).seconds
                theirs = run_etmm(
                    [command, log, "--gap=5min"], Path(other), _their_python()
                ).seconds
            ratios.append(ours / theirs)
        measured = f"{median(ratios):.2f} × the time ({ours:.1f} s)"
        yield Row(f"`etmm {command}` of the example, against {_COMMIT}", measured)


def tests() -> Iterator[Row]:
    """Both have their kernels compiled for a run, as after a newcomer's first command."""
    seconds, cpu_seconds = [], []
    for python in (sys.executable, _their_python()):
        compile_for_a_run(python)
        run = Path(python).parents[2] / "run"
        subprocess.run([run, "test", "--version"], check=True, capture_output=True)
        used_before = _cpu_seconds_of_children()
        began, with_data = time.perf_counter(), os.environ | {"ETMM_MIRROR": str(MIRROR)}
        subprocess.run([run, "test"], check=True, stdout=sys.stderr, env=with_data)
        seconds.append(time.perf_counter() - began)
        cpu_seconds.append(_cpu_seconds_of_children() - used_before)
    ours, theirs = seconds
    yield Row(
        f"`./run test`, against {_COMMIT}",
        f"{ours / theirs:.2f} × the time ({ours:.0f} s), "
        f"{cpu_seconds[0] / cpu_seconds[1]:.2f} × the CPU time",
    )


def _cpu_seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _seconds_to_stop(python: str) -> float:
    command = [python, "-m", "etmm", "reproduce", "--config", "offline=True", f"mirror={MIRROR}"]
    with TemporaryDirectory() as folder:
        run = subprocess.Popen(
            command,
            cwd=folder,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            # A shell has background jobs ignore Ctrl-C, and children would inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        while run.poll() is None and not any(Path(folder).glob("logs/**/mine/*/*/*.log")):
            time.sleep(0.05)
        began = time.perf_counter()
        os.killpg(run.pid, signal.SIGINT)
        run.wait(timeout=120)
        return time.perf_counter() - began
