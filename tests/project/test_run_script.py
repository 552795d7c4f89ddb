"""`./run`, with stand-ins for Python that only note what they are asked."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

from tests.support import ROOT

FAKE = """#!/bin/sh
case "$1 $2" in
-c*) exec {real} -c "import sys; sys.version_info = {version}; $2" ;;
"-m venv") {can_build} && mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
"-m pip") ! grep -qxe "$6" "${{0%/.venv/*}}/fails" 2>/dev/null || exit 1
    echo "$6" >>"$0.log" && while [ -e "${{0%/.venv/*}}/hold" ]; do sleep 0.05; done ;;
"-m etmm") echo "ran on {version}" ;;
esac
"""


@pytest.fixture
def run(tmp_path):
    for name in ("run", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "envs", tmp_path / "envs")
    (tools := tmp_path / "bin").mkdir()
    for name in ["cat", "cksum", "cp", "dirname", "grep", "mkdir", "rm", "sleep"]:
        (tools / name).symlink_to(shutil.which(name))

    def with_pythons(pythons, waits=True):
        for name, (minor, can_build) in pythons.items():
            given = {"real": sys.executable, "version": (3, minor), "can_build": can_build}
            (tools / name).write_text(FAKE.format(**given))
            (tools / name).chmod(0o755)
        how = {"env": {"PATH": str(tools)}, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        if waits:
            return subprocess.run([tmp_path / "run"], timeout=60, **how)
        return subprocess.Popen([tmp_path / "run"], start_new_session=True, **how)

    return with_pythons


@pytest.mark.parametrize("name", ["mine", "make.stamp", "folder.stamp", "requirements.txt.stamp"])
def test_a_users_own_venv_is_left_alone(run, tmp_path, name):
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv" / name).write_text("/mine\n")
    for _ in range(2):
        assert b"ran on (3, 12)" in run({"python3": (12, "true")}).stdout
    assert [path.read_text() for path in (tmp_path / ".venv").iterdir()] == ["/mine\n"]


def test_our_venv_is_built_again_after_a_move(run, tmp_path):
    run({"python3": (12, "true")})
    (tmp_path / ".venv/folder.stamp").write_text("/elsewhere\n")
    (tmp_path / ".venv/requirements.txt.stamp").write_text("1 2\n")
    assert b"Building .venv with" in run({}).stderr and not (tmp_path / ".venv-etmm").exists()


@pytest.mark.parametrize(
    ("pythons", "chosen"),
    [
        ({"python3": (14, "true"), "python3.12": (12, "true")}, 12),
        ({"python3": (13, "false"), "python3.11": (11, "true")}, 11),
        ({"python3": (10, "true"), "python3.14": (14, "true")}, 14),
    ],
)
def test_the_choice_of_python(run, pythons, chosen):
    assert f"ran on (3, {chosen})".encode() in run(pythons).stdout


def test_no_python_that_serves(run):
    done = run({"python3": (12, "false")})
    assert done.returncode == 2 and b"needs Python 3.11 or later" in done.stderr


def test_where_a_pin_has_no_wheel_other_versions_are_tried_or_pip_is_blamed(run, tmp_path):
    (tmp_path / "fails").write_text("--requirement\n--prefer-binary\n")
    done = run({"python3": (12, "true")})
    assert done.returncode == 2 and b"a wheel of each" in done.stderr
    assert b"needs Python" not in done.stderr
    (tmp_path / "fails").write_text("--requirement\n")
    done = run({})
    assert b"ran on" in done.stdout and b"Trying versions that have a wheel" in done.stderr


def start_building(run, folder):
    """It stays in its first install for as long as the file `hold` exists."""
    (folder / "hold").touch()
    first = run({"python3": (12, "true")}, waits=False)
    while not (folder / ".venv/bin/python.log").exists():
        assert first.poll() is None
        time.sleep(0.02)
    return first


def test_a_second_call_waits_for_the_first_to_build(run, tmp_path):
    first, second = start_building(run, tmp_path), run({}, waits=False)
    announced = second.stderr.readline()
    (tmp_path / "hold").unlink()
    outputs = [process.communicate(timeout=60) for process in (first, second)]
    assert b"Waiting for another" in announced and b"Building" not in outputs[1][1]
    assert all(b"ran on" in printed for printed, _ in outputs)


def test_a_killed_build_does_not_block_the_next(run, tmp_path):
    first = start_building(run, tmp_path)
    os.killpg(first.pid, signal.SIGKILL)
    first.communicate()
    (tmp_path / "hold").unlink()
    assert b"ran on" in run({}).stdout and not (tmp_path / ".venv-etmm").exists()
