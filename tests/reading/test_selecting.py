"""`--where` against pandas, the line that says what was read, and advice that is pasted back."""

import logging
import operator
import random
import re
import shlex

import numpy as np
import pandas as pd
import pytest

import etmm
from tests.reading.test_cases import CASES

OPERATORS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le}
OPERATORS |= {">": operator.gt, ">=": operator.ge}
OFFER = re.compile(
    r"(?:--(?:columns|where|sheet|split|ends|date-order|decimal|encoding) "
    r"(?:'[^']*'|\S*[^\s.,;])|--time-unit (?:[num]?s|min|h|d)\b"
    r"|--drop-incomplete|--(?:no-)?bipartite)"
)
OFFERS = re.compile(rf"{OFFER.pattern}(?: {OFFER.pattern})*")


def log_of(seed, rows=400):
    draw = np.random.default_rng(seed)
    seconds = np.sort(draw.integers(0, 14 * 86400, rows))
    return pd.DataFrame(
        {
            "time": pd.Timestamp("2024-02-26") + pd.to_timedelta(seconds, "s"),
            "source": draw.integers(0, 9, rows),
            "target": draw.integers(5, 14, rows),
            "rssi": draw.integers(-95, -60, rows) + draw.choice([0, 0.5], rows),
            "room": draw.choice(["hall", "lab", "yard"], rows),
        }
    )


def counts_of(graph):
    return etmm.count_signatures(graph, gap="1d", order=1).to_dict(), graph.n_events, graph.nodes


@pytest.mark.parametrize("seed", range(30))
def test_where_equals_pandas(tmp_path, seed):
    draw, frame = random.Random(seed), log_of(seed)
    subjects = [
        ("rssi", frame.rssi, draw.randint(-85, -70)),
        ("target", frame.target, draw.randint(7, 11)),
        ("room", frame.room, "lab"),
        ("hour", frame.time.dt.hour, draw.randint(6, 18)),
        ("time", frame.time, pd.Timestamp("2024-03-03 12:00:00")),
    ]
    where, is_kept = [], np.ones(len(frame), bool)
    for name, values, bound in draw.sample(subjects, 2):
        signs = {"room": ["=", "!="], "time": ["<", ">="]}.get(name, list(OPERATORS)[1:])
        sign = draw.choice(signs)
        where.append(f"{name}{sign}{bound}")
        is_kept &= OPERATORS[sign](values, bound)
    file = tmp_path / "log"
    frame.to_parquet(file) if seed % 2 else frame.to_csv(file, index=False)
    expected = counts_of(etmm.TemporalGraph.from_frame(frame[is_kept]))
    assert counts_of(etmm.read_events(file, where=where)) == expected
    assert counts_of(etmm.TemporalGraph.from_frame(frame, where=where)) == expected


def puzzling_file(seed):
    draw = random.Random(seed)
    kinds = {
        "rising": lambda row: 100 + 7 * row + draw.randint(0, 5),
        "later": lambda row: 110 + 7 * row + draw.randint(0, 50),
        "person": lambda row: draw.randint(1, 9),
        "name": lambda row: draw.choice("abcdefg"),
        "flag": lambda row: draw.randint(0, 1),
        "constant": lambda row: 3,
        "length": lambda row: draw.randint(-1, 40),
        "day": lambda row: f"0{1 + row // 12}/03/2024",
        "gappy": lambda row: draw.choice(["", *"1234567"]),
    }
    columns = [draw.choice(["rising", "day"]), *[draw.choice(["person", "name"])] * 2]
    columns += draw.choices(list(kinds), k=draw.randint(0, 3))
    draw.shuffle(columns)
    rows = [[kinds[kind](row) for kind in columns] for row in range(60)]
    if draw.random() < 0.7:
        names = ["x y", "foo", "bar", "duration", "a", "b", "day", "it's", "k=v"]
        rows.insert(0, draw.sample(names, len(columns)))
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def test_whatever_is_offered_is_accepted(cli, caplog, tmp_path):
    files = sorted(CASES.glob("*.*sv"))
    for seed in range(150):
        files.append(tmp_path / f"{seed}.csv")
        files[-1].write_text(puzzling_file(seed))
    pasted = 0
    for file in files:
        caplog.clear()
        said = cli("info", file)[2] + caplog.text
        for offer in OFFERS.findall(said.replace("'\"'\"'", "\0")):
            if "NAME" not in offer:
                status, _, answer = cli("info", file, *shlex.split(offer.replace("\0", "'\"'\"'")))
                assert status == 0, (said, offer, answer)
                pasted += 1
    assert pasted > 50


