"""Faults that users have met in similar tools. Rows are separated by slashes."""

import gzip
from decimal import Decimal

import pytest

import etmm
from etmm.support import limits
from tests.needs import SAMPLES
from tests.support import ROOT, graph_of, random_events, write_events


@pytest.fixture
def read(tmp_path):
    def from_rows(rows, columns="time,source,target", **options):
        (tmp_path / "f.txt").write_text(rows.replace(" / ", "\n"), encoding="utf-8")
        return etmm.read_events(tmp_path / "f.txt", columns=columns, **options)

    return from_rows


def counts(graph, gap, order=2, **options):
    return etmm.count_signatures(graph, gap=gap, order=order, **options).to_dict()


@pytest.mark.parametrize(
    ("name", "gap", "sizes"),
    [
        ("SFHH_tij.dat.gz", 300, (70261, 403, 9565, 3523, 16940)),
        ("baboons_proximity_data.txt.gz", 300, (63095, 13, 78, 1360, 31413)),
        ("CollegeMsg.txt.gz", 3600, (59835, 1899, 13838, 1558, 52764)),
        ("out.dnc-temporalGraph", 3600, (37421, 1866, 4384, 2945, 22997)),
    ],
)
def test_published_files_load_with_no_options(name, gap, sizes):
    path = ROOT.parent / "shared" / "samples" / name
    if not path.exists():
        pytest.skip(SAMPLES)
    graph = etmm.read_events(path)
    found = counts(graph, gap, slicing="events")
    assert (graph.n_events, graph.n_nodes, graph.n_edges, len(found), sum(found.values())) == sizes


def test_unsorted_rows(read):
    assert counts(read("600 1 2 / 0 1 2 / 300 1 3"), 300) == {"010-101": 1, "101": 1}


@pytest.mark.parametrize(
    ("shift", "scale"),
    [(-1000, 1), (17 * 10**11, 1), (0, 1000), (17 * 10**17, 1), (0, Decimal("0.1"))],
)
def test_the_origin_and_unit_of_time_do_not_matter(tmp_path, shift, scale):
    events = random_events(0)
    path = write_events(tmp_path / "f.csv", [(t * scale + shift, a, b) for t, a, b in events])
    for slicing in ("events", "grid"):
        moved = counts(etmm.read_events(path), 7 * scale, slicing=slicing)
        assert moved == counts(graph_of(events), 7, slicing=slicing)


@pytest.mark.parametrize("slicing", ["events", "grid"])
def test_decimals_are_exact(read, slicing):
    assert counts(read("0.1 a b / 0.2 a b / 0.3 a b"), 0.1, slicing=slicing) == {"111": 2}
    assert counts(read("20.0 a b / 20.5 a b"), 0.5, 1, slicing=slicing) == {"11": 2}


def test_a_huge_span(read):
    graph = read("0 1 2 / 1700000000000 1 9000000000")
    assert counts(graph, 300, 1) == {"10": 2}
    assert counts(graph, 300, 1, slicing="events") == {"01-10": 1, "10": 1}
    with pytest.raises(etmm.InputError, match="unit"):  # this null needs every empty snapshot
        etmm.mine(graph, gap=300, null_model="snapshots")


@pytest.mark.parametrize("other", ["007", "-7", "0x7", "7.5", "70000000000", "9999"])
def test_numeric_ids_are_text_too(read, other):
    frame = read(f"0 7 0 / 1 {other} 7").to_frame()
    assert frame.to_numpy().tolist() == [[0, "7", "0"], [1, other, "7"]]


def test_a_star_of_70_leaves(read):
    graph = read(" / ".join(f"{t} hub {leaf}" for t in range(3) for leaf in range(70)))
    assert counts(graph, 1) == {"111": 70, "-".join(["111"] * 70): 1}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1 2 3 / 2 3 4 / 3 1 2", "--columns"),
        ("time,source,target / 03/04/2021 10:00,a,b", "--date-order"),
        ("time,source,target / 1,a,b / ,a,b", r"f\.txt: line 3: the time is missing"),
        ("time,source,target / 1,a,b /  / soon,a,b", r"f\.txt: line 4: .*'soon'"),
        ("time,source,target / 1,a,b / 2,,b", "line 3: the source is missing"),
        ("time,source,target / 1,a,b / 2,a / 3,a,b", "line 3 has 2 values"),
        ("start,end,source,target / 5,4,a,b", "line 2: the end '4' is before"),
        ("time;source;target / 18;a;b / 1.147;a;b", "line 3: .*--decimal"),
        ("time;source;target / 1,147;a;b", "line 2: .*--decimal"),
        ("", "is empty"),
        ("time,source,target", "a header but no events"),
        ("time,source,target / 1,a,b", "too few snapshots: gap 300 gives 1, and order 4 needs 5"),
    ],
)
def test_a_refusal_names_its_cause(read, cli, tmp_path, rows, message):
    with pytest.raises(etmm.InputError, match=message) as refusal:
        counts(read(rows, columns=None), 300, 4)
    assert cli("count", tmp_path / "f.txt", "--gap", 300) == (2, "", f"etmm: {refusal.value}\n")


@pytest.mark.parametrize(("order", "days"), [("dmy", 31), ("mdy", 1)])
def test_date_order_settles_dates(read, order, days):
    times = read("03/03/2021 10:00,a,b / 03/04/2021 10:00,a,b", date_order=order).to_frame().time
    assert times[1] - times[0] == days * 86400


def test_limits(read, tmp_path, monkeypatch):
    graph = read("0 a b 1000000000", columns="time,source,target,end")
    for options, message in (({"order": 31}, "order must be"), ({"nulls": 10**9}, "nulls must be")):
        with pytest.raises(etmm.InputError, match=message):
            etmm.mine(graph, gap=1, **options)
    with pytest.raises(etmm.InputError, match="snapshots; the limit"):
        counts(graph, 1)
    with pytest.raises(etmm.InputError, match="the intervals expand"):
        counts(graph_of([(0, "a", n, 10**7) for n in range(30)]), 1)
    with pytest.raises(etmm.InputError, match="line 2 is longer"):
        read("0 a b / 1 a " + "b" * limits.LINE_BYTES)
    monkeypatch.setattr(limits, "DECOMPRESSED_BYTES", 10**6)
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"0 a b\n" * 10**6))
    with pytest.raises(etmm.InputError, match="larger than the limit"):
        etmm.read_events(tmp_path / "bomb.gz")


def test_leading_zeros_count_among_ids_that_are_all_digits(tmp_path):
    path = tmp_path / "digits.csv"
    path.write_text("time,source,target\n" + "".join(f"{t},7,3\n{t},07,3\n" for t in range(50)))
    assert sorted(etmm.read_events(path).nodes) == ["07", "3", "7"]
