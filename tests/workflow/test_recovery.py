import os
import re
import resource
import shlex
import shutil
import signal
import subprocess
import sys
import time

import pytest

from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow

TARGETS = (ETM, "results/own/motifs/a.tsv")
BESIDE = ("own/undefined/distances_etm.tsv", "own/temporal_motifs/a.tsv")


@pytest.fixture
def undisturbed(finished):
    written = {*(target.removeprefix("results/") for target in TARGETS), *BESIDE}
    return {path: content for path, content in finished.results().items() if path in written}


def wait_until_mining(process, folder):
    """Snakemake drops a Ctrl-C that comes while it prints, so its announcement is too early."""
    while not any(folder.glob("logs/etmm/mine/*/*/*.log")):
        assert process.poll() is None, "the run ended before it mined"
        time.sleep(0.02)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill"])
def test_an_interrupted_run_finishes_with_the_same_bytes(tmp_path, undisturbed, how):
    project = Project.with_own_data(tmp_path)
    with project.start(*TARGETS) as process:
        wait_until_mining(process, tmp_path)
        os.killpg(process.pid, how)
        try:
            process.communicate(timeout=120)
        finally:
            process.kill()  # Snakemake can deadlock as it cancels; that must fail, not hang
    assert process.returncode != 0
    assert project.results().items() < undisturbed.items()
    if how == signal.SIGKILL:
        locked = project.attempt(*TARGETS)
        advice = shlex.split(locked.said.splitlines()[-1])
        assert locked.status != 0 and advice[:3] == ["etmm", "reproduce", "--unlock"]
        subprocess.run([sys.executable, "-m", *advice], cwd=tmp_path, check=True)
    project.run(*TARGETS)
    assert project.results() == undisturbed


def test_a_write_that_fails_halfway_leaves_nothing(tmp_path, finished, undisturbed):
    """A limit on file size stands in for a full disk."""
    shutil.copytree(finished.folder / ".etmm-cache", tmp_path / ".etmm-cache")
    project = Project.with_own_data(tmp_path, sensitivity=True)
    project.run(*TARGETS)
    (tmp_path / TARGETS[1]).unlink()
    printed = project.run(*TARGETS, "--dry-run", "--printshellcmds").said
    command = re.search(r"Shell command: (.*tabulate.py.*) > ", printed)[1]
    done = subprocess.run(
        shlex.split(command),
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert done.returncode == 2 and "File too large" in done.stderr
    assert project.results().items() < undisturbed.items()
    assert project.run(*TARGETS).jobs == {"tabulate": 1}
    assert project.results() == undisturbed