def test_one_line_says_what_was_read(caplog, tmp_path):
    frame = log_of(0).rename(columns={"source": "sender", "target": "recipient"})
    frame.to_csv(tmp_path / "log.csv", index=False)
    with caplog.at_level(logging.INFO, "etmm"):
        graph = etmm.read_events(tmp_path / "log.csv")
    (line,) = [record.message for record in caplog.records if record.levelno == logging.INFO]
    assert "time 'time', nodes 'sender' and 'recipient'" in line
    assert f"{graph.n_events} events, 14 nodes, from 2024-02-26" in line


def test_direction_is_mentioned_only_where_it_is_dropped(cli, caplog, tmp_path):
    log_of(0).rename(columns={"source": "from", "target": "to"}).to_csv(tmp_path / "f", index=False)
    cli("tmm", tmp_path / "f", "--delta", 60)
    assert "nodes 'from' and 'to'" in caplog.text and "a direction" not in caplog.text
    cli("count", tmp_path / "f", "--gap", "1d")
    assert "a direction" in caplog.text


@pytest.mark.parametrize("names", [("a", "b"), ("src", "dst"), ("node1", "node2")])
@pytest.mark.parametrize(
    "values", [(1, 2), ([0, 1] * 200, [1, 0] * 200), (["Y", "N"] * 200, ["N", "Y"] * 200)]
)
def test_constants_and_flags_are_no_nodes(cli, caplog, tmp_path, names, values):
    frame = log_of(0)[["time", "source", "target"]].set_axis(["time", "foo", "bar"], axis=1)
    frame.assign(**dict(zip(names, values, strict=True))).to_csv(tmp_path / "f", index=False)
    status, printed, said = cli("info", tmp_path / "f")
    assert "nodes\t14" in printed if status == 0 else f"source={names[0]}" not in said
    own = f"time=time,source={names[0]},target={names[1]}"
    assert "nodes\t2" in cli("info", tmp_path / "f", "--columns", own)[1]
    assert [record for record in caplog.records if record.levelno == logging.WARNING]


def test_a_folder_of_parquet_files(tmp_path):
    frame = log_of(0)
    frame.to_parquet(tmp_path / "log", partition_cols=["room"])
    (tmp_path / "log" / "_SUCCESS").touch()
    (tmp_path / "log" / ".part-0.parquet.crc").write_text("x")
    found = etmm.read_events(tmp_path / "log", where="room=lab")
    assert counts_of(found) == counts_of(etmm.TemporalGraph.from_frame(frame[frame.room == "lab"]))


def test_a_sheet_is_chosen_by_name_or_number(cli, caplog, tmp_path):
    with pd.ExcelWriter(tmp_path / "f.xlsx") as book:
        log_of(0, 50).to_excel(book, sheet_name="day one", index=False)
        log_of(1, 80).to_excel(book, sheet_name="day two", index=False)
    assert "day two" in cli("info", tmp_path / "f.xlsx")[2] + caplog.text
    for sheet in ("day two", 2):
        graph = etmm.read_events(tmp_path / "f.xlsx", sheet=sheet)
        assert graph.n_events + graph.self_loops == 80


def test_text_stays_text(cli, caplog, tmp_path):
    ids = ["=1+1", "@SUM(A1)", "-2+3|x", "@handle", "+4512345678", "#tag"]
    rows = [f"{time},hub,{node}\n" for time in range(3) for node in ids]
    (tmp_path / "f").write_text("time,source,target\n" + "".join(rows))
    (tmp_path / "labels").write_text("id,role\nhub,nurse\n#tag,topic\n")
    options = ("--gap", 1, "--order", 1, "--by-ego", "--labels", tmp_path / "labels")
    printed = cli("count", tmp_path / "f", *options)[1]
    egos = {line.split("\t")[0] for line in printed.splitlines()[1:]}
    assert egos == {"hub", "'=1+1", "'@SUM(A1)", "'-2+3|x", *ids[3:]}
    assert re.search(r"#tag\t\S+\ttopic", printed) and "leading '" in caplog.text
