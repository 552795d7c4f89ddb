import re
import shutil

import pytest

from etmm.core.settings import DECLARED
from etmm.support.files import read_yaml
from tests.support import ROOT, bursty_events, table, write_events
from tests.workflow.browser import read_report
from tests.workflow.project import Project

pytestmark = pytest.mark.slow

ODD = {"n0": "<b>", "n1": "=1+1", "n2": "$x_$"}


@pytest.fixture
def etmm(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def printed(*arguments):
        status, out, said = cli(*arguments)
        assert status == 0, said
        return out

    return printed


def test_one_file_gets_a_page_of_its_own_and_a_config_that_repeats_it(tmp_path, etmm):
    events = [(60_000 * t, ODD.get(a, a), ODD.get(b, b)) for t, a, b in bursty_events(0)]
    write_events(tmp_path / "<b> $x_$.csv", events)
    given = ("<b> $x_$.csv", "--gap", "1min", "--time-unit", "ms", "--order", "2", "--nulls", "100")
    assert etmm("report", *given) == ""
    assert {path.name for path in tmp_path.iterdir()} == {"<b> $x_$.csv", "etmm-report"}
    results = tmp_path / "etmm-report"
    text = read_report(results / "report.html")
    assert all(part in text for part in ("The motifs of <b> $x_$", "q-value", "Other gaps"))
    assert "paper" not in text and "Distances" not in text
    motifs = results / "contacts/motifs/<b> $x_$.tsv"
    assert motifs.read_text() == etmm("mine", *given)
    assert "<b>" in {row["ego"] for row in table(results / "contacts/occurrences.tsv")}
    (about,) = table(results / "contacts/course/<b> $x_$/summary.tsv")
    assert f"-minute stretches: {about['summary']}" in text
    course = etmm("course", *given[:-2], "--every", about["every"])
    assert (results / "contacts/course/<b> $x_$/course.tsv").read_text() == course

    assert sum("events" in row["note"] for row in table(results / "notes.tsv")) == 1

    saved = read_yaml(results / "config.yaml")["suites"]["contacts"]
    assert saved.keys() > DECLARED.keys() <= read_yaml(results / "contacts/settings.yaml").keys()
    project = Project(tmp_path, **read_yaml(results / "config.yaml"))
    before = project.results("etmm-report")
    assert project.run().jobs["answers_of_contacts"] == 1
    assert project.results("etmm-report") == before


def test_two_files_get_their_distance_on_a_page_that_can_be_mailed(tmp_path, etmm):
    for seed, name in enumerate(["LH10.csv", "other.csv"]):
        write_events(tmp_path / name, bursty_events(seed))
    etmm("report", "LH10.csv", "other.csv", "--gap=1", "--order=3", "--results=out")
    distance = float(table(tmp_path / "out/contacts/distances/etn.tsv")[0]["other"])
    assert (tmp_path / "out/contacts/figures/distances.png").exists()
    (tmp_path / "mail").mkdir()
    text = read_report(shutil.copy(tmp_path / "out/report.html", tmp_path / "mail/report.html"))
    assert f"LH10 and other are {distance:.2g} apart" in text
    assert str(tmp_path) not in text and "by their ids" not in text
    tested = table(tmp_path / "out/contacts/contrast.tsv")
    differing = sum(float(row["q_value"]) <= 0.05 for row in tested)
    (pair,) = table(tmp_path / "out/contacts/differences.tsv")
    assert [pair["differing"], pair["tested"]] == [str(differing), str(len(tested))]
    assert ("No pattern makes up a clearly larger share" in text) == (differing == 0)
    (errors,) = table(tmp_path / "out/contacts/distance_errors.tsv")
    assert f"95% interval {float(errors['low']):.2g} to {float(errors['high']):.2g}" in text
    assert "< 0.001" in text and "0.000 " not in text.partition("Distances between")[0]
    tables = {path.stem for path in (tmp_path / "out/contacts/sensitivity").iterdir()}
    assert {"gap1_order3", "gap2_order3"} <= tables
    assert "One panel for each method" not in text


def test_three_logs_are_told_apart_by_their_contrasts_and_in_plain_words(tmp_path, etmm):
    for seed, (name, longest) in enumerate({"long": 8, "short": 2, "course": 8}.items()):
        events = [(300 * t, a, b) for t, a, b in bursty_events(seed, 20, 500, longest)]
        write_events(tmp_path / f"{name}.csv", events)
    etmm("report", "long.csv", "short.csv", "course.csv", "--gap=5min", "--order=2", "--nulls=200")
    pairs = table(tmp_path / "etmm-report/contacts/differences.tsv")
    assert [row["differing"] != "0" for row in pairs] == [True, False, True]
    page = tmp_path / "etmm-report/report.html"
    text = read_report(page)
    opening = text.partition("What was read")[0]
    assert "Of 3 pairs of logs, 2 can be told apart" in opening and "lasting contact" in opening
    assert "111" not in opening and "cannot be told apart" not in text
    assert "<img" in page.read_text().partition("</header>")[0]
    assert not re.search(r"day \d+, \d\d:\d\d", text)


def test_layers_reach_the_report(tmp_path, etmm):
    files = [
        write_events(tmp_path / f"{name}.csv", bursty_events(len(name))) for name in ("call", "sms")
    ]
    etmm("merge", *files, "--output=both.tsv")
    given = (
        "both.tsv",
        "--layers=layer",
        "--gap=1",
        "--order=1",
        "--null-model=timelines",
    )
    etmm("report", *given)
    motifs = tmp_path / "etmm-report/contacts/motifs/both.tsv"
    mined = etmm("mine", *given)
    assert motifs.read_text() == mined and "call:11+sms:11" in mined
    assert "sms:1" in (tmp_path / "etmm-report/contacts/course/both/course.tsv").read_text()


def test_a_report_is_replaced_only_by_one_on_the_same_files(tmp_path, cli, etmm):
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
    etmm("report", *files, "--gap=1", "--order=1")
    assert {path.name for path in results.glob("contacts/motifs/*")} == {"Ward.tsv", "ward_.tsv"}
    assert not (results / "work").exists()


def test_a_report_that_fails_leaves_the_earlier_one_whole(tmp_path, cli, etmm, monkeypatch):
    def full_disk(path, text):
        raise OSError(28, "No space left on device", str(path))

    write_events(tmp_path / "a.csv", bursty_events(0))
    monkeypatch.setattr("etmm.report.making.save", lambda *_: None)
    monkeypatch.setattr("etmm.report.making.render_report", lambda *_: "a page")
    etmm("report", "a.csv", "--gap=1", "--order=2", "--where=time>=10")
    earlier = shutil.copytree(tmp_path / "etmm-report", tmp_path / "earlier")
    with monkeypatch.context() as patched:
        patched.setattr("etmm.report.making.write_text", full_disk)
        status, _, said = cli("report", "a.csv", "--gap=2", "--order=2")
    assert status == 2 and "No space left" in said and cli("diff", earlier, "etmm-report")[0] == 0

    said = cli("report", "a.csv", "--gap=1", "--order=2", "--where=time>=20", "--block=4")[2]
    assert "a/where was [time>=10]" in said and "Removed 2 results" in said
    assert "data\ta/where\t[time>=10]\t[time>=20]\n" in cli("diff", earlier, "etmm-report")[1]
