"""Runs from the config to the report."""

import bz2
import datetime
import hashlib
import re
import shlex
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
import yaml

import etmm
from etmm import InputError
from etmm.paper.data.prepare import read_dataset
from etmm.paper.plan.config import read_experiment
from etmm.support.files import read_yaml
from tests.support import (
    REGISTRY,
    ROOT,
    bursty_events,
    expected,
    graph_of,
    real_file,
    table,
    write_events,
)
from tests.workflow.browser import read_report
from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow


def example(folder, name):
    shutil.copytree(ROOT / "examples", folder / "examples")
    return Project(folder, **read_yaml(ROOT / "examples" / f"{name}.yaml"))


def mirror():
    return real_file("hospital_lyon_contacts.dat.gz").parent


def test_the_own_data_example_under_an_awkward_path(tmp_path, cli, monkeypatch, finished):
    project = example(tmp_path / "Zoë's data", "my_data").take_from(finished)
    done = project.run()
    assert "InVS13 is missing" in done.said.splitlines()[-1]
    results = project.results()
    kinds = "gallery temporal_gallery discriminative distances sensitivity blocks roles/ours"
    assert {f"offices/figures/{kind}.png" for kind in kinds.split()} < results.keys()
    assert "paper/figure_01.pdf" in results and "paper/figure_07.pdf" not in results
    text = read_report(project.folder / "results/report.html")
    assert "How many motifs are chance" in text and "paper" not in text

    shutil.copy(project.folder / "test.yaml", tmp_path)
    project.folder = tmp_path
    again = project.run("--directory", "Zoë's data")
    assert "Nothing to be done" in again.said and "InVS13 is missing" in again.said
    assert "The report is Zoë's data/results/report.html." in again.said
    shutil.copytree(tmp_path / "Zoë's data/results", tmp_path / "Zoë's data/results-2")
    program, *arguments = shlex.split(re.search("compare them with: (.*)", again.said)[1])
    monkeypatch.chdir(tmp_path)
    assert program == "etmm" and cli(*arguments)[0] == 0


def test_users_text_stays_text_and_short_data_gives_na(tmp_path, finished):
    names = ["=1+1", "<b>", "$x_$ 'y' `z`", "NA"]
    project = Project.with_own_data(tmp_path, names).take_from(finished, "my $results")
    (tmp_path / "3.csv").write_text("time,source,target\n0,a,b\n")
    project.run(results="my $results")
    results = tmp_path / "my $results"
    rows = table(results / "own/distances/etm.tsv")
    assert [row["dataset"] for row in rows] == names
    assert rows[0]["NA"] == "NA" and float(rows[0]["<b>"]) > 0
    assert "too few snapshots" in (results / "own/undefined/distances_etm.tsv").read_text()
    text = read_report(results / "report.html")
    assert all(name in text for name in names)


def test_the_sweep_example(tmp_path):
    figures = [f"results/sweep/figures/{name}.png" for name in ("sensitivity", "sweep")]
    example(tmp_path, "sweep").run(*figures, mirror=mirror(), nulls=50)
    tables = sorted(path.stem for path in (tmp_path / "results/sweep/sensitivity").iterdir())
    assert tables == [f"gap{gap}_order{order}" for gap in (300, 60, 900) for order in (2, 4)]
    assert len(table(tmp_path / "results/sweep/sweep/distances.tsv")) == 4 * 3


def test_the_directed_example_leaves_the_papers_results_alone(tmp_path):
    figure = "results-directed/directed/figures/gallery.png"
    example(tmp_path, "directed").run(figure, mirror=mirror(), nulls=50, shards=2)
    gallery = table(tmp_path / "results-directed/directed/gallery.tsv")
    assert {"dataset": "DTU_calls", "signature": "sr0", "count": "56"} in gallery
    assert not (tmp_path / "results").exists()


def test_the_as_written_example(tmp_path):
    example(tmp_path, "as_written").run("results/proximity/distances/etm.tsv", mirror=mirror())
    found = {row["dataset"]: row for row in table(tmp_path / "results/proximity/distances/etm.tsv")}
    for row in expected("proximity_distances"):
        wanted = float(row["etm_as_written"])
        assert float(found[row["a"]][row["b"]]) == pytest.approx(wanted, abs=0.03)


def phone_log(events, with_duration):
    """Half of the rows are written from the receiver's side, and outsiders are mixed in."""
    lines = ["participantID.A,participantID.B,local_time,type,duration,number.hash"]
    for index, (time, a, b) in enumerate(events):
        when = datetime.datetime(2010, 7, 1) + datetime.timedelta(hours=time)
        kind = ("outgoing+", "incoming+", "outgoing", "missed")[index % 4]
        a, b = (b, a) if index % 2 else (a, b)
        lines += [f"{a},{b},{when},{kind},5,é", f"{a},{['', 'NA'][index % 2]},{when},incoming,5,x"]
        lines.append(f"{['', 'NA'][index % 2]},{b},{when},outgoing,5,x")
    cells = [line.split(",") for line in lines]
    return "\n".join(",".join(row if with_duration else row[:4] + row[5:]) for row in cells).encode(
        "latin-1"
    )


