"""How cost grows with size, and the largest input."""

from collections.abc import Callable, Iterator
from functools import partial
from operator import truediv
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import etmm
from benchmarks.made_up import GAP, random_events, write_random_events
from benchmarks.measure import OUTPUT, Row, compile_kernels, peak_bytes, run_etmm, side_by_side
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT, MUTED, NEIGHBOUR, render

_FACTORS = (1, 2, 5, 10)
_BASE = {"nodes": 1000, "snapshots": 1000}
_EVENTS, _NULLS = 100_000, 50


def linear_cost() -> Iterator[Row]:
    compile_kernels()
    growth = {}
    for grown in ("snapshots", "nodes"):
        calls = []
        peaks: list[float] = []
        for factor in _FACTORS:
            events = random_events(_EVENTS * factor, **_BASE | {grown: _BASE[grown] * factor})
            graph = etmm.TemporalGraph.from_frame(pd.DataFrame(events))
            calls.append(partial(etmm.mine, graph, gap=GAP, nulls=_NULLS, threads=1))
            peaks.append(peak_bytes(calls[-1]))
        # Small inputs repeat, so that every size is exposed to a busy machine for equally long.
        repeats = [_FACTORS[-1] // factor for factor in _FACTORS]
        seconds = side_by_side(
            *(partial(_repeat, *each) for each in zip(calls, repeats, strict=True))
        )
        costs = {"time": list(map(truediv, seconds, repeats)), "memory": peaks}
        growth[grown] = {name: [each / cost[0] for each in cost] for name, cost in costs.items()}
        time, memory = (ratios[-1] for ratios in growth[grown].values())
        measured = f"{time:.1f} × the time, {memory:.1f} × the memory"
        yield Row(f"ten times the {grown}", measured)
    render(partial(_draw, growth), [OUTPUT / "scaling.png"])


def _repeat(call: Callable[[], object], times: int) -> None:
    for _ in range(times):
        call()


def _draw(growth: dict[str, dict[str, list[float]]]) -> Figure:
    base = f"from {_BASE['nodes']} nodes, {_BASE['snapshots']} snapshots and {_EVENTS:,} events"
    page = Page(Heading("The cost of mining", f"{base}; order 4, nulls {_NULLS}"), TEXT_WIDTH, 2.6)
    for index, (grown, costs) in enumerate(growth.items()):
        ax = page.axes(Box(0.5 + 3.45 * index, 0.05, 2.8, 2.15))
        ax.plot(_FACTORS, _FACTORS, color=MUTED, linestyle="--", linewidth=0.8, label="linear")
        for (name, ratios), colour, marker in zip(
            costs.items(), (ACCENT, NEIGHBOUR), "os", strict=True
        ):
            ax.plot(_FACTORS, ratios, color=colour, marker=marker, markersize=4, label=name)
        ax.set(xlabel=f"times the {grown}", ylabel="times the cost", ylim=(0, None))
        ax.legend()
    return page.figure


def long_silences() -> Iterator[Row]:
    """Short exchanges over ten years at a gap of a second, and the same with silences of 10 s."""
    compile_kernels()
    random, n_exchanges, length = np.random.default_rng(0), 20_000, 5
    pairs = np.repeat(random.integers([0, 100], [100, 200], (n_exchanges, 2)), length, axis=0)
    spread = np.sort(random.choice(10 * 365 * 86400 // 20, n_exchanges, replace=False)) * 20
    within = np.sort(random.integers(10, size=(n_exchanges, length)))
    calls, peaks = [], []
    for starts in (spread, np.arange(n_exchanges) * 20):
        times = (starts[:, None] + within).ravel()
        frame = pd.DataFrame({"time": times, "source": pairs[:, 0], "target": pairs[:, 1]})
        calls.append(partial(etmm.mine, etmm.TemporalGraph.from_frame(frame), gap=1, threads=1))
        peaks.append(peak_bytes(calls[-1]))
    long, short = side_by_side(*calls, rounds=3)
    yield Row(
        "`mine` on ten years of sparse contacts at a gap of one second",
        f"{long / short:.2f} × the time and {peaks[0] / peaks[1]:.2f} × the memory with their "
        f"silences cut short ({long:.1f} s)",
    )


def fifty_million() -> Iterator[Row]:
    compile_kernels()
    with TemporaryDirectory() as name:
        path = write_random_events(Path(name, "events.csv"), 50_000_000, 1_000_000, 1000)
        for command in ("count", "mine --nulls 10"):
            arguments = [*command.split(), path.name, f"--gap={GAP}", "--output=out.tsv"]
            seconds, peak, _ = run_etmm(arguments, path.parent)
            work = f"50 million events on a million nodes, from CSV: `{command}`"
            yield Row(work, f"{peak:.1f} GB, {seconds:.0f} s")


def selecting() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        path = write_random_events(Path(name, "events.csv"), 3_000_000, 10_000, 1000)
        read = partial(etmm.read_events, path)
        for where in (["target >= 100"], ["hour < 12"], ["hour < 12", "target >= 100"]):
            whole, selected = side_by_side(read, partial(read, where=where))
            work = f"reading 3 million rows where `{'` and `'.join(where)}`"
            yield Row(work, f"{selected / whole:.2f} × the time of reading all")


def spelt_dates() -> Iterator[Row]:
    """No two rows have the same time."""
    frame = pd.DataFrame(random_events(2_000_000, 10_000, 1000))
    dates = pd.Series(pd.to_datetime(1_600_000_000 + 7 * frame.index, unit="s"))
    with TemporaryDirectory() as name:
        in_iso, spelt = Path(name, "iso.csv"), Path(name, "spelt.csv")
        frame.assign(time=dates).to_csv(in_iso, index=False)
        for form in ("%d/%m/%y %H.%M.%S", "%-m/%-d/%Y %-I:%M:%S %p"):
            frame.assign(time=dates.dt.strftime(form)).to_csv(spelt, index=False)
            plain, with_it = side_by_side(
                partial(etmm.read_events, in_iso),
                partial(etmm.read_events, spelt, time_format=form),
                rounds=3,
            )
            yield Row(f"2 million dates as `{form}`", f"{with_it / plain:.1f} × the time of ISO")
