import fcntl
import os
import shutil

import pytest

from tests.workflow.project import Project

NAMES = ["=1+1", "<b>", "$x_$ 'y' `z`", "NA"]


def with_odd_data(folder):
    """Names that must stay text. The first log has labels, and the last is too short."""
    kinds = {"k": NAMES[1:3]}
    project = Project.with_own_data(folder, NAMES, sensitivity=True, blocks=[4], kinds=kinds)
    (folder / "3.csv").write_text("time,source,target\n0,a,b\n")
    (folder / "roles.csv").write_text("".join(f"n{node},{'ab'[node % 2]}\n" for node in range(12)))
    config = (folder / "test.yaml").read_text()
    (folder / "test.yaml").write_text(config.replace("0.csv", "0.csv\n    labels: roles.csv"))
    return project


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """One whole run, which all workers share. Tests read it or copy it, and never change it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    with (shared / "finished.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        project = with_odd_data(shared / "Zoë's data")
        if not (project.folder / "results/report.html").exists():
            (project.folder / "said.txt").write_text(project.run().said)
    return project


@pytest.fixture
def copied(finished, tmp_path):
    """The same, without Snakemake's own records, on which nothing may rest."""
    without = shutil.ignore_patterns(".snakemake", "logs", "said.txt")
    shutil.copytree(finished.folder, tmp_path / "copy", ignore=without)
    return with_odd_data(tmp_path / "copy")