def test_the_layouts_that_are_not_public_arrive_late(tmp_path, finished):
    real = read_yaml(ROOT / "workflow/datasets.yaml")
    bluetooth = real["DTU"] | {"file": {"name": "bt.csv"}, "urls": [], "size": {}}
    entries = {"bluetooth": bluetooth, "calls": real["FF_calls"], "sms": real["FF_SMS"]}
    suite = {
        "datasets": list(entries),
        "gap": "1h",
        "order": 2,
        "sensitivity": False,
        "blocks": False,
    }
    project = Project(tmp_path, registry="registry.yaml", only="s", suites={"s": suite})
    (tmp_path / "registry.yaml").write_text(yaml.safe_dump(entries))
    (resources := tmp_path / "resources").mkdir()
    events = bursty_events(0)
    scans = [f"{t * 3600},{a[1:]},{other},-70" for t, a, b in events for other in (b[1:], -1, -2)]
    (resources / "bt.csv").write_text("\n".join(["# timestamp,user_a,user_b,rssi", *scans]))
    (resources / "CallLog.csv").write_bytes(phone_log(events, True))

    project.run(
        "results/s/distances/etm.tsv", "results/s/distances/tmm.tsv", "results/datasets.tsv"
    )
    rows = table(tmp_path / "results/datasets.tsv")
    assert [row["status"] for row in rows] == ["available", "available", "missing"]
    assert "Request SMSLog.csv or SMSLog.csv.bz2" in rows[2]["reason"]
    strict = project.attempt("results/.etmm/complete", require_data=True)
    assert strict.status != 0 and "these are missing: sms" in strict.said

    (resources / "SMSLog.csv.bz2").write_bytes(bz2.compress(phone_log(events, False)))
    done = project.take_from(finished).run(require_data=True)
    assert (done.jobs["parse"], done.jobs["describe"]) == (1, 1)
    assert "calls: differs from the paper: 12 nodes, not 129" in done.said
    wanted = etmm.count_temporal_motifs(graph_of(events), delta=1).tolist()
    for name in entries:
        found = table(tmp_path / f"results/s/temporal_motifs/{name}.tsv")
        assert [int(row["count"]) for row in found] == wanted


def test_a_pinned_file_of_another_size_is_refused(tmp_path):
    entry = REGISTRY["LH10"].reading() | {"columns": None}
    with pytest.raises(etmm.InputError, match=r"does not match the registry: it has .* not 75"):
        read_dataset(str(write_events(tmp_path / "f.csv", bursty_events(0))), entry)


def test_synthetic_graphs_with_no_edge_or_one(tmp_path, finished):
    entries = {
        "none": {"generator": {"model": "erdos_renyi", "p": 0}},
        "one": {"generator": {"model": "erdos_renyi", "p": 1, "nodes": 2}},
    }
    suite = {"datasets": list(entries), "gap": 1, "sensitivity": False, "blocks": [2]}
    (tmp_path / "registry.yaml").write_text(yaml.safe_dump(entries))
    Project(tmp_path, registry="registry.yaml", only="s", suites={"s": suite}).take_from(
        finished
    ).run()
    reasons = [row["reason"] for row in table(tmp_path / "results/s/undefined/distances_etm.tsv")]
    alike = (
        "null_model active can change no count in this log, as the snapshots that may change "
        "places are all alike"
    )
    assert set(reasons) == {"none: the graph has no events", f"one: {alike}"}
    assert f"one cannot be tested for motifs: {alike}" in read_report(
        tmp_path / "results/report.html"
    )


def test_a_failed_download_greys_its_row_and_is_tried_again(tmp_path, finished):
    (served := tmp_path / "served").mkdir()
    content = write_events(tmp_path / "late.csv", bursty_events(5)).read_bytes()
    roles = b"n1,nurse\nn2,patient\n"
    file = {"name": "late.csv", "sha256": hashlib.sha256(content).hexdigest()}
    entry = {"file": file, "labels": {"name": "roles.csv", "md5": hashlib.md5(roles).hexdigest()}}
    (tmp_path / "registry.yaml").write_text(yaml.safe_dump({"late": entry}))
    project = Project.with_own_data(tmp_path, ["a"], datasets=["a", "late"]).take_from(finished)
    project.environment["no_proxy"] = "127.0.0.1"
    handler = partial(SimpleHTTPRequestHandler, directory=served)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        config = {"registry": "registry.yaml", "mirror": f"http://127.0.0.1:{server.server_port}"}
        failed = project.run(**config)
        assert "late is missing" in failed.said and "status 404" in failed.said.splitlines()[-1]
        assert [row["dataset"] for row in table(tmp_path / ETM)] == ["a"]
        assert all(project.results().values())
        assert not [path for path in project.results() if "late" in path or "labelled" in path]
        assert "missing" in read_report(tmp_path / "results/report.html")

        (served / "late.csv").write_bytes(content)
        (served / "roles.csv").write_bytes(roles)
        assert project.run(**config).jobs["parse"] == 1
        server.shutdown()
    assert [row["dataset"] for row in table(tmp_path / ETM)] == ["a", "late"]
    assert project.results()["own/figures/roles/late.png"]
    assert "Nothing to be done" in project.run(**config).said


