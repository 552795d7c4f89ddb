"""The launcher on machines and in folders that are not as it would like."""

import base64
import os
import shutil
import subprocess
import sys
import threading
import time
from http.server import ThreadingHTTPServer

import pytest
import yaml

from etmm.cli.main import main
from tests.datasets.test_fetch import LOG, Handler, answer
from tests.support import ROOT, bursty_events, table, write_events
from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow
DATASETS = "results/datasets.tsv"
BASIC = "Basic " + base64.b64encode(b"me:open/sesame").decode()


def test_odd_names_dates_and_folders(tmp_path):
    project = Project.with_own_data(tmp_path)
    (tmp_path / "test.yaml").write_text(
        "datasets: {010: 0.csv, 2021_03: {path: 1.csv}, 8: 1.csv}\n"
        "suites: {007: {datasets: [010, 2021_03, 8], gap: 1}}\n"
    )
    next_year = time.time() + 365 * 86400
    os.utime(tmp_path / "0.csv", (next_year, next_year))
    for folder in ("default", "profiles/default"):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "config.yaml").write_text("dry-run: true\n")
    (tmp_path / "file").touch()  # nothing can be made under it, even by root
    project.environment["HOME"] = str(tmp_path / "file" / "home")
    project.environment.pop("XDG_CACHE_HOME", None)
    project.run("1_0/datasets.tsv", only="007", results="1_0")
    assert [row["dataset"] for row in table(tmp_path / "1_0/datasets.tsv")] == [
        "010",
        "2021_03",
        "8",
    ]


def test_a_changed_condition_reads_the_file_again_and_is_on_record(tmp_path, cli):
    project, events = Project.with_own_data(tmp_path), []
    config = yaml.safe_load((tmp_path / "test.yaml").read_text())
    for where in (["time>=10"], "time>=20"):
        config["datasets"]["a"]["where"] = where
        (tmp_path / "test.yaml").write_text(yaml.safe_dump(config))
        done = project.run(DATASETS, "results/provenance.yaml")
        events.append(int(table(tmp_path / DATASETS)[0]["events"]))
        shutil.copytree(tmp_path / "results", tmp_path / f"run{len(events)}")
    assert done.jobs["parse"] == 1 and events[0] > events[1]
    printed = cli("diff", tmp_path / "run1", tmp_path / "run2")[1]
    assert "data\ta/where\t[time>=10]\t[time>=20]\n" in printed


@pytest.mark.parametrize("given_in", ["arguments", "environment"])
def test_a_mirrors_password_is_in_no_file_and_no_message(tmp_path, monkeypatch, given_in):
    monkeypatch.setattr(
        Handler,
        "do_GET",
        lambda self: answer(
            self, *((200, LOG) if self.headers["Authorization"] == BASIC else (401,))
        ),
    )
    suites = {"own": {"datasets": ["a"], "gap": 1}}
    project = Project(tmp_path, only="own", registry="registry.yaml", suites=suites)
    (tmp_path / "registry.yaml").write_text("a: {file: {name: a.csv}}")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        mirror = f"http://me:open/sesame@127.0.0.1:{server.server_port}"
        project.environment["no_proxy"] = "127.0.0.1"
        if given_in == "environment":
            project.environment["ETMM_MIRROR"] = mirror
        done = project.run(DATASETS, **({"mirror": mirror} if given_in == "arguments" else {}))
        server.shutdown()
    assert (tmp_path / "resources/a.csv").read_bytes() == LOG
    assert "sesame" not in done.said
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert [path for path in files if b"sesame" in path.read_bytes()] == []


def test_a_users_own_results_and_logs_are_not_replaced(tmp_path):
    project = Project.with_own_data(tmp_path)
    own = [tmp_path / name for name in ("results/own/gallery.tsv", "logs/list_datasets.log")]
    for file in own:
        file.parent.mkdir(parents=True)
        file.write_text("mine")
    refused = project.attempt(DATASETS)
    assert refused.status == 2 and "would replace: own/gallery.tsv" in refused.said
    assert "--config results=" in refused.said
    project.run("elsewhere/datasets.tsv", "--config", "results=elsewhere")  # and a second follows
    assert [file.read_text() for file in own] == ["mine", "mine"]


