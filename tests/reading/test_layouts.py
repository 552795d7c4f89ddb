"""A file is read as its writer meant it, or refused; it is never read differently."""

import random
from collections import Counter

import pytest

import etmm


def made_up(rng):
    """Spans that do not overlap within a pair, at times of any usual scale."""
    nodes, start = rng.choice([6, 30, 400]), rng.choice([0, 30_000, 1_600_000_000])
    name = rng.choice(["{}", "{}", "n{}"]).format
    step, spans, free = rng.choice([1, 20, 500]), [], Counter()
    for slot in sorted(rng.choices(range(rng.choice([30, 900])), k=rng.choice([25, 80, 300]))):
        a, b = rng.sample(range(1, nodes + 1), 2)
        time, end = start + step * slot, start + step * (slot + rng.randint(1, 6))
        if time >= free[frozenset((a, b))]:
            free[frozenset((a, b))] = end + 1
            spans.append((time, name(a), name(b), end))
    if rng.random() < 0.3:
        rng.shuffle(spans)
    return spans


def spare_columns(rng, n):
    kinds = {
        "id": lambda: [100 + 7 * row for row in range(n)],
        "message_id": lambda: rng.sample(range(10**6), n),
        "idx": lambda: range(n),
        "weight": lambda: [rng.choice([1, 1, 1, 2, 3, 9]) for _ in range(n)],
        "score": lambda: [round(rng.random(), 3) for _ in range(n)],
        "count": lambda: [1] * n,
    }
    return {name: list(kinds[name]()) for name in rng.sample(list(kinds), rng.randrange(4))}


def switches(spans, row):
    return [row(t, a, b, up) for s, a, b, e in spans for t, up in ((s, True), (e, False))]


# Each gives a first line, a header, rows, and what they mean. Spare columns go after `fixed` ones.
WRITERS = {
    "networkDynamic": lambda spans: (
        "",
        "onset terminus tail head",
        [(t, e, a, b) for t, a, b, e in spans],
        "open",
    ),
    "KONECT": lambda spans: (
        "% asym positive",
        "",
        [(a, b, 1, t) for t, a, b, _ in spans],
        "instants",
    ),
    "Gephi": lambda spans: (
        "",
        "Source Target timeset",
        [(a, b, f'"<[{t}, {e}]>"') for t, a, b, e in spans],
        "closed",
    ),
    "DyNetx": lambda spans: (
        "",
        "",
        switches(spans, lambda t, a, b, up: (a, b, "-+"[up], t)),
        "open",
    ),
    "ONE": lambda spans: (
        "",
        "",
        switches(spans, lambda t, a, b, up: (t, "CONN", a, b, ["down", "up"][up])),
        "closed",
    ),
    "JODIE": lambda spans: (
        "",
        "user_id item_id timestamp",
        [(a, b, t) for t, a, b, _ in spans],
        "sides",
    ),
    "TGN": lambda spans: ("", "u i ts", [(a, b, t) for t, a, b, _ in spans], "instants"),
    "pathpy": lambda spans: ("", "v w t", [(a, b, t) for t, a, b, _ in spans], "instants"),
    "SocioPatterns": lambda spans: ("", "", [each[:3] for each in spans], "instants"),
    "SNAP": lambda spans: ("", "", [(a, b, t) for t, a, b, _ in spans], "instants"),
    "spans": lambda spans: ("", "", [(a, b, t, e) for t, a, b, e in spans], "closed"),
}


def write(rng, layout, spans):
    first, header, rows, meaning = WRITERS[layout](spans)
    names, columns = header.split(), list(zip(*rows, strict=True))
    for name, column in spare_columns(rng, len(rows)).items():
        # KONECT's comment says where each column is, so there the spare ones come last.
        at = len(columns) if first else rng.randint(0, len(columns))
        columns.insert(at, column)
        names.insert(at, name)
    lines = [names] * bool(header) + list(zip(*columns, strict=True))
    separator = "," if header else rng.choice([" ", "\t"])
    return "\n".join(
        [first] * bool(first) + [separator.join(map(str, row)) for row in lines]
    ), meaning