def test_saved_settings_keep_a_duration_where_it_matters(tmp_path):
    project = Project.with_own_data(tmp_path, ["a"], gap="1s")
    tables = ("results/own/gallery.tsv", "results/own/settings.yaml")
    project.run(*tables)
    in_seconds, saved = table(tmp_path / tables[0]), read_yaml(tmp_path / tables[1])
    write_events(tmp_path / "0.csv", [(1000 * t, a, b) for t, a, b in bursty_events(0, longest=4)])
    project.run(*tables, datasets="{a: {time_unit: ms}}")
    assert in_seconds and table(tmp_path / tables[0]) == in_seconds
    assert (saved["gap"], read_yaml(tmp_path / tables[1])["gap"]) == (1, "1s")


def test_kinds_draws_and_fdr_in_a_users_suite(tmp_path):
    tiny = {"model": "small_world", "p": 0.2, "nodes": 12, "snapshots": 60}
    entries = {name: {"generator": tiny | {"stream": at}} for at, name in enumerate("xyz")}
    (tmp_path / "registry.yaml").write_text(yaml.safe_dump(entries))
    suite = {"datasets": list("xyz"), "gap": 1, "order": 2, "draws": 2, "kinds": {"k": ["x", "z"]}}
    project = Project(tmp_path, registry="registry.yaml", only="s", suites={"s": suite}, nulls=100)
    wanted = [f"results/s/{name}.tsv" for name in ("draws", "recognition", "distances/etm")]
    project.run(*wanted, fdr=0.05, synthetic_seed=4)
    draws, recognition, matrix = (table(tmp_path / path) for path in wanted)
    assert {row["draw"] for row in draws} == {"4", "5"}
    assert next(row for row in draws if row["method"] == "etm")["distance"] == matrix[0]["y"]
    assert {(row["days"], row["chance"]) for row in recognition} == {("2", "1")}


def test_the_paper_alone_then_the_rest_and_then_other_settings(tmp_path, cli):
    project = Project(tmp_path, only="synthetic", nulls=20, suites={"synthetic": {"draws": 0}})
    done = project.run("paper")
    assert done.said.splitlines()[-1] == "The paper's figures are in results/paper/."
    assert "not drawn: proximity, communication" in done.said
    of_paper, written = project.results(), project.files()
    figures = {f"paper/figure_{n:02}.{suffix}" for n in (1, 2, 3, 10) for suffix in ("pdf", "png")}
    rest = {path for path in of_paper if "distances" not in path} - figures
    assert rest == {"paper/table_1.tsv", "paper/table_1.tex", "synthetic/settings.yaml"}
    assert figures < of_paper.keys() and "synthetic/distances/etn.tsv" not in of_paper

    assert "generate" not in project.run().jobs
    again = project.files()
    assert all(
        again[tmp_path / "results" / p] == written[tmp_path / "results" / p] for p in of_paper
    )
    shutil.copytree(tmp_path / "results", tmp_path / "before")
    done = project.run(alpha=0.2, suites="{synthetic: {sensitivity: false}}")
    for words in ("survive these settings?", "Claims: Of 28", "synthetic/alpha was 0.01"):
        assert words in done.said
    assert "Removed 8 results" in done.said and "diff results results-2" in done.said
    text = read_report(tmp_path / "results/report.html")
    assert "alpha is 0.2, not 0.01" in text and "0 of 1 matrices" in text
    verdicts = [row["verdict"] for row in table(tmp_path / "results/claims.tsv")]
    assert verdicts.count("not checkable") == 25
    status, printed, _ = cli("diff", tmp_path / "before", tmp_path / "results")
    assert status == 1 and "setting\tsynthetic/alpha\t0.01\t0.2\n" in printed


def test_labels_that_change_get_no_role_profiles_and_no_label_null(tmp_path):
    write_events(tmp_path / "f.csv", bursty_events(0))
    (tmp_path / "l.csv").write_text("state,who,onset\nS,n1,0\nI,n1,50\nS,n2,0\n")
    labels = {"labels": "l.csv", "label_node": "who", "label_time": "onset"}
    suite = {"datasets": ["f"], "gap": 1, "order": 1, "nulls": 20, "neighbours": "each"}
    project = Project(
        tmp_path, datasets={"f": {"path": "f.csv", **labels}}, only=["s"], suites={"s": suite}
    )
    project.run()
    assert "they change with time" in (tmp_path / "results/notes.tsv").read_text()
    assert {row["signature"] for row in table(tmp_path / "results/s/motifs/f.tsv")} == {"10", "11"}
    config = {"datasets": {"f": str(tmp_path / "f.csv")}, "suites": {"s": suite}}
    with pytest.raises(InputError, match="only `mine` takes it"):
        read_experiment(config | {"null_model": "labels"}, ROOT)
