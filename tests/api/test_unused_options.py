"""An option is used or refused. One that a release took without using it gets a note."""

import inspect
from concurrent.futures import ThreadPoolExecutor

import pytest

import etmm
from tests.support import bursty_events, graph_of, write_events

GRAPH = graph_of(bursty_events(0))
BOTH = {"a": GRAPH, "b": graph_of(bursty_events(1))}
FOLLOWED = {"gap": 1, "signatures": ["100"]}


@pytest.mark.parametrize(
    ("call", "arguments", "usual", "unused"),
    [
        (etmm.ego_profiles, [GRAPH], FOLLOWED, {"order": 4}),
        (etmm.ego_profiles, [GRAPH], FOLLOWED, {"gamma": 10**6}),
        (etmm.profiles, [BOTH], FOLLOWED, {"order": 4}),
        (etmm.course, [GRAPH], FOLLOWED | {"every": 50}, {"order": 4}),
        (etmm.occurrences, [GRAPH, "s0"], {"gap": 1}, {"directed": False}),
        (etmm.contrast, [GRAPH, GRAPH], {"gap": 1}, {"label_column": 3}),
        (etmm.count_signatures, [GRAPH], {"gap": 1}, {"label_column": 3}),
        (etmm.distance_matrix, [BOTH], {"gap": 1, "method": "etn"}, {"metric": "correlation"}),
        (etmm.distance_matrix, [BOTH], {"method": "netsimile"}, {"order": 2}),
    ],
)
def test_in_python(caplog, call, arguments, usual, unused):
    wanted = call(*arguments, **usual)
    assert "no effect" not in caplog.text
    assert call(*arguments, **usual, **unused).equals(wanted)
    assert f"{next(iter(unused))} has no effect" in caplog.text


@pytest.mark.parametrize(
    ("command", "unused"),
    [
        ("course --every=50 --signatures=100", "--order=4"),
        ("compare --every=100 --method=etn", "--metric=correlation"),
        ("compare --every=100 --method=etn --errors", "--nulls=5"),
    ],
)
def test_on_the_command_line(cli, caplog, tmp_path, command, unused):
    given = (*command.split(), write_events(tmp_path / "a.csv", bursty_events(0)), "--gap=1")
    wanted = cli(*given)[:2]
    assert wanted[0] == 0 and "no effect" not in caplog.text
    assert cli(*given, unused)[:2] == wanted
    assert f"{unused[2:].partition('=')[0]} has no effect" in caplog.text


def test_help_lists_the_settings_with_their_defaults():
    parameters = inspect.signature(etmm.mine).parameters
    assert (parameters["order"].default, parameters["directed"].default) == (4, False)


def test_threads_that_read_keep_their_own_notes(tmp_path, caplog):
    loops = {
        write_events(tmp_path / f"{n}.csv", bursty_events(0) + [(1, "a", "a")] * n): n
        for n in range(2, 30)
    }
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(etmm.read_events, loops))
    assert sorted(note for note in caplog.messages if "loops" in note) == sorted(
        f"{file}: dropped {n} self-loops" for file, n in loops.items()
    )