@pytest.mark.parametrize("layout", WRITERS)
def test_read_the_same_or_refused(tmp_path, layout, record_property):
    read = 0
    for case in range(cases := 100):
        spans = made_up(rng := random.Random(f"{layout} {case}"))
        text, meaning = write(rng, layout, spans)
        (tmp_path / "f").write_text(text)
        try:
            graph = etmm.read_events(tmp_path / "f")
        except etmm.InputError:
            continue
        found = graph.to_frame().replace(r"^(source|target):", "", regex=True)
        wanted = [span[: 4 if meaning in ("open", "closed") else 3] for span in spans]
        assert sorted(found.itertuples(index=False)) == sorted(wanted), (case, text[:200])
        assert graph.clock.open_ends == (meaning == "open")
        if meaning == "sides":
            assert graph.n_nodes == found.source.nunique() + found.target.nunique()
        read += 1
    print(f"{layout}: {read} of {cases} read")
    assert read == cases if WRITERS[layout]([])[:2] != ("", "") else read > cases // 4


ROWS = [
    (1000 + 37 * n + n * n % 11, 1 + n % 5, 6 + n * n % 3 if n % 2 else 1 + (n + 2) % 5)
    for n in range(30)
]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("SOURCE_SUBREDDIT,TARGET_SUBREDDIT,POST_ID,TIMESTAMP", "{a},{b},9{n},{t}"),
        ("block_number,to_address,from_address,block_timestamp", "{n},{b},{a},{t}"),
        ("msgId,senderId,recipientId,sentTime", "{n},{a},{b},{t}"),
        ("src_port,dst_port,src_ip,dst_ip,flow_time", "80,{n},{a},{b},{t}"),
        ("time_zone,person_1,person_2,seen_at", "2,{a},{b},{t}"),
        ("frame,bird_a,bird_b,class_a,class_b", "{t},{a},{b},x,y"),
        ("Zeit,Von,Nach", "{t},{a},{b}"),
        ("# Format: from, to, weight, time", "{a} {b} {n} {t}"),
        ("start_station_id,end_station_id,trip_id,start_time", "{a},{b},{n},{t}"),
    ],
)
def test_headers_in_other_words(tmp_path, header, row):
    lines = [row.format(t=t, a=a, b=b, n=n) for n, (t, a, b) in enumerate(ROWS, start=1)]
    (tmp_path / "f").write_text("\n".join([header, *lines]))
    found = etmm.read_events(tmp_path / "f").to_frame().itertuples(index=False)
    assert list(found) == [(t, str(a), str(b)) for t, a, b in ROWS]


@pytest.mark.parametrize(
    ("header", "row", "said"),
    [
        ("source,target,message_id", "{a},{b},{t}", "no time"),
        ("from,to,strength", "{a},{b},{w}", "no time"),
        ("", "{a} {b} {w}", "no time"),
        ("", "{a} {b} 1", "no time"),
        ("", "{n} {a} {b}", "no time"),
        ("", "x{a} x{b} 0.{w}{t} {w}", "--columns"),
        ("# FromNodeId ToNodeId", "{a} {b}", "no time"),
        ("a,b,day,hour", "{a},{b},{n},{w}", "several readings"),
        ("a,b,sent_time,read_time", "{a},{b},{t},{t}9", "several readings"),
        ("a,b,foo,bar", "{a},{b},{t},{e}", "--columns time=foo,source=a,target=b,end=bar or"),
        ("", '{{"time": {t}, "a": {a}, "b": {b}}}', "JSON"),
        ('<?xml version="1.0"?><graphml>', "<edge/>", "GraphML"),
        ("SQLite format 3\0", "", "SQLite"),
        ("", "{a} {b} - {t}", "never began"),
        ("time,source,target", "{t},{a},{gap}", "--drop-incomplete"),
        ("time,scanner,seen", "{t},{a},{b}", "with --columns time=time,source=scanner,target=seen"),
        ("time,direction,contact,antenna_id", "{t},{way},x{a},{b}", "only one column holds nodes"),
    ],
)
def test_what_is_refused(tmp_path, header, row, said):
    values = [(t, a, b, n, 1 + n * n % 7) for n, (t, a, b) in enumerate(ROWS)]
    lines = [
        row.format(
            t=t, a=a, b=b, n=n, w=w, e=t + 9 * w, way=("in", "out")[n % 2], gap=b if n else "NA"
        )
        for t, a, b, n, w in values
    ]
    (tmp_path / "f").write_text("\n".join([header, *lines]))
    with pytest.raises(etmm.InputError, match=said):
        etmm.read_events(tmp_path / "f")


