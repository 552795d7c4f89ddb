"""Parquet stays typed."""

from datetime import datetime
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pytest
from pyarrow import parquet

import etmm


def write(path, options=None, **columns):
    columns = {"time": [1, 2], "source": ["s", "t"], "target": ["u", "v"]} | columns
    path.parent.mkdir(parents=True, exist_ok=True)
    parquet.write_table(pa.table(columns), path, **(options or {}))
    return path


@pytest.mark.parametrize(
    ("lists", "targets"),
    [
        ([["Doe, Jane", "b"], ["b"]], ["Doe, Jane", "b", "b"]),
        ([["a", "b"], ["c", "d"]], list("abcd")),
        ([['say "x"', "a\\b"], ["[c]", None]], ['say "x"', "a\\b", "[c]"]),
        ([["Doe, Jane <j@x.org>", "k@x.org"], ["J <j@x.org>"]], ["j@x.org", "k@x.org", "j@x.org"]),
        (pa.array([[1, 2], [3, 4]], pa.list_(pa.int32(), 2)), list("1234")),
    ],
)
def test_each_item_of_a_list_is_a_node(tmp_path, lists, targets):
    graph = etmm.read_events(write(tmp_path / "f.parquet", target=lists))
    assert list(graph.to_frame().target) == targets


def test_an_unused_column_of_half_floats(tmp_path):
    file = write(tmp_path / "f.parquet", weight=np.array([0.5, 1], np.float16))
    assert etmm.read_events(file).n_events == 2


@pytest.mark.parametrize(
    ("writer", "hours"), [(b"parquet-mr ", [19, 20]), (b"parquet-cpp", [10, 11])]
)
def test_only_sparks_times_are_instants(tmp_path, writer, hours):
    times = [datetime(2021, 6, 1, 10), datetime(2021, 6, 1, 11)]
    options = {"use_deprecated_int96_timestamps": True, "store_schema": False}
    path = write(tmp_path / "f.parquet", options, time=times)
    path.write_bytes(path.read_bytes().replace(b"parquet-cpp", writer))
    graph = etmm.read_events(path, time_zone="Asia/Tokyo")
    assert [start.hour for start in graph.split("1h")] == hours


def test_decimal_ids_beside_whole_ones(tmp_path):
    sources = pa.array([Decimal(0), Decimal(10)], pa.decimal128(38, 10))
    graph = etmm.read_events(write(tmp_path / "f.parquet", source=sources, target=[10, 0]))
    assert graph.nodes == ["0", "10"]


def test_a_list_view_is_a_list(tmp_path):
    lists = pa.array([["a", "b"], ["c"]], pa.list_view(pa.string()))
    graph = etmm.read_events(write(tmp_path / "f.parquet", target=lists))
    assert list(graph.to_frame()["target"]) == list("abc")


@pytest.mark.parametrize(
    ("mark", "name"), [("_delta_log/0.json", "Delta"), ("metadata/v1.metadata.json", "Iceberg")]
)
@pytest.mark.parametrize("folder", ["", "data", "data/day=1"])
def test_a_folder_inside_a_versioned_table_is_refused(tmp_path, mark, name, folder):
    write(tmp_path / "data/day=1/part.parquet")
    assert etmm.read_events(tmp_path / "data").n_events == 2
    (tmp_path / mark).parent.mkdir()
    (tmp_path / mark).write_text("{}")
    with pytest.raises(etmm.InputError, match=name):
        etmm.read_events(tmp_path / folder)
