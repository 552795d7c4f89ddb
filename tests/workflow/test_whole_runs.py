"""Runs from the config to the report. tests/plan/ has what needs no Snakemake."""

import base64
import hashlib
import re
import shlex
import shutil
from http.server import ThreadingHTTPServer
from threading import Thread

import pytest
import yaml

from etmm.report.ledger import read_ledger
from etmm.support.files import read_json
from tests.datasets.test_fetch import Handler, answer
from tests.support import ROOT, bursty_events, table, write_events
from tests.workflow.browser import read_report
from tests.workflow.conftest import NAMES
from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow


def test_a_clean_run_writes_all_that_it_planned_and_nothing_of_the_paper(finished):
    results = finished.folder / "results"
    planned = {path for stamp in results.rglob("*.stamp") for path in read_json(stamp)}
    assert planned == read_ledger(results).keys() == finished.results().keys()
    kinds = "gallery temporal_gallery discriminative distances sensitivity blocks recognition"
    assert {f"own/figures/{kind}.png" for kind in [*kinds.split(), "roles/=1+1"]} < planned
    assert {path.partition("/")[0] for path in planned if "/" in path} == {"own"}
    said = (finished.folder / "said.txt").read_text()
    assert "steps (100%) done" in said and "input:" not in said
    assert max(map(len, said.partition("\nMotifs: ")[0].splitlines())) < 300 + len(str(ROOT))


def test_users_text_stays_text_and_short_data_gives_na(finished):
    results = finished.folder / "results"
    rows = table(results / "own/distances/etm.tsv")
    assert [row["dataset"] for row in rows] == NAMES
    assert rows[0]["NA"] == "NA" and float(rows[0]["<b>"]) > 0
    assert "too few snapshots" in (results / "own/undefined/distances_etm.tsv").read_text()
    assert {row["days"] for row in table(results / "own/recognition.tsv")} == {"2"}
    text = read_report(results / "report.html")
    assert all(name in text for name in NAMES) and "NA cannot be tested for motifs" in text
    assert "How many motifs are chance" in text and "reproduce" not in text


def test_an_idle_run_in_another_folder_still_sums_up(copied, tmp_path, cli, monkeypatch):
    shutil.copy(copied.folder / "test.yaml", tmp_path)
    shutil.copytree(copied.folder / "results", copied.folder / "results-2")
    copied.folder = copied.folder.rename(tmp_path / "Zoë's data").parent
    again = copied.run("--directory", "Zoë's data")
    assert "Nothing to be done" in again.said
    assert "The report is Zoë's data/results/report.html." in again.said
    program, *arguments = shlex.split(re.search("compare them with: (.*)", again.said)[1])
    monkeypatch.chdir(tmp_path)
    assert program == "etmm" and cli(*arguments)[0] == 0


def test_a_failed_download_is_left_out_and_tried_again(tmp_path, monkeypatch):
    """The mirror has a password, which must reach no file and no message."""
    content = write_events(tmp_path / "late.csv", bursty_events(5)).read_bytes()
    files, served = {"/late.csv": content, "/roles.csv": b"n1,nurse\nn2,patient\n"}, {}

    def behind_a_login(self):
        login = "Basic " + base64.b64encode(b"me:open/sesame").decode()
        if self.headers["Authorization"] != login:
            return answer(self, 401)
        return answer(self, 200 if self.path in served else 404, served.get(self.path, b""))

    monkeypatch.setattr(Handler, "do_GET", behind_a_login)
    entry = {
        "file": {"name": "late.csv", "sha256": hashlib.sha256(content).hexdigest()},
        "labels": {"name": "roles.csv", "md5": hashlib.md5(files["/roles.csv"]).hexdigest()},
    }
    (tmp_path / "registry.yaml").write_text(yaml.safe_dump({"late": entry}))
    suite = {"datasets": ["late"], "gap": 1, "order": 2, "sensitivity": False, "blocks": False}
    project = Project(tmp_path, only="own", registry="registry.yaml", suites={"own": suite})
    project.environment["no_proxy"] = "127.0.0.1"
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        mirror = f"http://me:open/sesame@127.0.0.1:{server.server_port}"
        failed = project.run(mirror=mirror)
        assert "late is missing" in failed.said and "status 404" in failed.said.splitlines()[-1]
        assert table(tmp_path / ETM) == [] and all(project.results().values())
        assert not [path for path in project.results() if "late" in path or "labelled" in path]
        assert "missing" in read_report(tmp_path / "results/report.html")

        served.update(files)
        project.environment["ETMM_MIRROR"] = mirror
        done = project.run(require_data=True)
        server.shutdown()
    assert done.jobs["parse"] == 1 and [row["dataset"] for row in table(tmp_path / ETM)] == ["late"]
    assert project.results()["own/figures/roles/late.png"]
    assert "Nothing to be done" in project.run("--dry-run", require_data=True).said
    assert "sesame" not in failed.said + done.said
    written = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert [path for path in written if b"sesame" in path.read_bytes()] == []


def test_the_paper_alone_and_then_the_rest_under_other_settings(tmp_path):
    suite = {"datasets": ["SF_1", "SW_0.2"], "draws": 2, "sensitivity": {"orders": [3]}}
    project = Project(tmp_path, only="synthetic", nulls=100, suites={"synthetic": suite})
    done = project.run("paper", synthetic_seed=4)
    assert done.said.splitlines()[-1] == "The paper's figures are in results/paper/."
    assert "not drawn: proximity, communication" in done.said
    assert done.jobs["mine"] == 2 and "mine_draws" not in done.jobs
    of_paper = {path for path in project.results() if path.startswith("paper/")}
    figures = {f"paper/figure_{n:02}.{suffix}" for n in (1, 2, 3, 10) for suffix in ("pdf", "png")}
    assert of_paper == figures | {"paper/table_1.tsv", "paper/table_1.tex"}
    assert not (tmp_path / "results/synthetic/figures").exists()

    done = project.run(alpha=0.2, synthetic_seed=4)
    assert done.jobs["mine"] == 2  # the sensitivity grid alone
    assert not done.jobs.keys() & {"generate", "describe", "figures_on_the_method"}
    assert "survive these settings?" in done.said and "Claims: Of 28" in done.said
    text = read_report(tmp_path / "results/report.html")
    assert "alpha is 0.2, not 0.01" in text and "0 of 1 matrices" in text
    draws = [
        row for row in table(tmp_path / "results/synthetic/draws.tsv") if row["method"] == "etm"
    ]
    matrix = table(tmp_path / "results/synthetic/distances/etm.tsv")
    assert [row["draw"] for row in draws] == ["4", "5"]
    assert draws[0]["distance"] == matrix[0]["SW_0.2"]
