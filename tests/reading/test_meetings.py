"""A row for each meeting, in which each two members are in contact."""

import io
import random
import shutil
from itertools import combinations

import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

import etmm
from etmm.support import limits
from tests.reading.test_cases import CASES
from tests.support import graph_of, real_graph


def random_meetings(seed):
    """Some have one member, and some list a member twice."""
    rng = random.Random(seed)
    return [(time // 2, rng.choices("abcdefg", k=rng.randint(1, 5))) for time in range(60)]


def pairs_of(meetings):
    return [(time, *pair) for time, who in meetings for pair in combinations(sorted(set(who)), 2)]


def counts(graph, **settings):
    return etmm.count_signatures(graph, **{"gap": 1, "order": 2} | settings).to_dict()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "form", ["; ", ",", "|", " ", "columns", "ragged", "lists", "arrow", "parquet"]
)
def test_meetings_have_the_counts_of_their_pairs(tmp_path, seed, form):
    meetings, path = random_meetings(seed), tmp_path / "meetings"
    frame = pd.DataFrame(meetings, columns=["time", "who"])
    if form in ("lists", "arrow"):
        given = frame if form == "lists" else pa.table(frame)
        graph = etmm.TemporalGraph.from_frame(given, members="who")
    elif form == "columns":
        wide = pd.DataFrame([dict(enumerate(who), time=time) for time, who in meetings])
        graph = etmm.TemporalGraph.from_frame(wide, members=[0, 1, 2, 3, 4])
    elif form == "ragged":
        path.write_text("".join(f"{time} {' '.join(who)}\n" for time, who in meetings))
        graph = etmm.read_events(path, columns="time" + ",members" * 5)
    elif form == "parquet":
        frame.to_parquet(path)
        graph = etmm.read_events(path, columns="time,members")
    else:
        frame.assign(who=frame["who"].map(form.join)).to_csv(path, index=False)
        graph = etmm.read_events(path, columns="time,members")
    assert counts(graph) == counts(graph_of(pairs_of(meetings)))


def test_a_meeting_has_no_direction():
    meetings = random_meetings(0)
    frame = pd.DataFrame(meetings, columns=["time", "who"])
    both_ways = [(time, *pair) for time, a, b in pairs_of(meetings) for pair in ((a, b), (b, a))]
    graph = etmm.TemporalGraph.from_frame(frame, members="who")
    assert counts(graph, directed=True) == counts(graph_of(both_ways), directed=True)
    again = etmm.TemporalGraph.from_frame(graph.to_frame())
    assert counts(again, directed=True) == counts(graph, directed=True)


def test_merged_meetings_still_have_none(cli, tmp_path):
    for name in ("work.csv", "play.csv"):
        shutil.copy(CASES / "members.csv", tmp_path / name)
    cli("merge", tmp_path / "work.csv", tmp_path / "play.csv", "--output", tmp_path / "both.tsv")
    merged = counts(etmm.read_events(tmp_path / "both.tsv"), gap=600, directed=True)
    assert merged == counts(etmm.read_events(CASES / "members.csv"), gap=600, directed=True)


def test_meetings_may_last_and_have_layers(tmp_path):
    (tmp_path / "f.csv").write_text("start,end,attendees,kind\n0,2,a;b;c,work\n2,3,a;d,lunch\n")
    frame = etmm.read_events(tmp_path / "f.csv", layers="kind").to_frame()
    assert frame[["end", "layer"]].values.tolist() == [[2, "work"]] * 3 + [[3, "lunch"]]


def test_a_condition_on_members_leaves_the_others_their_meeting():
    graph = etmm.read_events(CASES / "attendance.csv", columns="time,members")
    frame = graph.to_frame().query("source != 'ben' and target != 'ben'")
    kept = etmm.read_events(
        CASES / "attendance.csv", columns="time,members", where="present != ben"
    )
    assert kept.n_events == len(frame) < graph.n_events


def test_too_many_pairs_are_refused_before_they_are_made(cli, tmp_path):
    crowd = ";".join(map(str, range(100_000)))  # whose pairs would fill 80 GB
    (tmp_path / "f.csv").write_text(f"time,members\n1,1;2\n2,{crowd}\n")
    status, _, said = cli("info", tmp_path / "f.csv")
    assert status == 2 and str(limits.MEETING_PAIRS) in said and "line 3" in said


def test_a_school_as_the_cliques_of_each_moment(tmp_path):
    school, text = real_graph("PrimarySchool"), io.StringIO()
    for time, contacts in school.to_frame().groupby("time"):
        for clique in nx.find_cliques(nx.from_pandas_edgelist(contacts)):
            print(time, ";".join(clique), sep=",", file=text)
    assert text.getvalue().count("\n") == 106_879  # as hypergraphx-data reports
    (tmp_path / "cliques.csv").write_text(text.getvalue())
    meetings = etmm.read_events(tmp_path / "cliques.csv", columns="time,members")
    assert counts(meetings, gap=300) == counts(school, gap=300)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("mark", ["; ", ", ", " | "])
def test_a_header_that_names_members_needs_no_option(tmp_path, separator, mark):
    meetings = [(time, who) for time, who in random_meetings(0) if len(who) > 1]
    rows = [{"time": time, "members": mark.join(who)} for time, who in meetings]
    pd.DataFrame(rows).to_csv(tmp_path / "f.csv", sep=separator, index=False)
    assert counts(etmm.read_events(tmp_path / "f.csv")) == counts(graph_of(pairs_of(meetings)))


@pytest.mark.parametrize("titles", ["Club meetings\nExported by Ann\n\n", "# Club meetings\n"])
def test_titles_above_a_table_of_meetings_are_skipped(tmp_path, titles):
    meetings, path = random_meetings(0), tmp_path / "meetings.csv"
    rows = [f"{time},{';'.join(who)}\n" for time, who in meetings]
    path.write_text("".join([titles, "time,members\n", *rows]))
    assert counts(etmm.read_events(path)) == counts(graph_of(pairs_of(meetings)))


@pytest.mark.parametrize("above", ["Contacts, 2024\ntime;a;b\n", "# Contacts\n"])
def test_a_decimal_comma_does_not_make_a_table_of_meetings(tmp_path, above):
    pairs, path = pairs_of(random_meetings(0)), tmp_path / "pairs.csv"
    path.write_text(above + "".join(f"{time},5;{a};{b}\n" for time, a, b in pairs))
    assert counts(etmm.read_events(path)) == counts(graph_of(pairs))


@pytest.mark.parametrize("time", ["NaN", "about 0"])
def test_a_first_meeting_with_a_bad_time_is_not_taken_for_the_header(tmp_path, time):
    path = tmp_path / "meetings.csv"
    path.write_text(f"time,members\n{time},a;b;e\n1,a;b\n2,b;c;d\n3,a;d\n")
    with pytest.raises(etmm.InputError, match=r"line 2: .*the time"):
        etmm.read_events(path)
