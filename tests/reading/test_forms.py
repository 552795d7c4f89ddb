"""Any table in any supported form reads back the same; any bytes give a graph or a refusal."""

import bz2
import csv
import datetime
import gzip
import io
import lzma
import random
import zipfile

import pandas as pd
import pytest

import etmm

IDS = ["alice", "007", "7", "NA", "Zoë", "=1+1", "<b>", "$x_$", "van der Berg", "a,b", 'the "c"']
HEADERS = [("time", "source", "target"), ("T", "I", "J"), ("Timestamp", "From", "To")]
EPOCH = 1_615_600_000  # 13 March 2021, so the day shows the order of a date


def stamp(seconds, hours):
    return datetime.datetime.fromtimestamp(
        seconds, datetime.timezone(datetime.timedelta(hours=hours))
    )


TIMES = [
    lambda t, rng: str(t),
    lambda t, rng: f"{t}.0",
    lambda t, rng: f"{t},00",
    lambda t, rng: f"{t:.9e}",
    lambda t, rng: stamp(t, rng.choice([0, 2, -5])).isoformat(),
    lambda t, rng: f"{stamp(t, 0):%Y-%m-%d %H:%M:%S}",
    lambda t, rng: f"{stamp(t, 0):%d.%m.%Y %H:%M:%S}",
    lambda t, rng: f"{stamp(t, 0):%m/%d/%Y %I:%M:%S %p}",
]


def zipped(data):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("events.txt", data)
    return buffer.getvalue()


def written(rng):
    """Events, and their bytes in a random form."""
    events = [
        (EPOCH + rng.randrange(9000), *rng.sample(IDS, 2)) for _ in range(rng.randint(30, 60))
    ]
    events += [(EPOCH, "NA", "7"), (EPOCH, "7", "NA")]  # on one side alone, it would be no id
    spell, order, header = rng.choice(TIMES), rng.sample(range(3), 3), rng.choice(HEADERS)
    rows = [[(spell(t, rng), a, b)[at] for at in order] for t, a, b in events]
    header, buffer = [header[at] for at in order], io.BytesIO()
    if rng.random() < 0.1:
        pd.DataFrame(rows, columns=header).to_parquet(buffer)
    elif rng.random() < 0.1:
        with pd.ExcelWriter(buffer, engine="openpyxl") as book:
            pd.DataFrame(rows, columns=header).to_excel(
                book, index=False, startrow=rng.randrange(3)
            )
            for cell in (cell for row in book.book.active for cell in row if cell.data_type == "f"):
                cell.data_type = "s"
    else:
        needs_header = order.index(2) < order.index(1)  # or the source could not be told
        text, newline = io.StringIO(newline=""), rng.choice(["\n", "\r\n"])
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        writer = csv.writer(
            text, delimiter=rng.choice(",;\t| "), lineterminator=newline, quoting=quoting
        )
        text.write(
            rng.choice(["", f"# made up{newline}", f"% a b{newline}", f"Contacts{newline * 2}"])
        )
        if rng.random() < 0.3:
            rows.insert(rng.randrange(1, len(rows)), [])
        writer.writerows([header] * (needs_header or rng.random() < 0.5) + rows)
        encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
        buffer.write(text.getvalue().encode(encoding))
    return events, buffer.getvalue()


def packed(rng, data):
    return rng.choice([bytes, bytes, gzip.compress, bz2.compress, lzma.compress, zipped])(data)


@pytest.mark.parametrize("seed", range(10))
def test_any_form_reads_back_the_same(tmp_path, seed):
    for case in range(40):
        events, data = written(rng := random.Random(f"{seed} {case}"))
        (tmp_path / "file").write_bytes(packed(rng, data))
        frame = etmm.read_events(tmp_path / "file").to_frame()
        assert list(frame.itertuples(index=False)) == sorted(events, key=lambda e: e[0]), case


@pytest.mark.parametrize("seed", range(10))
def test_any_bytes_give_a_graph_or_an_input_error(tmp_path, seed):
    rng, outcomes = random.Random(seed), set()
    pieces = [*(bytes([b]) for b in b',;\t \n\r"#.-:0123456789e\0\xff'), b"nan", b"time", b"1e999"]
    for _ in range(150):
        data = written(rng)[1]
        data = bytearray(packed(rng, data) if rng.random() < 0.3 else data)
        for _ in range(rng.choice([1, 2, 5, 50])):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 9])] = rng.choice(pieces)
        noise = b"".join(rng.choices(pieces, k=rng.randrange(40)))
        (tmp_path / "file").write_bytes(
            rng.choice([data, data, data[:at], noise, rng.randbytes(60)])
        )
        try:
            outcomes.add(type(etmm.read_events(tmp_path / "file")))
        except etmm.InputError:
            outcomes.add(etmm.InputError)
    assert outcomes == {etmm.TemporalGraph, etmm.InputError}


def test_typed_columns_of_a_frame():
    when = pd.to_datetime(["2021-03-04 10:00:01.5", "2021-03-04 10:00:00.0"]).tz_localize("CET")
    frame = pd.DataFrame({"t": when, "i": [1, 2], "j": pd.Categorical(["2", "x"])})
    graph = etmm.TemporalGraph.from_frame(frame, time="t", source="i", target="j")
    assert graph.to_frame().to_numpy().tolist() == [
        [1614848400, "2", "x"],
        [1614848401.5, "1", "2"],
    ]
    with pytest.raises(etmm.InputError, match="unknown column 'time'"):
        etmm.TemporalGraph.from_frame(frame)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp932", "田中 佐藤 鈴木 高橋 渡辺 さくら"),
        ("big5", "陳怡君 林志明 黃淑芬 張家豪"),
        ("cp1251", "Иван Мария Ольга Сергей"),
        ("cp1252", "Søren Åse Bjørn Märta Kim"),
        ("cp1252", "Zoë Ann Bob"),
    ],
)
def test_a_code_page_is_found_and_named(tmp_path, caplog, encoding, names):
    rng, names = random.Random(0), names.split()
    rows = [f"{time}|{'|'.join(rng.sample(names, 2))}" for time in range(50)]
    (tmp_path / "f.csv").write_text("\n".join(["time|source|target", *rows]), encoding=encoding)
    assert set(etmm.read_events(tmp_path / "f.csv").nodes) == set(names)
    assert f"read as {encoding}" in caplog.text
