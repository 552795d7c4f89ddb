"""Every command in the README and the tutorial, run as it is written."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.slow

# The whole paper is only planned here, as tools/regenerate runs it. No test can run the tests.
RUN = """#!/bin/sh
case "$*" in
    "" | paper) set -- "$@" --dry-run --quiet all ;;
    test) exec {run} test --version ;;
esac
exec {run} "$@" --config offline=True
"""


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md"])
def test_every_command_works(tmp_path, page):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / ".venv").symlink_to(sys.prefix)
    (tmp_path / "run").write_text(RUN.format(run=shlex.quote(str(ROOT / "run"))))
    (tmp_path / "run").chmod(0o755)
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    script = ["set -ex"]
    for language, code in blocks:
        script.append({"sh": code, "python": f"python -c {shlex.quote(code)}"}[language])
    environment = {name: value for name, value in os.environ.items() if name != "ETMM_MIRROR"}
    done = subprocess.run(
        "\n".join(script), shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
    assert (tmp_path / "etmm-report/report.html").exists()