@pytest.mark.parametrize(
    "arguments",
    [
        "--config results=x --config order=3 offline=True --configfile a.yaml --configfile b.yaml",
        "--configfile a.yaml -C results=x offline=True --config=order=3 --configfile=b.yaml -- all",
    ],
)
def test_several_configs_add_up(tmp_path, monkeypatch, caplog, arguments):
    seen = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("snakemake.cli.args_to_api", lambda asked, parser: seen.append(asked))
    main(["reproduce", "-n", *arguments.split()])
    assert sorted(seen[0].config) == ["offline=True", "order=3", "results=x"]
    assert list(map(str, seen[0].configfile)) == ["a.yaml", "b.yaml"]
    assert "only the last" not in caplog.text


def test_without_threads_mining_goes_on_and_the_workflow_says_why_not(
    cli, tmp_path, monkeypatch, capsys
):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    write_events(tmp_path / "a.csv", bursty_events(0))
    mine = ("mine", tmp_path / "a.csv", "--gap", 1, "--order", 2, "--threads", 2)
    expected = cli(*mine)[:2]
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert cli(*mine)[:2] == expected
    assert main(["reproduce", "--dry-run", "--config", "offline=True"]) == 2
    assert "would not start a thread" in capsys.readouterr().err


def test_a_cache_of_compiled_code_that_cannot_be_written(tmp_path):
    write_events(tmp_path / "a.csv", bursty_events(0))
    count = f"ulimit -f 1; trap '' XFSZ; {sys.executable} -m etmm count a.csv --gap 1 --order 1"
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    done = subprocess.run(count, shell=True, cwd=tmp_path, env=environment, capture_output=True)
    assert done.returncode == 0 and done.stdout.startswith(b"signature"), done.stderr


@pytest.mark.parametrize("option", ["--list-conda-envs", "--cleanup-shadow", "--containerize", ""])
def test_only_a_run_ends_with_a_summary(tmp_path, monkeypatch, capsys, option):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ETMM_MIRROR", raising=False)
    monkeypatch.setattr("snakemake.cli.args_to_api", lambda asked, parser: True)
    assert main(["reproduce", *option.split(), "--config", "offline=True"]) == 0
    assert ("LH10 is missing" in capsys.readouterr().err) == (not option)


def test_without_a_terminal_the_log_is_short_and_still_says_why_a_job_failed(tmp_path):
    project = Project.with_own_data(tmp_path)
    done = project.run(DATASETS)
    assert "steps (100%) done" in done.said and "input:" not in done.said
    assert max(map(len, done.said.splitlines())) < 200 + len(str(ROOT)) + len(str(tmp_path))

    (tmp_path / "1.csv").write_text("time,source,target\nsoon,a,b\n")
    failed = project.attempt(DATASETS)
    assert failed.status == 1 and "'soon'" in failed.said.partition("A job failed")[2]
    assert "rule parse:\n    output:" in project.attempt(DATASETS, "--quiet", "host").said


@pytest.mark.parametrize(
    ("given", "limit"),
    [([], None), (["--max-jobs-per-timespan=100/1s"], 100), (["--executor=slurm", "-j9"], 100)],
)
def test_only_local_jobs_lose_the_limit_on_their_rate(tmp_path, monkeypatch, given, limit):
    seen = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("snakemake.cli.args_to_api", lambda asked, parser: seen.append(asked))
    main(["reproduce", *given, "--config", "offline=True"])
    assert getattr(seen[0].max_jobs_per_timespan, "max_jobs", None) == limit
    assert (seen[0].cores is None) == ("--executor=slurm" in given)


def test_a_clusters_jobs_get_more_threads_than_this_machine_has(tmp_path):
    project = Project.with_own_data(tmp_path, ["a"])
    cluster = ("--dry-run", f"--profile={ROOT / 'profiles/slurm'}", "--set-threads", "mine=999")
    assert "threads: 999" in project.run(ETM, *cluster).said
    assert "threads: 3" in project.run(ETM, "--cores=3", *cluster).said
