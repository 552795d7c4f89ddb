"""The launcher on machines and in folders that are not as it would like."""

import os
import subprocess
import sys
import threading
import time

import pytest

from etmm.cli.main import main
from tests.support import bursty_events, table, write_events
from tests.workflow.project import Project

DATASETS = "results/datasets.tsv"


@pytest.mark.slow
def test_odd_names_dates_and_folders_and_a_job_that_fails(tmp_path):
    project = Project.with_own_data(tmp_path)
    (tmp_path / "test.yaml").write_text(
        "datasets: {010: 0.csv, 2021_03: {path: 1.csv}, 8: 1.csv}\n"
        "suites: {007: {datasets: [010, 2021_03, 8, LH10], gap: 1}}\n"
    )
    next_year = time.time() + 365 * 86400
    os.utime(tmp_path / "0.csv", (next_year, next_year))
    for folder in ("default", "profiles/default"):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "config.yaml").write_text("dry-run: true\n")
    (tmp_path / "file").touch()  # nothing can be made under it, even by root
    project.environment["HOME"] = str(tmp_path / "file" / "home")
    project.environment.pop("XDG_CACHE_HOME", None)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/config.yaml").write_text("cores: 1")
    config = {"only": "007", "results": "1_0", "require_data": True}
    failed = project.attempt("1_0/.etmm/complete", "--profile=mine", **config)
    rows = table(tmp_path / "1_0/datasets.tsv")
    assert [row["dataset"] for row in rows] == ["010", "2021_03", "8", "LH10"]
    assert failed.status == 1 and "Provided cores: 1" in failed.said
    assert "these are missing: LH10" in failed.said.partition("A job failed")[2]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("config", "why"),
    [
        ({}, "would replace: own/gallery.tsv. Move them, or give --config results="),
        ({"nuls": 5}, "the nearest valid one is 'nulls'"),
    ],
)
def test_a_users_own_file_or_a_bad_key_stops_the_run_before_any_job(tmp_path, config, why):
    project = Project.with_own_data(tmp_path)
    (tmp_path / "results/own").mkdir(parents=True)
    (tmp_path / "results/own/gallery.tsv").write_text("mine")
    refused = project.attempt(DATASETS, **config)
    assert refused.status == 2 and why in refused.said and "Traceback" not in refused.said
    assert project.results() == {"own/gallery.tsv": b"mine"}


@pytest.mark.parametrize(("given", "cores"), [([], "all"), (["-j3"], None), (["-c5"], 5)])
def test_the_users_cores_win(tmp_path, monkeypatch, given, cores):
    seen = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("snakemake.cli.args_to_api", lambda asked, parser: seen.append(asked))
    main(["reproduce", *given, "--config", "offline=True"])
    assert seen[0].cores == (len(os.sched_getaffinity(0)) if cores == "all" else cores)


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


@pytest.mark.slow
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
