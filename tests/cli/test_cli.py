import io
import os
import subprocess
import sys
import time

import pandas as pd
import pytest

import etmm
from etmm.comparing.methods import METHODS
from etmm.support.threads import run_tasks
from tests.support import bursty_events, write_events


@pytest.fixture
def file(tmp_path):
    return write_events(tmp_path / "one.csv", bursty_events(0))


def frame(text):
    return pd.read_csv(io.StringIO(text), sep="\t", dtype={"signature": str, "ego": str})


def test_count_mine_and_tmm_print_what_the_library_returns(cli, file):
    graph = etmm.read_events(file)
    for arguments, wanted in (
        ("count --gap 2 --order 2", etmm.count_signatures(graph, gap=2, order=2).reset_index()),
        ("mine --gap 1 --nulls 50 --block 9", etmm.mine(graph, gap=1, nulls=50, block=9)),
        ("tmm --delta 5s", etmm.count_temporal_motifs(graph, delta=5).reset_index()),
        (
            "tmm --delta 5 --undirected",
            etmm.count_temporal_motifs(graph, delta=5, directed=False).reset_index(),
        ),
    ):
        status, printed, _ = cli(*arguments.split(), file)
        assert status == 0
        pd.testing.assert_frame_equal(frame(printed), wanted, check_dtype=False)


@pytest.mark.parametrize("method", METHODS)
def test_compare(cli, file, tmp_path, method):
    other = write_events(tmp_path / "two.csv", bursty_events(1, longest=3))
    status, printed, _ = cli("compare", file, other, "--method", method, "--gap", 1, "--order", 2)
    graphs = {"one": etmm.read_events(file), "two": etmm.read_events(other)}
    wanted = etmm.distance_matrix(graphs, method=method, gap=1, order=2).reset_index()
    assert status == 0
    pd.testing.assert_frame_equal(frame(printed), wanted, check_dtype=False)


def test_plots_and_output_files(cli, file, tmp_path):
    table, png, pdf = (tmp_path / name for name in ("out.tsv", "motifs.png", "matrix.pdf"))
    assert cli("mine", file, "--gap", 1, "--plot", png, "--output", table)[:2] == (0, "")
    assert cli("compare", file, file, "--method", "netsimile", "--plot", pdf)[0] == 0
    assert table.read_text().startswith("signature\tcount\tnull_mean")
    assert png.read_bytes().startswith(b"\x89PNG") and pdf.read_bytes().startswith(b"%PDF")


def test_labels_and_egos(cli, tmp_path):
    (tmp_path / "e.txt").write_text("0 007 7 =1+1 <b>\n1 007 7 =1+1 <b>\n")
    (tmp_path / "l.txt").write_text("007\t=1+1\tF\n7\t<b>\tM\n")
    count = ("count", tmp_path / "e.txt", "--gap", 1, "--order", 1, "--columns")
    wanted = 'signature\tego_label\tlabels\tcount\n11\t<b>\t["=1+1"]\t1\n11\t\'=1+1\t["<b>"]\t1\n'
    assert cli(*count, "time,source,target,source_label,target_label")[1] == wanted
    assert cli(*count, "time,source,target", "--labels", tmp_path / "l.txt")[1] == wanted
    by_ego = cli(*count, "time,source,target", "--by-ego")[1]
    assert by_ego == "ego\tsignature\tcount\n007\t11\t1\n7\t11\t1\n"


def test_info_reads_standard_input():
    text = b"when;caller;callee\n5;a;b\n\n7,5;b;c\n9;c;c\n"
    done = subprocess.run(
        [sys.executable, "-m", "etmm", "info", "-"], input=text, capture_output=True
    )
    shown = dict(line.split("\t") for line in done.stdout.decode().splitlines())
    assert (shown["events"], shown["nodes"], shown["time span"]) == ("2", "3", "2.5")
    assert shown["source column"] == "2 (caller)"
    assert shown["rows dropped: self-loop"] == shown["rows dropped: empty"] == "1"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("count FILE", "etmm scan FILE"),
        ("scan FILE --gaps 1,soon", "gap must be"),
        ("find FILE 12 --gap 1", "not a signature"),
        ("report FILE --gap 1 --results FILE", "is in use"),
        ("report FILE --gap 99999", "too few snapshots"),
        ("count FILE --gap 0", "gap must be a positive number"),
        ("count FILE --gap 1 --slicing gird", "nearest valid one is 'grid'"),
        ("count FILE --gap 1 --columns time=x,source=source,target=target", "unknown column 'x'"),
        ("count FILE --gap 1 --output FILE", "would be overwritten"),
        ("count FILE --gap 1 --output /dev/full", "No space left"),
        ("count absent.csv --gap 1", "absent.csv: cannot be read"),
        ("mine FILE --gap 1 --plot motifs.doc", "must end in"),
        ("mine FILE --gap 1 --threads 0", "threads must be"),
        ("compare FILE --gap 1", "two files"),
        ("compare FILE FILE --method netsimil", "nearest valid one is 'netsimile'"),
    ],
)
def test_a_mistake_gets_one_message(cli, file, arguments, message):
    before = file.read_bytes()
    status, printed, said = cli(*(file if word == "FILE" else word for word in arguments.split()))
    assert (status, printed, said.count("\n")) == (2, "", 1) and message in said
    assert file.read_bytes() == before


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "etmm", "mine", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"numpy", "pandas", "numba", "pyarrow", "matplotlib", "snakemake"}


def test_long_work_shows_progress_on_a_terminal_only(monkeypatch):
    for is_terminal in (True, False):
        monkeypatch.setattr(sys, "stderr", stream := io.StringIO())
        stream.isatty = lambda answer=is_terminal: answer
        list(run_tasks(time.sleep, [0.3] * 3, 1, "nulls"))
        assert ("nulls" in stream.getvalue()) == is_terminal


def test_the_workflow_on_windows_asks_for_wsl(cli, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    status, _, said = cli("reproduce")
    assert status == 2 and "WSL" in said


@pytest.mark.slow
def test_the_first_call_says_that_it_compiles(file, tmp_path):
    command = [sys.executable, "-m", "etmm", "count", file, "--gap", "1"]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    said = [subprocess.run(command, env=environment, capture_output=True).stderr for _ in range(2)]
    assert [each.count(b"compiling") for each in said] == [1, 0]


def test_ctrl_c_while_the_commands_load_ends_quietly():
    interrupted_import = (
        "import os, runpy, signal, sys;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        "sys.addaudithook(lambda event, about: event == 'import' and about[0] == 'click'"
        " and os.kill(os.getpid(), signal.SIGINT));"
        "runpy.run_module('etmm', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", interrupted_import], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")
