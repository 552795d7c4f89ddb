"""The commands that Snakemake's users reach for first."""

import os
import pty
import re
import shutil
import subprocess
from contextlib import suppress

import pytest

from tests.support import ROOT
from tests.workflow.conftest import with_odd_data
from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow


def test_the_rule_graph_in_the_docs_is_that_of_an_empty_folder(tmp_path):
    """A dry run contacts nothing, so this mirror need not answer."""
    config = ("--config", "offline=True", "mirror=http://127.0.0.1:9", "only=proximity")
    drawn = Project(tmp_path).snakemake("--rulegraph", "dot", *config, snakefile=ROOT / "Snakefile")
    rules = set(re.findall(r'label = "(\w+)"', drawn.said))
    assert rules == set(re.findall(r">(\w+)</text>", (ROOT / "docs/images/rules.svg").read_text()))
    assert {"mine", "parse", "describe", "compare", "draw"} < rules


def test_until_on_a_cluster_with_more_threads_than_this_machine_has(tmp_path):
    project = Project.with_own_data(tmp_path, ["a"], sensitivity=True)
    cluster = ("--dry-run", f"--profile={ROOT / 'profiles/slurm'}", "--set-threads", "mine=999")
    done = project.run("--until", "compare", *cluster, shards=3)
    assert "threads: 999" in done.said
    tables = {"distances_of_own": 1, "sensitivity_of_own": 1}
    assert done.planned == {"parse": 1, "mine": 2 * 3, "describe": 1, **tables}


def test_as_a_module_under_a_prefix_with_the_same_bytes(tmp_path, finished):
    project = with_odd_data(tmp_path)
    given = {path.name for path in tmp_path.iterdir()}
    (tmp_path / "motifs").mkdir()
    shutil.copytree(finished.folder / ".etmm-cache", tmp_path / "motifs/.etmm-cache")
    for folder in tmp_path.glob("motifs/.etmm-cache/NA~*"):
        shutil.rmtree(folder)
    (tmp_path / "outer.smk").write_text(f"""
configfile: "test.yaml"
module etmm:
    snakefile: {str(ROOT / "workflow/Snakefile")!r}
    config: config | {{"offline": True}}
    prefix: "motifs"
use rule * from etmm as etmm_*
rule all:
    default_target: True
    # Snakemake would take <b> for a path variable of this outer workflow.
    input: [path for path in rules.etmm_all.input if "<b>" not in path]
""")
    done = project.snakemake(snakefile="outer.smk")
    assert done.status == 0 and done.jobs["etmm_parse"] == 1, done.said
    assert project.results("motifs/results") == finished.results()
    left = {path.name for path in tmp_path.iterdir()}
    assert left == given | {"outer.smk", "motifs", ".snakemake"}


def test_a_terminal_gets_bars_and_errors_but_no_log(tmp_path):
    project, (reader, writer) = Project.with_own_data(tmp_path), pty.openpty()
    (tmp_path / "1.csv").write_text("time,source,target\nsoon,a,b\n")
    environment, said = project.environment | {"TERM": "xterm", "COLUMNS": "120"}, b""
    streams = {"stdout": writer, "stderr": writer}
    with subprocess.Popen(project.command(ETM), cwd=tmp_path, env=environment, **streams):
        os.close(writer)
        with suppress(OSError):
            while chunk := os.read(reader, 1 << 16):
                said += chunk
    assert b"Total Progress" in said and b"'soon'" in said and b"jobid:" not in said
