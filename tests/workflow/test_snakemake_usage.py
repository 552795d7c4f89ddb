"""The commands that Snakemake's users reach for first."""

import os
import pty
import re
import subprocess
from contextlib import suppress

import pytest

from tests.support import ROOT, table
from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow

OWN = ("--configfile", "test.yaml", "--config", "offline=True")


@pytest.mark.parametrize("snakefile", ["Snakefile", "workflow/Snakefile"])
def test_the_whole_graph_is_known_at_once_and_looking_writes_nothing(tmp_path, snakefile):
    project = Project.with_own_data(tmp_path)
    before = project.files()
    planned = project.snakemake("--dry-run", *OWN, snakefile=ROOT / snakefile).planned
    assert (planned["parse"], planned["describe"], planned["write_report"]) == (2, 2, 1)
    drawn = project.snakemake("--dag", "dot", *OWN, snakefile=ROOT / snakefile).said
    assert drawn.count("label = ") > sum(planned.values())
    assert project.files() == before


def test_the_rule_graph_in_the_docs_is_that_of_an_empty_folder(tmp_path):
    """A dry run contacts nothing, so this mirror need not answer."""
    config = ("--config", "offline=True", "mirror=http://127.0.0.1:9", "require_data=True")
    file, roles = ROOT / "examples/contacts.csv", ROOT / "examples/roles.csv"
    config += (
        f"datasets={{a: '{file}', b: {{path: '{file}', labels: '{roles}'}}}}",
        "suites={a: {datasets: [a], gap: 300}, b: {datasets: 'a,b', gap: 300, sweep: {seed: 1}}}",
    )
    drawn = Project(tmp_path).snakemake("all", "paper", "--rulegraph", "dot", *config).said
    picture = (ROOT / "docs/images/rules.svg").read_text()
    assert set(re.findall(r'label = "(\w+)"', drawn)) == set(re.findall(r">(\w+)</text>", picture))


@pytest.mark.parametrize("target", ["nonsense.pdf", "own/distances/x.tsv", "own/motifs/x.tsv"])
def test_a_file_that_no_rule_gives_is_an_error(tmp_path, target):
    done = Project.with_own_data(tmp_path).snakemake("--dry-run", f"results/{target}", *OWN)
    assert done.status == 1 and re.search("No rule to produce|no (table|dataset)", done.said)


def test_released_rule_names_still_work(tmp_path):
    released = """all assess check_conventions compare compare_draws compile_kernels copy_figure
        copy_roles count_survivors describe draw explore fetch generate label list_datasets mine
        mine_days mine_draws parse profile_roles recognise_days record_provenance require_data stamp
        summarise tabulate tabulate_synthetic tidy write_report""".split()  # noqa: SIM905
    project = Project(tmp_path)
    config = ("--config", "offline=True", "mirror=http://127.0.0.1:9")  # a dry run asks nobody
    assert set(released) <= set(project.snakemake("--list-rules", *config).said.split())
    assert project.snakemake("-n", "--until", "copy_roles", *config).planned["profile_roles"] == 13
    assert "draw" not in project.snakemake("-n", "assess", *config).planned


def test_until_and_forcerun(tmp_path):
    project = Project.with_own_data(tmp_path, ["a"]).without_marks()
    done = project.snakemake("--until", "mine", *OWN)
    assert done.status == 0 and done.jobs.keys() == {"compile_kernels", "parse", "mine"}
    assert project.results() == {}
    assert project.snakemake("-n", ETM, "--forcerun", "mine", *OWN).planned["mine"] == 1


def test_as_a_module_under_a_prefix_with_the_same_bytes(tmp_path, finished):
    project = Project.with_own_data(tmp_path, sensitivity=True).without_marks()
    (tmp_path / "outer.smk").write_text(f"""
configfile: "test.yaml"
module etmm:
    snakefile: {str(ROOT / "workflow/Snakefile")!r}
    config: config | {{"offline": True}}
    prefix: "motifs"
use rule * from etmm as etmm_*
rule all:
    default_target: True
    input: rules.etmm_all.input
""")
    done = project.snakemake(snakefile="outer.smk")
    assert done.status == 0, done.said
    assert len(table(tmp_path / "motifs" / ETM)) == 2
    assert (tmp_path / "motifs/results/report.html").exists()
    assert project.results("motifs/results") == finished.results()
    given = {"0.csv", "1.csv", "outer.smk", "test.yaml"}
    assert {path.name for path in tmp_path.iterdir()} == given | {"motifs", ".snakemake"}
    assert "Nothing to be done" in project.snakemake(snakefile="outer.smk").said


@pytest.mark.parametrize(("given", "cores"), [("--profile=mine", 1), ("-j3", 3), ("-c5", 5)])
def test_the_users_cores_win(tmp_path, given, cores):
    project = Project.with_own_data(tmp_path, ["a"])
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/config.yaml").write_text("cores: 1")
    assert f"Provided cores: {cores}" in project.run(given, "--until", "parse").said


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
