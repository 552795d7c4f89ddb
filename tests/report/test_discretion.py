"""A report's page names nobody unless it is asked to, and its folder holds no copy of the log."""

import re
from contextlib import chdir

import pytest

from etmm.cli.main import main
from etmm.report.discretion import options_without_values, without_names
from tests.support import bursty_events, write_events

PICTURE = r'src="data:image/png;base64,[^"]+"'


def report(folder, secret, *options, label_of=lambda node: "ab"[node % 2]):
    """Every id holds the secret. Some get notes, for their spelling or for lack of a label."""
    folder.mkdir()
    events = [(time, secret + a, secret + b) for time, a, b in bursty_events(0)]
    events += [(0, f"={secret}", f"{secret}N1"), (1, f"{secret}gone", f"{secret}n1")]
    write_events(folder / "log.csv", events)
    labels = [f"{secret}n{node},{label_of(node)}\n" for node in range(10)]
    (folder / "roles.csv").write_text("".join(["id,role\n", *labels]))
    options += ("--labels=roles.csv", f"--where=source != {secret}gone", "--where=time >= 0")
    with chdir(folder):
        assert main(["report", "log.csv", "--gap=1", "--order=2", *options]) == 0
    page = (folder / "etmm-report/report.html").read_text()
    return re.sub(PICTURE, "", page), re.findall(PICTURE, page)


@pytest.mark.slow
def test_neither_the_text_nor_the_pictures_depend_on_the_ids(tmp_path):
    text, pictures = report(tmp_path / "one", "zqx")
    assert "zqx" not in text.lower() and "may name nodes by their ids" not in text
    for told in (
        "a condition dropped 1 row",
        "4 nodes without a label",
        "source != …",
        "time &gt;= 0",
    ):
        assert told in text
    assert "Further notes" in text and "Motif profiles by role" in text
    assert len(pictures) > 5 and pictures == report(tmp_path / "other", "wwwkkk")[1]

    named_text, named_pictures = report(tmp_path / "named", "zqx", "--names")
    assert "zqxgone" in named_text and "zqxn10" in named_text and "by their ids" in named_text
    assert len(set(named_pictures) - set(pictures)) == 1

    kept = [path.name for path in (tmp_path / "one/etmm-report").rglob("*")]
    assert "work" not in kept and not [name for name in kept if name.endswith(".npz")]


@pytest.mark.slow
def test_labels_that_are_names_are_left_out(tmp_path):
    text, _ = report(tmp_path / "one", "id", label_of=lambda node: f"zqx{min(node, 7)}")
    assert "zqx" not in text and "The roles of log are left out" in text
    assert "by role" not in text and "labelled motifs" not in text and "largest roles" not in text


def test_a_note_that_is_not_known_to_be_harmless_is_withheld():
    assert without_names("the source 1.5e9 is written as a float") is None
    assert without_names("dropped 3 self-loops") == "dropped 3 self-loops"
    options = {"where": ["target in ann,bob"], "drop": {"who": "ann"}, "time_unit": "s"}
    assert "ann" not in str(options_without_values(options))
