"""Made-up files in the layouts of other tools and archives, each with its right result."""

import io
import re
import shlex
from itertools import takewhile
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
def test_expected(cli, caplog, monkeypatch, case):
    monkeypatch.chdir(CASES)
    file, options = case["file"], shlex.split(case["options"])
    count = ("count", file, "--order=2", "--slicing=events", "--gap", case["gap"])
    status, printed, said = cli(*count, *options)
    assert status in {"read": [0], "refused": [2], "either": [0, 2]}[case["outcome"]], said
    if status or case["outcome"] == "read":
        assert case["says"] in re.sub(r"\w+\.[ct]sv", "", said + caplog.text)
    if status:
        return
    rows = pd.read_csv(io.StringIO(printed), sep="\t", keep_default_na=False)
    of_the_log = takewhile(lambda option: option not in ("--labels", "--directed"), options)
    info = cli("info", file, *of_the_log)[1]
    found = [re.search(r"nodes\t(\d+)", info)[1], str(len(rows)), str(rows["count"].sum())]
    assert found == [case[key] for key in ("nodes", "signatures", "neighbourhoods")]
    assert printed.splitlines()[1].startswith(case["most_frequent"])
    if case["egos"]:
        by_label = rows.groupby("ego_label")["count"].sum()
        assert " ".join(f"{label}={n}" for label, n in by_label.items()) == case["egos"]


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


RING = etmm.TemporalGraph.from_snapshots([[(1, 2), (2, 3), (3, 4)]] * 2)


def labels_by_degree(labels, **options):
    counts = etmm.count_signatures(RING, gap=1, order=1, labels=labels, **options)
    return sorted((signature, ego) for signature, ego, _ in counts.index)


@pytest.mark.parametrize("options", [{}, {"label_column": "role"}, {"label_node": 2}])
@pytest.mark.parametrize(
    "header", ['"","id","role"', '"id","role"', ",person,role", "n,vertex.id,role"]
)
def test_row_numbers_are_not_the_nodes(caplog, tmp_path, header, options):
    rows = (CASES / "labels_row_numbers.csv").read_text().splitlines()[1:]
    (tmp_path / "labels.csv").write_text("\n".join([header, *rows]))
    assert ("11-11", "nurse") in labels_by_degree(tmp_path / "labels.csv", **options)
    assert "label_node" in options or "nodes from column 2" in caplog.text


def test_two_spellings_of_a_letter_are_one_label(caplog):
    found = labels_by_degree({1: "Zoë", 4: "Zoe\u0308", 2: "nurse", 3: "nurse."})
    assert {ego for _, ego in found} == {"Zoë", "nurse", "nurse."}
    assert "'nurse' and 'nurse.' differ only" in caplog.text
    pair = etmm.TemporalGraph.from_snapshots([[("Zoë", "b")]] * 2)
    counts = etmm.count_signatures(pair, gap=1, order=1, labels={"Zoe\u0308": "x", "b": "x"})
    assert list(counts.index) == [("11", "x", '["x"]')]


def test_advice_on_several_labels_goes_in_no_circle(tmp_path):
    (tmp_path / "turned.csv").write_text("a,1\na,2\nb,3\nb,4\n")
    with pytest.raises(etmm.InputError, match="--label-node 2 --label-column 1"):
        labels_by_degree(tmp_path / "turned.csv")
    assert labels_by_degree(tmp_path / "turned.csv", label_node=2, label_column=1)
    (tmp_path / "several.csv").write_text("1,a\n1,b\n2,a\n")
    for options in ({}, {"label_column": 1}):
        with pytest.raises(etmm.InputError, match="one row for each") as refusal:
            labels_by_degree(tmp_path / "several.csv", **options)
        assert "--label-column" not in str(refusal.value)


def test_a_long_line_list_is_offered_its_cases_and_no_place_or_remark(cli, tmp_path):
    rows = ["id,infector,onset_date,report_date,country,sex_of,remark,x,y"]
    for case in range(2, 30):
        dates = f"2020-03-{case:02},2020-04-{case:02}"
        place, remark = ["Peru", "Chad", "Fiji"][case % 3], f"seen at home on day {case}"
        rows.append(
            f"{case},{case // 2},{dates},{place},{'mfx'[case % 5 % 3]},{remark},{case}.5,{case}.25"
        )
    (tmp_path / "cases.csv").write_text("\n".join(rows))
    offers = re.findall(r"source=(\w+),target=(\w+)", cli("info", tmp_path / "cases.csv")[2])
    assert offers[0] == ("infector", "id")
    assert not {"country", "remark", "x", "y"} & {name for offer in offers for name in offer}


def test_a_short_row_may_not_lack_a_field(cli, tmp_path):
    (tmp_path / "f.csv").write_text("time,note,source,target\n1,x,a,b\n2,x,a\n3,x,b,c\n")
    assert "line 3: the target is missing" in cli("info", tmp_path / "f.csv")[2]


def test_joined_ids_stay_apart(tmp_path):
    (tmp_path / "f.csv").write_text("t,h,m,h+m,b\n1,A,11,x,y\n2,A1,1,z,y\n")
    assert etmm.read_events(tmp_path / "f.csv", columns="time=t,source=m+h,target=b").nodes[:2] == [
        "11+A",
        "1+A1",
    ]
    assert "x" in etmm.read_events(tmp_path / "f.csv", columns="time=t,source=h+m,target=b").nodes


def test_an_index_without_a_name_may_hold_the_nodes(tmp_path):
    frame = pd.DataFrame({"ward": list("xxyx"), "floor": 1}, index=[1, 2, 3, 4])
    frame.to_csv(tmp_path / "labels.csv")
    assert ("11-11", "y") in labels_by_degree(tmp_path / "labels.csv")
