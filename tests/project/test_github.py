"""The steps of the GitHub workflow, with a stand-in for its `gh`."""

import os
import subprocess
import sys

import pytest

from etmm.support.files import read_yaml
from tests.support import ROOT

GH = """#!/bin/sh
case "$2" in
repos/us/etmm) echo trunk ;;
repos/us/etmm/pages) [ -n "$PAGES" ] && echo "$PAGES" || { echo '{"status": "404"}'; exit 1; } ;;
esac
"""


def step(*arguments, **environment):
    command = [sys.executable, "-S", ROOT / "tools/github.py", *arguments]  # with no packages
    return subprocess.check_output(command, env=os.environ | environment, text=True)


@pytest.mark.parametrize(
    ("event", "ref", "pages", "answer"),
    [
        ("push", "refs/heads/trunk", "workflow", "true"),
        ("schedule", "refs/heads/trunk", "workflow", "true"),
        ("push", "refs/heads/trunk", "", "false"),
        ("push", "refs/heads/trunk", "legacy", "false"),  # the owner publishes a branch
        ("workflow_dispatch", "refs/heads/other", "workflow", "false"),
        ("workflow_dispatch", "refs/tags/trunk", "workflow", "false"),
        ("pull_request", "refs/heads/trunk", "workflow", "false"),
    ],
)
def test_only_the_default_branch_is_published_where_pages_is_on(
    tmp_path, event, ref, pages, answer
):
    (tmp_path / "gh").write_text(GH)
    (tmp_path / "gh").chmod(0o755)
    run = {"GITHUB_EVENT_NAME": event, "GITHUB_REF": ref, "GITHUB_REPOSITORY": "us/etmm"}
    assert step("pages", **run, PAGES=pages, PATH=str(tmp_path)) == f"publish={answer}\n"


def test_the_summary_shows_what_diff_found(cli, tmp_path):
    assert "failed before" in step("summary", tmp_path)
    reference, found = ROOT / "tests/reference", tmp_path / "differences.tsv"
    assert cli("diff", reference, reference, "--output", found)[0] == 0
    assert "equal the reference" in step("summary", tmp_path)
    found.write_text("kind\twhere\told\tnew\n" + "table\t<b>|*a*\t0.1\t0.2\n" * 103)
    said = step("summary", tmp_path)
    assert said.count("| table | &#60;b&#62;&#124;&#42;a&#42; | 0.1 | 0.2 |\n") == 100
    assert "reference: 103." in said and "the other 3." in said


def test_the_site_has_the_report_its_links_and_the_figures_but_no_data(tmp_path):
    public = ["a b&c.tsv", "paper/figure_01.pdf", "s/figures/gallery.png"]
    for name in [*public, "s/roles/x/egos.tsv", ".etmm/ledger.json", "../resources/calls.csv"]:
        (tmp_path / "results" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "results" / name).write_text(name)
    page = '<a href="./a%20b&amp;c.tsv"></a><a href="./../resources/calls.csv"></a>'
    (tmp_path / "results/report.html").write_text(page)
    step("site", tmp_path)
    site = [path for path in (tmp_path / "site").rglob("*") if path.is_file()]
    assert {path.read_text() for path in site} == {*public, page}
    assert (tmp_path / "site/index.html").read_text() == page


def test_only_the_site_is_uploaded_even_after_a_failure(tmp_path):
    steps = read_yaml(ROOT / ".github/workflows/figures.yaml")["jobs"]["regenerate"]["steps"]
    uploads = [each["with"]["path"] for each in steps if "upload" in each.get("uses", "")]
    assert uploads == ["build/regenerate/site"] * 2
    (tmp_path / "results").mkdir()
    for name in ("egos.tsv", "figure.png"):
        (tmp_path / "results" / name).touch()
    step("site", tmp_path)
    assert [path.name for path in (tmp_path / "site").iterdir()] == ["figure.png"]
