import fcntl
import os

import pytest

from tests.workflow.project import Project


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """One whole run, which all workers share. Tests read it or copy it, and never change it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    with (shared / "finished.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        project = Project.with_own_data(shared / "finished", sensitivity=True)
        if not (project.folder / "results/report.html").exists():
            project.run()
    return project
