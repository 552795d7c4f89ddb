"""What follows from a declaration, so that it cannot be forgotten elsewhere."""

import ast
import shutil

import pytest

from etmm.baselines.describing import DESCRIBERS
from etmm.comparing.methods import METHODS, Need
from etmm.core.settings import COUNTING, DECLARED, Settings, setting
from etmm.egocentric.counting import Windows
from etmm.experiment import code
from etmm.studies.minings import Mining
from etmm.paper.plan.config import read_experiment
from etmm.figures.drawers import DRAWERS
from etmm.report.contents import plan_figures
from etmm.support.files import read_yaml
from etmm.support.value_types import FLAG
from tests.support import ROOT, bursty_events, graph_of

FIGURE_TABLE = read_yaml(ROOT / "workflow/figures.yaml")


def test_a_setting_must_name_its_stage():
    with pytest.raises(TypeError, match="stage"):
        setting(False, FLAG, meaning="", phrase="")


def test_a_job_cannot_read_a_setting_that_its_path_leaves_out():
    graph, settings = graph_of(bursty_events(0)), Settings(gap=1, egos="any")
    assert Windows.of(graph, settings.only(*COUNTING)).reach == 4
    misdeclared = [name for name in COUNTING if name != "egos"]
    with pytest.raises(RuntimeError, match="egos is declared for COUNTING"):
        Windows.of(graph, settings.only(*misdeclared))


def test_settings_survive_being_spelt_in_a_path():
    settings = Settings(gap="5min", slicing="grid", origin="2021-03-04T06:00+01:00", fdr=None)
    assert Settings.from_text(settings.as_text(*DECLARED)) == settings


def test_settings_that_differ_only_in_a_threshold_share_their_nulls():
    wanted = [Settings(gap=1, gamma=50), Settings(gap=1, gamma=2), Settings(gap=1, fdr=0.01)]
    spelt = {Mining.serving(settings, wanted).as_text() for settings in wanted}
    assert spelt == {"gap=1,floor=2,decoys=100"}
    assert Mining.from_text("gap=1,floor=2,decoys=100") == Mining(Settings(gap=1), 2, 100)
    assert Mining.serving(Settings(gap=1, seed=1), wanted).as_text() == "gap=1,seed=1,decoys=20"


def test_a_new_baseline_adds_no_panel_to_the_papers_figures(monkeypatch):
    monkeypatch.setitem(METHODS, "new", METHODS["netsimile"])
    suites = read_experiment({"only": "proximity"}, ROOT).suites
    tables = [f"proximity/distances/{method}.tsv" for method in METHODS]
    figures = plan_figures(FIGURE_TABLE, tables, suites, [])
    assert figures["proximity/figures/distances"].tables == tables
    papers = ["netsimile", "netsimile_temporal", "laplacian", "tmm", "etm", "etm_top3"]
    assert figures["paper/figure_07"].tables == [f"proximity/distances/{m}.tsv" for m in papers]


def test_every_baseline_has_a_describer():
    baselines = {name for name, method in METHODS.items() if method.needs is Need.BASELINE}
    assert baselines == DESCRIBERS.keys()


def test_every_figure_has_a_drawer():
    assert FIGURE_TABLE.keys() == DRAWERS.keys()


def test_the_helper_of_the_scripts_is_in_their_digests(tmp_path):
    for name in ("same", "edited"):
        shutil.copytree(ROOT / "scripts", tmp_path / name)
    with (tmp_path / "edited/_job.py").open("a") as helper:
        helper.write("EDITED = True\n")
    ours, same, edited = (
        code.digest_of_code(folder / "mine.py")
        for folder in (ROOT / "scripts", tmp_path / "same", tmp_path / "edited")
    )
    assert ours == same != edited


def test_no_import_that_python_sees_is_missed(tmp_path):
    odd = "import a.b as c, d; import e\nif a: from f import (g,  # h)\n i)\nfrom j \\\n import k\n"
    (tmp_path / "odd.py").write_text(odd)
    for file in [tmp_path / "odd.py", *ROOT.glob("src/**/*.py"), *ROOT.glob("scripts/*.py")]:
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.Import):
                assert {alias.name for alias in node.names} <= code.imports_of(file)
            elif isinstance(node, ast.ImportFrom):
                named = {f"{node.module}.{alias.name}" for alias in node.names}
                assert {node.module, *named} <= code.imports_of(file)
