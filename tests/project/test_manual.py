"""The commands in the manual, each run as it is written."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, real_file

pytestmark = pytest.mark.slow

# Whole runs are only planned here: tools/regenerate runs the paper, and test_whole_runs.py the
# example. No test can run the tests.
RUN = """#!/bin/sh
case "$*" in
    "" | paper | *my_data.yaml) set -- "$@" --dry-run --quiet all ;;
    test) exec {run} test --version ;;
esac
exec {run} "$@" --config offline=True
"""


def test_every_command_works(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / ".venv").symlink_to(sys.prefix)
    (tmp_path / "run").write_text(RUN.format(run=shlex.quote(str(ROOT / "run"))))
    (tmp_path / "run").chmod(0o755)
    for page in ("README.md", "docs/tutorial.md"):  # they make the same report, so share its work
        (tmp_path / "etmm-report/report.html").unlink(missing_ok=True)
        run_page(page, tmp_path)
        assert (tmp_path / "etmm-report/report.html").exists()


def run_page(page, folder):
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    script = ["set -ex"]
    for language, code in blocks:
        script.append({"sh": code, "python": f"python -c {shlex.quote(code)}"}[language])
    environment = {name: value for name, value in os.environ.items() if name != "ETMM_MIRROR"}
    environment["PATH"] = f"{sys.prefix}/bin:{environment['PATH']}"
    done = subprocess.run(
        "\n".join(script), shell=True, cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout + done.stderr


# What a page's commands print, for each figure that its text repeats.
PRINTED = {
    "direction": [
        r"b\?\?\t.*\t11\.[56]\d+\t9\.[12]\d+\t14\.3",
        r"sr\?\t.*\t3\.8[5-9]\d+\t2\.9\d+\t4\.9[5-9]",
        r"b00\t554\t3398\t0\.12\d+\t0\.275",
        r"38 0\.2 0\.76",
        r"\*s\*\t86\t.*\t48\.[0-4]\d+\t36\.[0-4]\d+\t63\.[0-4]",
    ],
    "course": [r"7 of 52 judged", r"100 \(4\.6% against 0\.6%\); state 2 \(12 of", r"\[12 13\]"],
    "effects": [r"\n111\t\d+"],
    "many": [r"2012\t0\.0268\d+\t[\d.]+\t0\t"],
    "roles": [
        r"111\tF\tM\t.*\t0\.71\d+\t0\.61[5-9]\d+\t0\.81[0-4]",
        r"day_before\till\t.*\t5\.4[0-4]\d+\t3\.7[0-4]\d+\t7\.5[5-9]",
    ],
}
PRINTED_BY_EXAMPLES = {
    "recognise_days": r"Regression 0\.8\n.*Classifier 0\.5\n",
    "guess_roles": r"accuracy 0\.64\n.*_accuracy 0\.43\n.*accuracy 0\.39\n.*_accuracy 0\.25\n",
}


@pytest.mark.parametrize("page", PRINTED)
def test_a_page_on_real_data_prints_what_it_says(tmp_path, page):
    (tmp_path / "resources").symlink_to(real_file("calls.csv").parent)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    printed = run_page(f"docs/{page}.md", tmp_path)
    assert [pattern for pattern in PRINTED[page] if not re.search(pattern, printed)] == []


@pytest.mark.parametrize("name", PRINTED_BY_EXAMPLES)
def test_an_example_prints_what_the_manual_says(tmp_path, monkeypatch, capsys, name):
    (tmp_path / "resources").symlink_to(real_file("calls.csv").parent)
    monkeypatch.chdir(tmp_path)
    runpy.run_path(ROOT / "examples" / f"{name}.py")
    assert re.search(PRINTED_BY_EXAMPLES[name], capsys.readouterr().out)
