"""`./run`, with stand-ins for Python that only note what they are asked."""

import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

FAKE = """#!/bin/sh
case "$1 $2" in
-c*) exec {real} -c "import sys; sys.version_info = {version}; $2" ;;
"-m venv") {can_build} && mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
"-m etmm") echo "ran on {version}" ;;
esac
"""


@pytest.fixture
def run(tmp_path):
    for name in ("run", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "envs", tmp_path / "envs")
    (tools := tmp_path / "bin").mkdir()
    for name in ["cat", "cksum", "cp", "dirname", "ls", "mkdir", "rm"]:
        (tools / name).symlink_to(shutil.which(name))

    def with_pythons(pythons):
        for name, (minor, can_build) in pythons.items():
            given = {"real": sys.executable, "version": (3, minor), "can_build": can_build}
            (tools / name).write_text(FAKE.format(**given))
            (tools / name).chmod(0o755)
        return subprocess.run([tmp_path / "run"], env={"PATH": str(tools)}, capture_output=True)

    return with_pythons


def test_a_users_own_venv_is_left_alone(run, tmp_path):
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv/mine").touch()
    for _ in range(2):
        assert b"ran on (3, 12)" in run({"python3": (12, "true")}).stdout
    assert [path.name for path in (tmp_path / ".venv").iterdir()] == ["mine"]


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
