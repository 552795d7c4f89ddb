import shutil
import subprocess
import sys

import pytest

from etmm.core.settings import DECLARED
from etmm.support.files import read_yaml
from tests.support import ROOT, bursty_events, table, write_events
from tests.workflow.browser import read_report

pytestmark = pytest.mark.slow

ODD = {"n0": "<b>", "n1": "=1+1", "n2": "$x_$"}


def etmm(folder, *arguments):
    command = [sys.executable, "-m", "etmm", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_one_file_gets_a_page_of_its_own_and_a_config_that_repeats_it(tmp_path):
    events = [(60_000 * t, ODD.get(a, a), ODD.get(b, b)) for t, a, b in bursty_events(0)]
    write_events(tmp_path / "<b> $x_$.csv", events)
    given = ("<b> $x_$.csv", "--gap", "1min", "--time-unit", "ms", "--order", "2", "--nulls", "100")
    assert etmm(tmp_path, "report", *given) == ""
    assert {path.name for path in tmp_path.iterdir()} == {"<b> $x_$.csv", "etmm-report"}
    results = tmp_path / "etmm-report"
    text = read_report(results / "report.html")
    assert all(part in text for part in ("The motifs of <b> $x_$", "q-value", "Other gaps"))
    assert "paper" not in text and "Distances" not in text
    motifs = results / "contacts/motifs/<b> $x_$.tsv"
    assert motifs.read_text() == etmm(tmp_path, "mine", *given)
    assert "<b>" in {row["ego"] for row in table(results / "contacts/occurrences.tsv")}
    (about,) = table(results / "contacts/course/<b> $x_$/summary.tsv")
    assert f"-minute stretches: {about['summary']}" in text
    course = etmm(tmp_path, "course", *given[:-2], "--every", about["every"])
    assert (results / "contacts/course/<b> $x_$/course.tsv").read_text() == course

    saved = read_yaml(results / "config.yaml")["suites"]["contacts"]
    assert saved.keys() > DECLARED.keys() <= read_yaml(results / "contacts/settings.yaml").keys()
    before = motifs.read_text()
    shutil.rmtree(results / "contacts")
    etmm(tmp_path, "reproduce", str(motifs), "--configfile", "etmm-report/config.yaml")
    assert motifs.read_text() == before


def test_two_files_get_their_distance_on_a_page_that_can_be_mailed(tmp_path):
    for seed, name in enumerate(["LH10.csv", "other.csv"]):
        write_events(tmp_path / name, bursty_events(seed))
    etmm(tmp_path, "report", "LH10.csv", "other.csv", "--gap=1", "--order=3", "--results=out")
    distance = float(table(tmp_path / "out/contacts/distances/etn.tsv")[0]["other"])
    assert (tmp_path / "out/contacts/figures/distances.png").exists()
    (tmp_path / "mail").mkdir()
    text = read_report(shutil.copy(tmp_path / "out/report.html", tmp_path / "mail/report.html"))
    assert f"LH10_ and other are {distance:.2g} apart" in text
    assert str(tmp_path) not in text and "by their ids" not in text
    tested = table(tmp_path / "out/contacts/contrast.tsv")
    differing = sum(float(row["q_value"]) <= 0.05 for row in tested)
    assert f"more than chance for {differing} of the {len(tested)} signatures" in text
    (errors,) = table(tmp_path / "out/contacts/distance_errors.tsv")
    assert f"95% interval {float(errors['low']):.2g} to {float(errors['high']):.2g}" in text
    assert "< 0.001" in text and "0.000 " not in text.partition("Distances between")[0]
    tables = {path.stem for path in (tmp_path / "out/contacts/sensitivity").iterdir()}
    assert {"gap1_order3", "gap2_order3"} <= tables
    assert "One panel for each method" not in text


def test_layers_reach_the_report_and_survive_shards(tmp_path):
    files = [
        write_events(tmp_path / f"{name}.csv", bursty_events(len(name))) for name in ("call", "sms")
    ]
    etmm(tmp_path, "merge", *files, "--output=both.tsv")
    given = (
        "both.tsv",
        "--layers=layer",
        "--gap=1",
        "--order=1",
        "--null-model=timelines",
    )
    etmm(tmp_path, "report", *given)
    motifs = tmp_path / "etmm-report/contacts/motifs/both.tsv"
    mined = etmm(tmp_path, "mine", *given)
    assert motifs.read_text() == mined and "call:11+sms:11" in mined
    assert "sms:1" in (tmp_path / "etmm-report/contacts/course/both/course.tsv").read_text()
    motifs.unlink()
    etmm(
        tmp_path,
        "reproduce",
        motifs,
        "--configfile=etmm-report/config.yaml",
        "--config",
        "shards=3",
    )
    assert motifs.read_text() == mined


def test_a_report_is_replaced_only_by_one_on_the_same_files(tmp_path, cli, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = "a/Ward.csv", "b/ward.csv"
    for seed, file in enumerate(files):
        (tmp_path / file).parent.mkdir()
        write_events(tmp_path / file, bursty_events(seed))
    results = shutil.copytree(
        ROOT / "tests/workflow/released/a5d50e3-report", tmp_path / "etmm-report"
    )
    (results / "report.html").write_text("earlier")
    config = (results / "config.yaml").read_text()
    status, _, said = cli("report", *files, "--gap=1")
    assert status == 2 and "other files; give --results" in said
    assert (results / "config.yaml").read_text() == config

    paths = f"{tmp_path / files[0]}\n  b:\n    path: {tmp_path / files[1]}"
    (results / "config.yaml").write_text(config.replace("FOLDER/a.csv", paths))
    (results / "work/.etmm-cache").mkdir(parents=True)
    (results / "work/.etmm-cache/graph.npz").touch()
    etmm(tmp_path, "report", *files, "--gap=1", "--order=1")
    assert {path.name for path in results.glob("contacts/motifs/*")} == {"Ward.tsv", "ward_.tsv"}
    assert not (results / "work").exists()
