"""Made-up files in the layouts of other tools and archives, each with its right result."""

import io
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

import etmm
from etmm.reading.layout.known import KNOWN
from tests.support import ROOT, table

CASES = Path(__file__).with_name("cases")


@pytest.mark.parametrize(
    "case", table(CASES / "expected.tsv"), ids=lambda case: case["file"] + case["options"]
)
def test_expected(cli, caplog, case):
    path, options = CASES / case["file"], shlex.split(case["options"])
    status, printed, said = cli("count", path, "--order", 2, "--gap", case["gap"], *options)
    assert status == {"read": 0, "refused": 2}[case["outcome"]], said
    assert case["says"] in (said + caplog.text).replace(str(path), "")
    if not status:
        counts = pd.read_csv(io.StringIO(printed), sep="\t")["count"]
        nodes = re.search(
            r"nodes\t(\d+)", cli("info", path, *(o for o in options if o != "--directed"))[1]
        )[1]
        found = [nodes, str(len(counts)), str(counts.sum())]
        assert found == [case[key] for key in ("nodes", "signatures", "neighbourhoods")]
        assert printed.splitlines()[1].startswith(case["most_frequent"])


@pytest.mark.parametrize(
    ("file", "layout"),
    [
        ("onset_terminus.csv", "networkDynamic"),
        ("konect_bipartite.txt", "KONECT"),
        ("gephi_timeset.csv", "Gephi"),
        ("plus_minus.txt", "DyNetx"),
        ("up_down.tsv", "ONE"),
        ("user_item.csv", "JODIE"),
        ("index_u_i_ts.csv", "TGN"),
        ("v_w_t.csv", "pathpy"),
    ],
)
def test_info_names_the_layout(cli, file, layout):
    assert f"layout\t{layout}\n" in cli("info", CASES / file)[1]


def test_the_docs_name_each_layout():
    page = (ROOT / "docs/input.md").read_text()
    assert [known.name for known in KNOWN if f"| {known.name} |" not in page] == []


def test_columns_leave_a_known_layout_its_meaning():
    spells = etmm.read_events(CASES / "endless_spell.csv", columns="time,end,source,target")
    assert etmm.count_signatures(spells, gap=1, order=2).sum() == 2
    two_sides = {"path": CASES / "konect_bipartite.txt", "columns": "source,target,_,time"}
    assert "target:1" in etmm.read_events(**two_sides).nodes
    assert "1" in etmm.read_events(**two_sides, bipartite=False).nodes


def test_an_incomplete_row_is_named_and_counted(cli):
    blank = [row["Recipient"] for row in table(CASES / "blank_targets.tsv")].count("")
    said = cli("info", CASES / "blank_targets.tsv")[2]
    assert "line 3: the target is missing" in said and f"{blank} rows" in said


def test_each_offer_can_be_pasted(cli):
    offers = re.findall(r"--columns \S+", cli("info", CASES / "households.csv")[2])
    assert len(offers) > 1
    assert {cli("info", CASES / "households.csv", *shlex.split(each))[0] for each in offers} == {0}


def test_one_stray_byte_leaves_utf8_as_it_is(cli):
    count = ("count", CASES / "stray_byte.csv", "--gap", 300, "--order", 1, "--by-ego")
    printed = cli(*count, "--labels", CASES / "stray_byte_labels.csv")[1]
    assert re.search(r"Zoë\t\S+\tnurse", printed) and "unknown" not in printed


@pytest.mark.parametrize("column", ["role", 3])
def test_the_label_column(cli, caplog, column):
    events, labels = CASES / "v_w_t.csv", CASES / "labels_in_third_column.tsv"
    count = ("count", events, "--gap", 300, "--order", 1, "--labels", labels)
    assert "9001" in cli(*count)[1] and "'data_id'" in caplog.text
    printed = cli(*count, "--label-column", column)[1]
    assert {line.split("\t")[1] for line in printed.splitlines()[1:]} == {"pupil", "teacher"}
    counts = etmm.count_signatures(
        etmm.read_events(events), gap=300, order=1, labels=labels, label_column=column
    )
    assert set(counts.index.get_level_values("ego_label")) == {"pupil", "teacher"}
