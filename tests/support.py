"""Graphs, files and tables that many tests use."""

import csv
import os
import random
from functools import cache
from pathlib import Path

import pandas as pd
import pytest

import etmm
from etmm.api.graphs import public
from etmm.core.settings import DECLARED
from etmm.paper.data.prepare import read_dataset
from etmm.paper.data.registry import registered
from etmm.support.files import read_yaml
from tests.needs import REAL_DATA

ROOT = Path(__file__).resolve().parents[1]
REGISTRY = {
    name: registered(entry) for name, entry in read_yaml(ROOT / "workflow/datasets.yaml").items()
}
# Resolved now, as tests change the working folder.
DATA_FOLDERS = [Path(os.environ.get("ETMM_MIRROR") or "resources").resolve(), ROOT / "resources"]

# The conventions under which most of the expected values were computed.
AUTHORS = {"slicing": "events", "null_model": "snapshots", "ties": "ignored", "fdr": None}


def graph_of(events):
    columns = ["time", "source", "target", "end"][: len(events[0])]
    frame = pd.DataFrame(events, columns=columns)
    return etmm.TemporalGraph.from_frame(frame, end="end" if "end" in columns else None)


def random_events(seed, nodes=8, events=120, span=400, longest=None, hub=0.0):
    """With ties, repeated rows and quiet spells; `longest` gives contacts an end."""
    rng = random.Random(seed)
    rows = []
    for _ in range(events):
        time = rng.randrange(span)
        time += span * (time > span // 2)
        a, b = rng.sample(range(nodes), 2)
        a = 0 if b and rng.random() < hub else a
        row = (time, f"n{a}", f"n{b}")
        rows.append(row if longest is None else (*row, time + rng.randrange(longest)))
    return rows + rng.sample(rows, len(rows) // 10)


def bursty_events(seed, nodes=12, contacts=150, longest=6):
    """Contacts that last, so that there are motifs at gap 1."""
    events = random_events(seed, nodes, contacts, 150, longest)
    return [(time, a, b) for start, a, b, end in events for time in range(start, end + 1)]


def write_events(path, events):
    path.write_text("time,source,target\n" + "".join(f"{t},{a},{b}\n" for t, a, b in events))
    return path


def table(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


def expected(name):
    return table(ROOT / "tests" / "expected" / f"{name}.tsv")


def real_file(name):
    for folder in DATA_FOLDERS:
        if (folder / name).exists():
            return folder / name
    pytest.skip(REAL_DATA)


@cache
def real_graph(name):
    dataset = REGISTRY[name]
    return public(read_dataset(str(real_file(dataset.file.name)), dataset.reading()).graph)


def another_value(name, settings):
    """A valid value of a setting, other than the one that `settings` has."""
    choices = DECLARED[name].value_type.choices
    if name == "tmm_classes":  # which is unset, and so means one of its choices
        choices = [choice for choice in choices if choice != settings.temporal_classes]
    for candidate in (*choices, 3, 0.5, True):
        try:
            if settings.but(**{name: candidate}) != settings:
                return candidate
        except etmm.InputError:
            continue
    pytest.fail(f"give another_value a candidate that {name} accepts")


def check_nulls(table, rows, nulls):
    """Counts exactly, and null means within four standard errors. Both sides had these `nulls`."""
    assert rows
    for row in rows:
        key = tuple(row[name] for name in table.index.names)
        ours = table.loc[key if len(key) > 1 else key[0]]
        mean, deviation = float(row["null_mean"]), float(row["null_sd"])
        assert ours["count"] == int(row["count"])
        assert abs(ours.null_mean - mean) <= 4 * deviation * (2 / nulls) ** 0.5
        assert deviation < 2 or ours.null_sd == pytest.approx(deviation, rel=0.3)
