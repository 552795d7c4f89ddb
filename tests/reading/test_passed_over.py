"""Columns, lists and parts of a file that would give a wrong answer if they were passed over."""

import uuid

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import etmm


def events_of(graph):
    frame = graph.to_frame()
    if graph.clock.dates and frame.time[0] > 10**9:
        frame.time = pd.to_datetime(frame.time, unit="s", utc=graph.clock.dates == "utc")
    return " / ".join(" ".join(map(str, row)) for row in frame.itertuples(index=False))


def read(folder, text, **options):
    (folder / "f.csv").write_text(text.replace(" / ", "\n"))
    return etmm.read_events(folder / "f.csv", **options)


@pytest.mark.parametrize(
    ("text", "events"),
    [
        (
            "when,half,from,to / 2021-03-15 12:10,a.m.,x,y / 2021-03-15 01:00,P.M.,x,z",
            "2021-03-15 00:10:00 x y / 2021-03-15 13:00:00 x z",
        ),
        (
            "time,utc_offset,from,to / 2021-03-15 12:00,+0100,x,y / 2021-03-15 11:30,UTC-2,x,z",
            "2021-03-15 11:00:00+00:00 x y / 2021-03-15 13:30:00+00:00 x z",
        ),
        (
            "day,time,from,to / Day 1,09:00,x,y / Day 1,17:00,y,x / Day 2,08:00,x,z",
            "32400 x y / 61200 y x / 115200 x z",
        ),
        ("time,a,b,dir / 1,x,y,Outgoing / 2,x,z,INCOMING", "1 x y / 2 z x"),
        ("time,loser,winner / 1,x,y", "1 y x"),
        ("time,received_by,sent_by / 1,x,y", "1 y x"),
        ("time,from,to / 1,x;y,z / 2,z,x", "1 x z / 1 y z / 2 z x"),
        ("""time,from,to / 1,x,"['y', 'z']" / 2,y,"['x']\"""", "1 x y / 1 x z / 2 y x"),
        (
            'time,from,to / 1,"""Ray, Al"" <al@x.org>",bo@x.org / 2,Bo <bo@x.org>,al@x.org',
            "1 al@x.org bo@x.org / 2 bo@x.org al@x.org",
        ),
    ],
)
def test_what_completes_an_event(tmp_path, text, events):
    assert events_of(read(tmp_path, text)) == events


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("day,time,a,b / 1,5,x,y / 1,7,x,y / 2,6,x,z", "--time-unit s or --where day=1"),
        ("day,time,a,b / Mon,09:00,x,y / Tue,08:00,x,z", "start again"),
        ("time,tz,a,b / 2021-03-15 12:00,CET,x,y / 2021-03-15 12:00,EST,x,z", "zone"),
        ("time,h,a,b / 2021-03-15 01:00,PM,x,y / 2021-03-15 02:00,P,x,z", "line 3"),
        ("time,h,a,b / 2021-03-15 01:00,+01:00,x,y / 2021-03-15 02:00,?!,x,z", "zone"),
        ("time,present / 1,x;y;z / 2,x;y / 3,y;z", "list"),
    ],
)
def test_what_cannot_be_completed_is_refused(tmp_path, text, said):
    with pytest.raises(etmm.InputError, match=said):
        read(tmp_path, text)


