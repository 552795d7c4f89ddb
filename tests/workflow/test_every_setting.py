"""Each setting changes the results as it does in the library, and leaves none stale.

One project has a suite for each setting, and one with none changed. In a first run each suite has
its change, and in a second none has. The settings come from their declarations, so a new one is
covered unasked.
"""

import shutil

import pytest
import yaml

import etmm
from etmm.api.graphs import public
from etmm.comparing.methods import METHODS
from etmm.core.settings import DECLARED, Settings, Stage, settings_of
from etmm.core.synthetic import generate_entry
from etmm.support.tables import number
from tests.support import another_value, bursty_events, table, write_events
from tests.workflow.project import Project

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("every setting")]

GENERATORS = {
    "x": {"model": "small_world", "p": 0.2, "k": 4, "nodes": 14, "snapshots": 60, "swap": 0.1},
    "y": {"model": "erdos_renyi", "p": 0.1, "nodes": 14, "snapshots": 60, "swap": 0.3},
}
FILES = {"a": bursty_events(0, contacts=250), "b": bursty_events(1, nodes=16, longest=9)}
BASE = Settings(gap=2, order=2, slicing="grid", nulls=40, beta=0)  # so that alpha decides
OF_GRAPHS = settings_of(Stage.GENERATING)
OF_COUNTS = settings_of(Stage.SLICING, Stage.COUNTING)
MATRICES = [f"distances/{method}.tsv" for method in METHODS]
BY_COUNTS = ["contrast.tsv", "course/a/course.tsv", "distance_errors.tsv"]


def suites():
    """By name: its datasets, the setting that it changes, and its tables."""
    listed = {
        "base": (FILES, None, [*MATRICES, "motifs/a.tsv", *BY_COUNTS]),
        "base-drawn": (GENERATORS, None, [*MATRICES, "motifs/x.tsv", "draws.tsv"]),
    }
    for name in DECLARED:
        if name in OF_GRAPHS:
            listed[name] = GENERATORS, name, listed["base-drawn"][2]
        else:
            by_counts = BY_COUNTS if name in OF_COUNTS else []
            if name == "seed":  # of the decoys
                by_counts = ["course/a/course.tsv"]
            listed[name] = FILES, name, [*MATRICES, "motifs/a.tsv", *by_counts]
    # The path of the draws spells the settings of two stages, and their table has a third's.
    for name in ("order", "laplacian_diagonal", "metric"):
        listed[f"{name}-drawn"] = GENERATORS, name, ["draws.tsv"]
    return listed


SUITES = suites()
CHANGED = [suite for suite in SUITES if not suite.startswith("base")]


def settings_with(name):
    return BASE.but(**{name: another_value(name, BASE)}) if name else BASE


def run(folder, is_changed):
    entries, targets = {}, []
    for suite, (datasets, name, tables) in SUITES.items():
        entries[suite] = settings_with(name if is_changed else None).changed()
        entries[suite] |= {"datasets": list(datasets), "draws": 1}
        targets += [f"results/{suite}/{path}" for path in tables]
    files = {name: f"{name}.csv" for name in FILES}
    project = Project(
        folder, registry="registry.yaml", datasets=files, only=list(entries), suites=entries
    )
    project.run(*targets)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("every_setting")
    entries = {name: {"generator": generator} for name, generator in GENERATORS.items()}
    (folder / "registry.yaml").write_text(yaml.safe_dump(entries))
    for name, events in FILES.items():
        write_events(folder / f"{name}.csv", events)
    run(folder, is_changed=True)
    shutil.copytree(folder / "results", folder / "clean")
    # Without Snakemake's own records, nothing but our paths and stamps can notice the change.
    shutil.rmtree(folder / ".snakemake")
    run(folder, is_changed=False)
    return folder


@pytest.mark.parametrize("suite", CHANGED)
def test_a_rerun_equals_a_clean_run(folder, suite):
    datasets, _, tables = SUITES[suite]
    base = folder / "clean" / ("base" if datasets is FILES else "base-drawn")
    wanted, changed, again = (
        {path: (place / path).read_text() for path in tables}
        for place in (base, folder / "clean" / suite, folder / "results" / suite)
    )
    assert again == wanted != changed
    assert all(changed[path] != wanted[path] for path in tables if path in BY_COUNTS)


@pytest.mark.parametrize("name", DECLARED)
def test_the_workflow_gives_what_the_library_gives(folder, name):
    settings = settings_with(name)
    if name in OF_GRAPHS:
        graphs = {key: public(generate_entry(entry, settings)) for key, entry in GENERATORS.items()}
    else:
        graphs = {key: etmm.read_events(folder / f"{key}.csv") for key in FILES}
    first, second = graphs
    for method in METHODS:
        wanted = etmm.distance_matrix(graphs, method=method, **settings.pick(*DECLARED))
        found = table(folder / f"clean/{name}/distances/{method}.tsv")[0][second]
        assert number(found) == pytest.approx(wanted.loc[first, second], nan_ok=True), method
