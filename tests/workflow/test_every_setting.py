"""After a change to any one setting, a rerun gives what a clean run gives, and the library too.

The settings come from their declarations, so a new one is covered unasked.
"""

import shutil

import pytest
import yaml

import etmm
from etmm.api.graphs import public
from etmm.comparing.methods import METHODS
from etmm.core.settings import DECLARED, Settings
from etmm.datasets.synthetic import generate_entry
from etmm.support.tables import number
from tests.support import another_value, table
from tests.workflow.project import Project

pytestmark = pytest.mark.slow

GENERATORS = {
    "x": {"model": "small_world", "p": 0.2, "k": 4, "nodes": 14, "snapshots": 60, "swap": 0.1},
    "y": {"model": "erdos_renyi", "p": 0.1, "nodes": 14, "snapshots": 60, "swap": 0.3},
}
BASE = Settings(gap=2, order=2, slicing="grid", nulls=40)
TARGETS = [
    *(f"results/s/distances/{method}.tsv" for method in METHODS),
    "results/s/motifs/x.tsv",
    "results/s/draws.tsv",
]


def project_in(folder):
    suite = {"datasets": list(GENERATORS), "draws": 1, **BASE.pick(*DECLARED)}
    suite |= {"sensitivity": False, "blocks": False}
    project = Project(folder, registry="registry.yaml", only="s", suites={"s": suite})
    entries = {name: {"generator": generator} for name, generator in GENERATORS.items()}
    (folder / "registry.yaml").write_text(yaml.safe_dump(entries))
    return project


@pytest.fixture(scope="module")
def before(tmp_path_factory):
    project = project_in(tmp_path_factory.mktemp("before"))
    project.run(*TARGETS)
    return project


@pytest.mark.parametrize("name", DECLARED)
def test_a_rerun_equals_a_clean_run(before, tmp_path, name):
    # The slicing is for the shipped suites, which a top-level origin reaches too.
    change = {"slicing": BASE.slicing, name: another_value(name, BASE)}
    # Without Snakemake's own records, nothing but our paths and stamps can notice the change.
    shutil.copytree(before.folder, tmp_path / "again", ignore=shutil.ignore_patterns(".snakemake"))
    kernels = ".etmm-cache/kernels"  # marks that say only that Numba has compiled, to save time
    shutil.copytree(before.folder / kernels, tmp_path / "clean" / kernels)
    again, clean = project_in(tmp_path / "again"), project_in(tmp_path / "clean")
    again.run(*TARGETS, **change)
    clean.run(*TARGETS, **change)
    assert again.results() == clean.results()

    settings = BASE.but(**change)
    graphs = {key: public(generate_entry(entry, settings)) for key, entry in GENERATORS.items()}
    for method in METHODS:
        wanted = etmm.distance_matrix(graphs, method=method, **settings.pick(*DECLARED))
        found = table(again.folder / f"results/s/distances/{method}.tsv")[0]["y"]
        assert number(found) == pytest.approx(wanted.loc["x", "y"], nan_ok=True), method
