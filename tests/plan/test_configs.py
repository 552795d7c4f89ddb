"""From a config to its tables, in one process."""

import bz2
import datetime
import os
from pathlib import Path

import pytest
import yaml

import etmm
from etmm.paper.data.parsing import parse
from etmm.paper.data.prepare import read_dataset
from etmm.paper.plan.config import read_experiment
from etmm.support.files import read_yaml
from tests.plan.in_process import plan, tabulate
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

PLAIN = {"sensitivity": False, "blocks": False}


def example(name):
    Path("resources").symlink_to(real_file("hospital_lyon_contacts.dat.gz").parent)
    return read_yaml(ROOT / "examples" / f"{name}.yaml")


def with_registry(entries, **suite):
    Path("registry.yaml").write_text(yaml.safe_dump(entries))
    suite = {"datasets": list(entries), **PLAIN, **suite}
    return {"registry": "registry.yaml", "only": "s", "suites": {"s": suite}}


def with_file(entry, **suite):
    suite = {"datasets": ["a"], "gap": 1, "order": 2, "nulls": 20, **PLAIN, **suite}
    return {"datasets": {"a": {"path": "a.csv", **entry}}, "only": "s", "suites": {"s": suite}}


@pytest.mark.slow
def test_the_sweep_example(tmp_path):
    tabulate(example("sweep") | {"nulls": 50})
    tables = sorted(path.stem for path in (tmp_path / "results/sweep/sensitivity").iterdir())
    assert tables == [f"gap{gap}_order{order}" for gap in (300, 60, 900) for order in (2, 4)]
    assert len(table(tmp_path / "results/sweep/sweep/distances.tsv")) == 4 * 3


@pytest.mark.slow
def test_the_directed_example_leaves_the_papers_results_alone(tmp_path):
    tabulate(example("directed") | {"nulls": 50})
    gallery = table(tmp_path / "results-directed/directed/gallery.tsv")
    assert {"dataset": "DTU_calls", "signature": "sr0", "count": "56"} in gallery
    assert not (tmp_path / "results").exists()


@pytest.mark.slow
def test_the_as_written_example(tmp_path):
    tabulate(example("as_written") | {"only": "proximity", "suites": {"proximity": PLAIN}})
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


def test_the_layouts_that_are_not_public_arrive_late(tmp_path):
    real = read_yaml(ROOT / "workflow/datasets.yaml")
    bluetooth = real["DTU"] | {"file": {"name": "bt.csv"}, "urls": [], "size": {}}
    entries = {"bluetooth": bluetooth, "calls": real["FF_calls"], "sms": real["FF_SMS"]}
    config = with_registry(entries, gap="1h", order=2)
    (resources := tmp_path / "resources").mkdir()
    events = bursty_events(0)
    scans = [f"{t * 3600},{a[1:]},{other},-70" for t, a, b in events for other in (b[1:], -1, -2)]
    (resources / "bt.csv").write_text("\n".join(["# timestamp,user_a,user_b,rssi", *scans]))
    (resources / "CallLog.csv").write_bytes(phone_log(events, True))
    _, before = plan(config)
    assert list(before.absent) == ["sms"]
    assert "Request SMSLog.csv or SMSLog.csv.bz2" in before.absent["sms"]

    (resources / "SMSLog.csv.bz2").write_bytes(bz2.compress(phone_log(events, False)))
    assert before.graphs.keys() < plan(config)[1].graphs.keys()
    assert "differs from the paper: 12 nodes, not 129" in tabulate(config)["calls"].notes
    wanted = etmm.count_temporal_motifs(graph_of(events), delta=1).tolist()
    for name in entries:
        found = table(tmp_path / f"results/s/temporal_motifs/{name}.tsv")
        assert [int(row["count"]) for row in found] == wanted


def test_a_pinned_file_of_another_size_is_refused(tmp_path):
    entry = REGISTRY["LH10"].reading() | {"columns": None}
    with pytest.raises(etmm.InputError, match=r"does not match the registry: it has .* not 75"):
        read_dataset(str(write_events(tmp_path / "f.csv", bursty_events(0))), entry)


def test_synthetic_graphs_with_no_edge_or_one(tmp_path):
    entries = {
        "none": {"generator": {"model": "erdos_renyi", "p": 0}},
        "one": {"generator": {"model": "erdos_renyi", "p": 1, "nodes": 2}},
    }
    tabulate(with_registry(entries, gap=1, blocks=[2]))
    reasons = [row["reason"] for row in table(tmp_path / "results/s/undefined/distances_etm.tsv")]
    alike = (
        "null_model active can change no count in this log, as the snapshots that may change "
        "places are all alike"
    )
    assert set(reasons) == {"none: the graph has no events", f"one: {alike}"}
    assert {row["motifs"] for row in table(tmp_path / "results/s/blocks.tsv")} == {"NA"}


def test_saved_settings_keep_a_duration_where_it_matters(tmp_path):
    found = []
    for scale, entry in ((1, {}), (1000, {"time_unit": "ms"})):
        write_events(tmp_path / "a.csv", [(scale * t, a, b) for t, a, b in bursty_events(0)])
        tabulate(with_file(entry, gap="1s", nulls=200))
        gap = read_yaml("results/s/settings.yaml")["gap"]
        found.append((gap, table(tmp_path / "results/s/gallery.tsv")))
    gallery = found[0][1]
    assert gallery and found == [(1, gallery), ("1s", gallery)]


def test_labels_that_change_get_no_role_profiles_and_no_label_null(tmp_path):
    write_events(tmp_path / "a.csv", bursty_events(0))
    (tmp_path / "l.csv").write_text("state,who,onset\nS,n1,0\nI,n1,50\nS,n2,0\n")
    labels = {"labels": "l.csv", "label_node": "who", "label_time": "onset"}
    config = with_file(labels, order=1, neighbours="each")
    _, inputs = plan(config)
    assert "they change with time" in inputs.unlabelled["a"] and inputs.labelled("s") == []
    tabulate(config)
    assert {row["signature"] for row in table(tmp_path / "results/s/motifs/a.tsv")} == {"10", "11"}
    with pytest.raises(etmm.InputError, match="only `mine` and `effect`"):
        read_experiment(config | {"null_model": "labels"}, ROOT)


def test_a_graph_follows_its_files_content_and_options_and_not_their_times(tmp_path):
    def graph(**entry):
        (name,) = plan(with_file({"labels": "l.csv", **entry}))[1].graphs
        return name

    log, labels = write_events(tmp_path / "a.csv", bursty_events(0)), tmp_path / "l.csv"
    labels.write_text("n1,a\n")
    seen = [graph(), graph(where="time>=10"), graph(where=["time>=20"])]
    log.touch()
    assert graph() == seen[0]
    for file in (log, labels):
        status = file.stat()
        file.write_text(file.read_text().replace("n1", "n2"))
        os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
        seen.append(graph())
    assert len(set(seen)) == 5


def test_a_file_that_changes_during_a_run_is_not_cached_as_the_old(tmp_path):
    write_events(tmp_path / "a.csv", bursty_events(0))
    (member,) = plan(with_file({}))[1].graphs.values()
    write_events(tmp_path / "a.csv", bursty_events(1))
    with pytest.raises(etmm.InputError, match="changed during the run"):
        parse(member.recipe(), [])