@pytest.mark.parametrize(
    ("text", "options", "rows", "note"),
    [
        ("time,a,b / 0,Ann,x / 1,ann,x", {}, "0 Ann x / 1 ann x", "different nodes"),
        ("time,a,b,weight / 0,x,y,-1", {}, "0 x y", "0 or less"),
        ("time,a,b,bis / 5,x,y,6 / 7,x,y,9", {}, "5 x y / 7 x y", "target=b,end=bis"),
        ("time,a,b,act / 5,x,y,on / 7,x,y,off", {}, "5 x y / 7 x y", "target=b,state=act"),
        ("time,a,b,state / 5,x,y,UP / 7,y,x,Down / 8,x,z,up", {}, "5 x y 7 / 8 x z 8", "never"),
        ("time,a,b / 0,x,y;z", {}, "0 x y;z", "--split ';'"),
        ("time,a,b / 0,x,y+z", {"split": "+"}, "0 x y / 0 x z", ""),
        ("time,a,b / 0,x,y;z / 1,y,x", {"split": "none"}, "0 x y;z / 1 y x", ""),
        ("time,a,b / 0,x,y / 1,x", {"drop_incomplete": True}, "0 x y", "dropped 1 row"),
        ("0 x y 2", {"columns": "time,source,target,duration"}, "0 x y 2", ""),
        ("t_s,a,b,len_min / 1,x,y,2", {"columns": "time,source,target,duration"}, "1 x y 121", ""),
        ('Source,Target,Timestamp / x,y,"<[1, 5]>"', {}, "1 x y / 5 x y", ""),
        ('Source,Target,timeset / x,y,"<[1, 2]; [4, 5]>"', {}, "1 x y 2 / 4 x y 5", ""),
        ("start,end,a,b / -Inf,2,x,y / 1,Inf,x,z", {}, "1 x y 2 / 1 x z 2", "2 infinite"),
        ("time,a,b / 0,x,y / 1,x,-", {}, "0 x y / 1 x -", "--drop-incomplete"),
        ("time,a,b / 0,x,y / 1,x,-1", {"where": "target!=-1"}, "0 x y", "dropped 1 row"),
        ("time,a,b / 0,x,y / 1,x,Err:502", {"drop_incomplete": True}, "0 x y", "dropped 1 row"),
        (
            "time,a,b,source_label,target_label / 0,x,y,k,l",
            {},
            "0 x y",
            "source_label=source_label",
        ),
        ("time,a,b,rssi / 0,x,y,−60 / 1,x,z,−90", {"where": "rssi>-80"}, "0 x y", "dropped 1 row"),
        ("userId,movieId,timestamp / 1,1,5", {}, "5 source:1 target:1", "bipartite"),
    ],
)
def test_what_is_read_and_mentioned(tmp_path, caplog, text, options, rows, note):
    (tmp_path / "f").write_text(text.replace(" / ", "\n"))
    found = etmm.read_events(tmp_path / "f", **options).to_frame().itertuples(index=False)
    assert " / ".join(" ".join(map(str, row)) for row in found) == rows and note in caplog.text


@pytest.mark.parametrize(
    ("header", "unit"), [("time_ms,a,b", 1000), ("t,a,b\n(min),id,id", 1 / 60)]
)
def test_a_declared_unit_serves_a_duration(tmp_path, header, unit):
    (tmp_path / "f").write_text(
        header + "".join(f"\n{round(60 * n * unit)},x,y" for n in range(15))
    )
    graph = etmm.read_events(tmp_path / "f")
    assert etmm.count_signatures(graph, gap="5min", order=2).to_dict() == {"111": 2}
