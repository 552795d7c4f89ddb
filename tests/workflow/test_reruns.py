"""Which jobs run after a change, or after an interruption."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time

import pytest

from tests.workflow.project import ETM

pytestmark = pytest.mark.slow


def test_a_threshold_mines_nothing_and_nor_does_going_back(copied, finished):
    changed = copied.run(ETM, alpha=0.2, beta=3, gamma=9, metric="correlation")
    assert changed.jobs == {"distances_of_own": 1} and copied.results() != finished.results()
    assert "may be from other settings" in changed.said and "own/alpha was 0.01" in changed.said
    assert copied.results().keys() == finished.results().keys()  # a target removes nothing

    shutil.rmtree(copied.folder / ".snakemake")
    assert copied.run(ETM, "--rerun-triggers", "mtime").jobs == {"distances_of_own": 1}
    assert copied.results() == finished.results()


def test_an_edited_file_redoes_its_dataset_and_a_dry_run_writes_nothing(copied):
    log = copied.folder / "1.csv"
    log.write_text(log.read_text().replace("n1", "n2"))
    written = copied.files()
    planned = copied.snakemake("--dry-run", "--configfile", "test.yaml").planned
    assert (planned["parse"], planned["mine"], planned["write_report"]) == (1, 3, 1)
    assert copied.files() == written


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill"])
def test_an_interrupted_run_finishes_with_the_same_bytes(copied, finished, how):
    shutil.rmtree(copied.folder / "results")
    for study in sorted(copied.folder.glob(".etmm-cache/*/motifs~*"))[:2]:
        shutil.rmtree(study)
    with copied.start(ETM) as process:
        # Snakemake drops a Ctrl-C that comes while it prints, so its announcement is too early.
        while not any(copied.folder.glob("logs/etmm/mine/*/*/*.log")):
            assert process.poll() is None, "the run ended before it mined"
            time.sleep(0.02)
        os.killpg(process.pid, how)
        try:
            process.communicate(timeout=120)
        finally:
            process.kill()  # Snakemake can deadlock as it cancels; that must fail, not hang
    assert process.returncode != 0 and copied.results() == {}
    if how == signal.SIGKILL:
        locked = copied.attempt(ETM)
        advice = shlex.split(locked.said.splitlines()[-1])
        assert locked.status != 0 and advice[:3] == ["etmm", "reproduce", "--unlock"]
        subprocess.run([sys.executable, "-m", *advice], cwd=copied.folder, check=True)
    copied.run(ETM)
    assert "own/gallery.tsv" in copied.results()
    assert copied.results().items() < finished.results().items()
