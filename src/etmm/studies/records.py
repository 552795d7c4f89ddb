"""What the work on a graph gives. A file of these records is a list, in JSON.

A record's `graph` is a dataset's name, or `dataset/number` for one of its days or draws. Where the
graph gives no result, such as when it is too short, the record has the reason.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from etmm.egocentric.significance import NullStatistics
from etmm.support.files import read_json, write_json


class Mined(NamedTuple):
    graph: str
    shuffling: str  # the settings up to the shuffles, as text
    stats: NullStatistics  # of one shard
    reason: str | None = None


class Described(NamedTuple):
    graph: str
    descriptions: dict[str, Any]  # by method
    reasons: dict[str, str]  # by method
    snapshots: int | None = None
    mean_degree: float | None = None
    clustering: float | None = None  # only draws have it measured


Record = Mined | Described
_BY_NAME = {record.__name__: record for record in (Mined, Described)}


def write_records(path: Path, records: Iterable[Record]) -> None:
    written = []
    for record in records:
        fields = record._asdict()
        if isinstance(record, Mined):
            fields["stats"] = record.stats.to_json()
        written.append([type(record).__name__, fields])
    write_json(path, written)


def read_records(paths: Iterable[Path]) -> Iterator[Record]:
    for path in paths:
        for name, fields in read_json(path):
            if name == Mined.__name__:
                fields["stats"] = NullStatistics.from_json(fields["stats"])
            yield _BY_NAME[name](**fields)
