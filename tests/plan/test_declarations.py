"""What follows from a declaration, so that it cannot be forgotten elsewhere."""

import ast
import shutil
from pathlib import Path

import pytest

import etmm
from etmm.baselines.describing import DESCRIBERS
from etmm.comparing.methods import METHODS, Need
from etmm.core.settings import COUNTING, DECLARED, Settings, setting
from etmm.egocentric.counting import Windows
from etmm.paper.figures.drawing import DRAWERS
from etmm.paper.plan import code
from etmm.paper.plan.config import read_experiment
from etmm.paper.plan.figures import figures_of
from etmm.studies.minings import Mining
from etmm.support.files import read_yaml
from etmm.support.value_types import FLAG
from tests.support import ROOT, bursty_events, graph_of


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
    assert (
        Mining.serving(Settings(gap=1, seed=1), wanted).as_text()
        == "gap=1,seed=1,floor=5,decoys=20"
    )


def test_a_new_baseline_adds_no_panel_to_the_papers_figures(monkeypatch):
    monkeypatch.setitem(METHODS, "new", METHODS["netsimile"])
    tables = [f"proximity/distances/{method}.tsv" for method in METHODS]
    figures = figures_of(read_experiment({"only": "proximity"}, ROOT), tables, ROOT)
    assert figures["proximity/figures/distances"].tables == tables
    papers = ["netsimile", "netsimile_temporal", "laplacian", "tmm", "etm", "etm_top3"]
    assert figures["paper/figure_07"].tables == [f"proximity/distances/{m}.tsv" for m in papers]


def test_every_baseline_has_a_describer():
    baselines = {name for name, method in METHODS.items() if method.needs is Need.BASELINE}
    assert baselines == DESCRIBERS.keys()


def test_every_figure_has_a_drawer():
    of_suites = read_yaml(ROOT / "src/etmm/report/figures.yaml")
    assert (
        of_suites | read_yaml(ROOT / "workflow/figures.yaml")["others"]
    ).keys() == DRAWERS.keys()


def imported_by(file):
    """The files of ours that it may import."""
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("etmm"):
            for module in (node.module, *(f"{node.module}.{each.name}" for each in node.names)):
                path = Path(etmm.__file__).parents[1] / f"{module.replace('.', '/')}.py"
                if path.exists():
                    yield path


def test_each_stages_digest_covers_all_the_code_that_its_scripts_run():
    covered = set()
    for files in code.files_by_stage(ROOT):
        covered.update(files)
        scripts = [file for file in files if file.parent.name == "scripts"]
        waiting = [script for script in scripts if script.stem not in ("stamp", "tidy")]
        seen = set()
        while waiting:
            unseen = set(imported_by(waiting.pop())) - seen
            seen |= unseen
            waiting += unseen
        assert len(seen) > 20 and seen <= covered


@pytest.mark.parametrize(
    ("edited", "redone"),
    [
        ("src/etmm/cli/main.py", []),
        ("src/etmm/figures/etmm.mplstyle", ["figures"]),
        ("src/etmm/report/templates/base.jinja", ["figures"]),
        ("src/etmm/comparing/metrics.py", ["tables", "figures"]),
        ("src/etmm/reading/values/dates.py", ["mining", "tables", "figures"]),
        ("scripts/_job.py", ["mining", "tables", "figures"]),
    ],
)
def test_an_edit_redoes_its_stage_and_those_after_it(tmp_path, monkeypatch, edited, redone):
    before = code.digests_of_code(ROOT)._asdict()
    for name in ("src", "scripts", "workflow"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(code, "_PACKAGE", tmp_path / "src/etmm")
    with (tmp_path / edited).open("a") as source:
        source.write("\n")
    after = code.digests_of_code(tmp_path)._asdict()
    assert [stage for stage in before if before[stage] != after[stage]] == redone
