"""The commands in the manual, each run as it is written."""

import os
import re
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
        r"sr0\t69\t27\.",
        r"b00\t528\t38\.",
        r"b00\t554\t3398\t0\.12\d+\t0\.275",
        r"calls:01\+sms:10\t228\t4[89]\.",
        r"calls:10\+sms:01\t136\t4[89]\.",
        r"38 0\.2 0\.76",
    ],
    "course": [r"7 of 52 judged", r"100, 4\.6% against 0\.6%; state 2 \(12 of", r"\[12 13\]"],
    "many": [r"2012\t0\.0268\d+\t[\d.]+\t0\t", r"Regression 0\.8\n", r"Classifier 0\.5\n"],
    "roles": [
        r'(?s)F\t\["F"\]\t9326\t59[5-9]\d\.[^\n]*True.*F\t\["F"\]\t9326\t80[0-4]\d\.[^\n]*False',
        r'(?s)10 +\["I"\] +0\.020.*11 +\["I"\] +0\.044',
        r'11\tS>I\t\["I"\]\t56\t3\..*True',
        r"accuracy 0\.64\n.*_accuracy 0\.43\n.*accuracy 0\.39\n.*_accuracy 0\.25\n",
    ],
}


@pytest.mark.parametrize("page", PRINTED)
def test_a_page_on_real_data_prints_what_it_says(tmp_path, page):
    (tmp_path / "resources").symlink_to(real_file("calls.csv").parent)
    printed = run_page(f"docs/{page}.md", tmp_path)
    assert [pattern for pattern in PRINTED[page] if not re.search(pattern, printed)] == []
