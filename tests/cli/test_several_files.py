"""Commands that read several files, options that are repeated, and where output goes."""

import pandas as pd
import pytest

import etmm
from tests.support import bursty_events, write_events

COMPARE = ("--method", "etn", "--order", 1)


def in_unit(folder, unit, factor):
    rows = [f"{time * factor},{a},{b}" for time, a, b in bursty_events(0)]
    (folder / f"{unit}.csv").write_text("\n".join([f"time_{unit},source,target", *rows]))
    return folder / f"{unit}.csv"


@pytest.mark.parametrize("command", [("contrast",), ("compare", *COMPARE)])
def test_a_plain_gap_needs_one_unit(cli, tmp_path, command):
    files = in_unit(tmp_path, "s", 1), in_unit(tmp_path, "ms", 1000)
    status, printed, said = cli(*command, *files, "--gap", 3)
    assert (status, printed) == (2, "") and "give a duration" in said
    assert cli(*command, *files, "--gap", "3s")[0] == 0
    graphs = {file.stem: etmm.read_events(file) for file in files}
    with pytest.raises(etmm.InputError, match="give a duration"):
        etmm.distance_matrix(graphs, gap=3, method="etn")
    assert etmm.distance_matrix(graphs, gap="3s", method="etn").loc["s", "ms"] == 0


def test_a_file_name_is_no_formula(cli, tmp_path):
    files = [write_events(tmp_path / name, bursty_events(0)) for name in ("=1+1.csv", "b.csv")]
    status, printed, _ = cli("compare", *files, *COMPARE, "--gap", 1)
    assert status == 0 and "=1+1" in printed
    assert not [cell for cell in printed.split() if cell.startswith("=")]


def test_the_notes_on_many_files_are_summed_up(cli, caplog, tmp_path):
    events = [*bursty_events(0), (5, "n1", "n1")]
    files = [write_events(tmp_path / f"{number}.csv", events) for number in range(40)]
    assert cli("compare", *files, *COMPARE, "--gap", 1)[0] == 0
    assert len(caplog.records) < 20 and "35 more notes like this" in caplog.text


def test_summing_up_hides_no_other_way_of_reading(cli, caplog, tmp_path):
    caplog.set_level("INFO", "etmm")
    files = [tmp_path / f"{number}.txt" for number in range(9)]
    for file in files:
        form = "{1} {2} {0}\n" if file is files[6] else "{0} {1} {2}\n"
        file.write_text("".join(form.format(*event) for event in sorted(bursty_events(0))))
    assert cli("compare", *files, *COMPARE, "--gap", 1)[0] == 0
    assert "6.txt: time column 3" in caplog.text and "3 more notes" in caplog.text


def test_a_stub_of_a_day_is_named_or_left_out(cli, caplog, tmp_path):
    days = [(86400 * day + t, a, b) for day in range(3) for t, a, b in bursty_events(day)]
    file = write_events(tmp_path / "f.csv", days + [(3 * 86400 + t, "a", "b") for t in range(9)])
    compare = ("compare", file, *COMPARE, "--gap=1", "--every=1d")
    assert len(cli(*compare)[1].splitlines()) == 5 and "out: day 4 (9 events)" in caplog.text
    assert (
        len(cli(*compare, "--least-events=10", "--plot", tmp_path / "f.png")[1].splitlines()) == 4
    )
    assert "left out, with under 10 events: day 4" in caplog.text
    assert len(etmm.read_events(file).split("1d", least_events=10)) == 3
    assert "the largest has" in cli(*compare, "--least-events=100000")[2]
    assert "of --every" in cli("count", file, "--gap=1", "--least-events=10")[2]


@pytest.mark.parametrize(("ends", "note"), [("closed", "2 of the"), ("open", "1 of the")])
def test_contacts_that_outlast_their_stretch_get_a_note(caplog, ends, note):
    rows = {"time": [0, 1, 2, 11], "end": [25, 10, 9, 12], "source": "a", "target": "b"}
    etmm.TemporalGraph.from_frame(pd.DataFrame(rows), ends=ends).split(10)
    assert f"{note} contacts last beyond their stretch" in caplog.text


@pytest.mark.parametrize("zone", [(), ("--time-zone=Asia/Tokyo",), ("--time-zone=America/Lima",)])
@pytest.mark.parametrize("command", ["count", "course"])
def test_a_date_in_the_year_9999_is_named(cli, tmp_path, command, zone):
    times = ["2021-03-04 10:00", "2021-03-04 10:05", *(f"9999-12-31 10:0{at}" for at in range(4))]
    file = write_events(tmp_path / "f.csv", [(time, "a", "b") for time in times])
    status, _, said = cli(command, file, "--gap=1min", "--order=1", "--every=1d", *zone)
    assert status == 2 and "9999" in said


def test_one_of_several_logs_may_lack_a_name_that_is_left_out(cli, tmp_path):
    plain = write_events(tmp_path / "plain.csv", bursty_events(0))
    visited = write_events(tmp_path / "visited.csv", [*bursty_events(0), (70, "guest", "n1")])
    arguments = (plain, visited, "--gap=1", "--where=source != guest")
    status, printed, _ = cli("compare", *arguments)
    assert status == 0 and {float(cell) for cell in printed.split()[-2:]} == {0}
    assert cli("report", *arguments, "--order=1", "--nulls=10", "--results", tmp_path / "r")[0] == 0
    assert cli("count", plain, *arguments[2:])[0] == 2


def test_a_repeated_option_gets_a_note(cli, caplog, tmp_path):
    file = write_events(tmp_path / "f.csv", bursty_events(0))
    cli("count", file, "--gap", 1, "--where", "time>1", "--where", "time<99")
    assert "times" not in caplog.text
    assert cli("count", file, "--gap", 1, "--gap=2")[1] == cli("count", file, "--gap", 2)[1]
    assert "--gap is given 2 times" in caplog.text


@pytest.mark.parametrize("suffix", ["gz", "bz2", "xz"])
def test_an_output_is_compressed_as_its_name_says(cli, tmp_path, suffix):
    count = ("count", write_events(tmp_path / "f.csv", bursty_events(0)), "--gap", 1, "--output")
    for name in ("x.tsv", f"x.tsv.{suffix}"):
        assert cli(*count, tmp_path / name)[0] == 0
    assert pd.read_table(tmp_path / f"x.tsv.{suffix}").equals(pd.read_table(tmp_path / "x.tsv"))


@pytest.mark.parametrize(
    ("output", "said"), [("x.xlsx", "text"), ("x.parquet", "text"), ("file/x.tsv", "write")]
)
def test_a_bad_output_is_refused_before_anything_is_read(cli, tmp_path, output, said):
    (tmp_path / "file").touch()
    status, _, error = cli(
        "surrogate", tmp_path / "none", "--gap", 1, "--output", tmp_path / output
    )
    assert status == 2 and said in error and "none" not in error


def test_stretches_and_their_pairs_show_progress(cli, tmp_path, monkeypatch):
    titles = []
    monkeypatch.setattr("tqdm.tqdm", lambda steps, title, *_, **look: titles.append(title) or steps)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    file = write_events(tmp_path / "f.csv", bursty_events(0))
    assert cli("compare", file, "--gap=1", "--order=1", "--every=40")[0] == 0
    assert cli("effect", file, "11", "--gap=1", "--nulls=50")[0] == 0
    assert titles == ["stretches of f", "pairs", "nulls"]