def workbook(path, sheets, hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in [("time", "source", "target"), *rows]:
            sheet.append(row)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
    book.active = len(sheets) - 1
    book.save(path)
    return path


@pytest.mark.parametrize("row", [("=A2+1", "=C2", "=B2"), ("=A2+1", "x", "z")])
def test_formulas_without_values_lose_no_row_unsaid(tmp_path, row):
    with pytest.raises(etmm.InputError, match="formula"):
        etmm.read_events(workbook(tmp_path / "f.xlsx", {"log": [(1, "x", "y"), row]}))


def test_a_hidden_sheet_is_read_only_by_name(tmp_path):
    sheets = {"old": [(1, "x", "y")], "new": [(2, "x", "z")]}
    file = workbook(tmp_path / "f.xlsx", sheets, hidden=["old"])
    assert events_of(etmm.read_events(file)) == "2 x z"
    assert events_of(etmm.read_events(file, sheet="old")) == "1 x y"


def test_a_delta_folder_is_refused(tmp_path):
    pq.write_table(
        pa.table({"time": [1], "source": ["x"], "target": ["y"]}), tmp_path / "0.parquet"
    )
    assert events_of(etmm.read_events(tmp_path)) == "1 x y"
    (tmp_path / "_delta_log").mkdir()
    with pytest.raises(etmm.InputError, match="Delta Lake"):
        etmm.read_events(tmp_path)


def test_parquet_with_uuids(tmp_path):
    a, b = uuid.UUID(int=1), uuid.UUID(int=2**127)
    ids = {"source": pa.array([a.bytes], pa.uuid()), "target": pa.array([b.bytes], pa.uuid())}
    pq.write_table(pa.table({"time": [1], **ids}), tmp_path / "f.parquet")
    assert events_of(etmm.read_events(tmp_path / "f.parquet")) == f"1 {a} {b}"


def test_parquet_with_periods_and_lists(tmp_path):
    days = pd.period_range("2024-02-29", periods=2, freq="D")
    frame = pd.DataFrame({"time": days, "source": ["x", "y"], "target": [["y", "z"], ["x"]]})
    frame.to_parquet(tmp_path / "f.parquet")
    assert events_of(etmm.read_events(tmp_path / "f.parquet")) == (
        "2024-02-29 00:00:00 x y / 2024-02-29 00:00:00 x z / 2024-03-01 00:00:00 y x"
    )


def test_parquet_parts_that_mix_plain_and_dictionary_columns(tmp_path):
    for time, source in enumerate([pa.array(["x"]), pa.array(["z"]).dictionary_encode()]):
        part = pa.table({"time": [time], "source": source, "target": ["y"]})
        pq.write_table(part, tmp_path / f"{time}.parquet")
    assert events_of(etmm.read_events(tmp_path)) == "0 x y / 1 z y"


@pytest.mark.parametrize(
    ("labels", "column"),
    [
        ("role,person / cook,x / Cook,y", None),
        ("cook,x / Cook,y", 1),
        ("b,c / cook,x / Cook,y", "b"),
    ],
)
def test_labels_before_their_nodes(tmp_path, caplog, labels, column):
    graph = read(tmp_path, "time,a,b / 1,x,y / 2,x,y")
    (tmp_path / "labels.csv").write_text(labels.replace(" / ", "\n"))
    counts = etmm.count_signatures(
        graph, gap=1, order=1, labels=tmp_path / "labels.csv", label_column=column
    )
    assert set(counts.index.get_level_values("ego_label")) == {"cook", "Cook"}
    assert "letter case" in caplog.text


def test_a_start_is_offered_with_its_own_end(cli, caplog, tmp_path):
    synced = [t + 10 * (t % 3) for t in range(20)]  # each device has a clock of its own
    rows = [f"{t // 2},{t + 2},{s},{s + 2},{t % 3},{3 + t % 2}" for t, s in enumerate(synced)]
    header = "start_time,end_time,synced_start,synced_end,source,target"
    (tmp_path / "f.csv").write_text("\n".join([header, *rows]))
    cli("info", tmp_path / "f.csv")
    assert "time=synced_start" in caplog.text
    assert all("end=synced_end" in note for note in caplog.messages if "time=synced_start" in note)


@pytest.mark.parametrize(
    ("time", "options", "start"),
    [
        ("04.03.21 10.00.00.123456789", {"time_format": "%d.%m.%y %H.%M.%S.%f"}, 2021),
        ('"Mon, 4 Mar 102 10:00:00 +0000"', {}, 2002),
    ],
)
def test_long_fractions_and_short_years(tmp_path, time, options, start):
    (tmp_path / "f.csv").write_text(f"time,source,target\n{time},a,b\n{time},a,c\n")
    (day,) = etmm.read_events(tmp_path / "f.csv", **options).split("1d")
    assert day.year == start


def test_those_who_get_a_copy_are_recipients(tmp_path):
    rows = ["1,a@x.org,b@x.org,c@x.org,", "2,b@x.org,,a@x.org,d@x.org", "3,c@x.org,a@x.org,,"]
    (tmp_path / "f.csv").write_text("\n".join(["time,from,to,cc,bcc", *rows]))
    frame = etmm.read_events(tmp_path / "f.csv").to_frame()
    assert "".join(frame["target"].str[0]) == "bcada"


@pytest.mark.parametrize("column", ["room", "device", "kind"])
def test_a_file_that_is_merely_sorted_by_place_is_read_as_it_is(tmp_path, column):
    rows = [f"{place},{time},n{(time + 1) % 3},n{time % 3}" for place in "xy" for time in range(10)]
    (tmp_path / "f.csv").write_text("\n".join([f"{column},time,source,target", *rows]))
    assert etmm.read_events(tmp_path / "f.csv").n_events == 20


def test_a_duration_with_spaces_between_its_thousands(tmp_path):
    (tmp_path / "f.csv").write_text("start;source;target;duration\n0;a;b;7 260\n7 200;b;c;60\n")
    assert list(etmm.read_events(tmp_path / "f.csv").to_frame()["end"]) == [7260, 7260]


@pytest.mark.parametrize("split", ["tab", "\\t"])
def test_the_name_of_a_tab_is_not_looked_for_in_layers_or_ids(tmp_path, split):
    rows = ["t,h1,m1,h2,m2,kind", '0,table,1,table,"2\t3",stable', '1,A,1,A,2,"field\tstable"']
    (tmp_path / "f.csv").write_text("\n".join(rows))
    columns = "time=t,source=h1+m1,target=h2+m2"
    graph = etmm.read_events(tmp_path / "f.csv", columns=columns, layers="kind", split=split)
    assert graph.layers == ["field", "stable"]
    assert sorted(graph.nodes) == ["A+1", "A+2", "table+1", "table+2", "table+3"]
