"""No command loses a file, or shows one to more people, whatever its output is."""

import os
import resource
import stat
import subprocess
import sys
import time

import pytest

from etmm.support.files import replacing, write_text
from tests.support import bursty_events, write_events

COUNT = f"{sys.executable} -m etmm count --gap=1 --order=2"


@pytest.fixture
def log(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_events(tmp_path / "x.csv", bursty_events(0))


def shell(command, **options):
    return subprocess.run(command, shell=True, capture_output=True, text=True, **options)


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        ("- --output x.csv < x.csv", "would be overwritten"),
        ("x.csv --labels - --output y.csv < y.csv", "would be overwritten"),
        ("x.csv --output link.csv", "would be overwritten"),
        ("x.csv --output twin.csv", "would be overwritten"),
        ("parts --output parts/0", "would be overwritten"),
        ("x.csv >> x.csv", "standard output is a file that is read"),
        ("x.csv >&-", "standard output is closed"),
        ("- <&-", "standard input: it is closed"),
    ],
)
def test_an_input_is_never_written_and_a_closed_stream_gets_one_message(log, arguments, why):
    (log.parent / "parts").mkdir()
    for name in ("y.csv", "parts/0"):
        (log.parent / name).write_text("n1,a\n")
    (log.parent / "link.csv").symlink_to(log)
    (log.parent / "twin.csv").hardlink_to(log)
    before = {path: path.read_bytes() for path in log.parent.rglob("*.*")}
    done = shell(f"{COUNT} {arguments}")
    assert done.returncode == 2 and why in done.stderr and "Traceback" not in done.stderr
    assert {path: path.read_bytes() for path in log.parent.rglob("*.*")} == before


def test_messages_stay_out_of_the_table_when_standard_error_is_closed(log):
    done = shell(f"{COUNT} missing.csv 2>&-")
    assert (done.returncode, done.stdout) == (2, "")


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666])
@pytest.mark.parametrize("option", ["--output=out.tsv", "--plot=out.svg"])
def test_a_replaced_file_keeps_its_mode(cli, log, option, mode):
    earlier = log.parent / option.partition("=")[2]
    earlier.touch()
    earlier.chmod(mode)
    assert cli("mine", log, "--gap=1", "--order=2", "--nulls=9", option)[0] == 0
    assert earlier.stat().st_size and stat.S_IMODE(earlier.stat().st_mode) == mode


def test_a_private_file_is_private_while_it_is_written_too(tmp_path):
    (tmp_path / "out").touch(0o600)
    with replacing(tmp_path / "out") as partial:
        assert stat.S_IMODE(partial.stat().st_mode) == 0o600


def test_a_protected_file_is_not_replaced(cli, log, monkeypatch):
    (log.parent / "out.tsv").write_text("old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # as no mode stops root
    status, _, said = cli("count", log, "--gap=1", "--output=out.tsv")
    assert status == 2 and "Permission denied" in said


def test_a_write_through_a_link_is_whole_or_nothing(cli, log):
    target, link = log.parent / "old.tsv", log.parent / "link.tsv"
    target.write_text("old")
    link.symlink_to(target)

    def limit_the_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))

    assert shell(f"{COUNT} x.csv -o link.tsv", preexec_fn=limit_the_size).returncode == 2
    assert target.read_text() == "old" and len(list(log.parent.iterdir())) == 3
    assert cli("count", log, "--gap=1", "--output", link)[0] == 0
    assert link.is_symlink() and target.read_text().startswith("signature")


def test_dev_stdout_is_written_where_it_leads(log):
    assert shell(f"{COUNT} x.csv --output /dev/stdout").stdout.startswith("signature")


def test_two_writers_of_one_file_leave_each_other_alone(tmp_path):
    out = tmp_path / "out"
    with replacing(out) as first:
        first.write_text("first")
        write_text(out, "second")
        assert out.read_text() == "second"
    assert out.read_text() == "first" and list(tmp_path.iterdir()) == [out]


def test_only_a_long_abandoned_partial_file_is_removed(tmp_path):
    abandoned, users = tmp_path / f".out.{'0' * 16}.partial", tmp_path / ".out.mine.partial"
    for path in (abandoned, users):
        path.touch()
        os.utime(path, (0, time.time() - 2 * 86400))
    write_text(tmp_path / "out", "")
    assert users.exists() and not abandoned.exists()
