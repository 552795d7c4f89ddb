"""Large made-up inputs. They measure cost only, and stand in for no dataset's results."""

from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import csv

from etmm.core.graph import Array

GAP = 300


def random_events(events: int, nodes: int, snapshots: int) -> dict[str, Array]:
    """Contacts among 20 acquaintances each, a third of which go on into the next snapshot."""
    rng, fresh = np.random.default_rng(0), events * 3 // 4
    time = rng.integers(GAP * (snapshots - 1), size=fresh)
    source = rng.integers(nodes, size=fresh)
    target = (source + rng.integers(1, 11, size=fresh) * 7919) % nodes
    time = np.append(time, time[: events - fresh] + GAP)
    by_time = np.argsort(time)
    return {
        "time": time[by_time],
        "source": source[by_time % fresh],
        "target": target[by_time % fresh],
    }


def _write(path: Path, header: str, columns: dict[str, Any]) -> Path:
    with path.open("wb") as stream:
        stream.write(f"{header}\n".encode())
        csv.write_csv(pa.table(columns), stream, csv.WriteOptions(include_header=False))
    return path


def write_random_events(path: Path, events: int, nodes: int, snapshots: int) -> Path:
    return _write(path, "time,source,target", random_events(events, nodes, snapshots))


def write_bluetooth_scans(path: Path) -> Path:
    """The size and layout of DTU's file: 692 phones in 8064 slots, in groups of up to 25."""
    rng, rows, contacts, slots, nodes = np.random.default_rng(0), 5_500_000, 2_400_000, 8064, 692
    parts, made = [], 0
    while made < contacts:
        size = 25 if rng.random() < 0.01 else min(1 + rng.geometric(0.45), 25)
        members = (rng.integers(nodes) + rng.choice(60, size, replace=False)) % nodes
        pairs = members[np.array(np.triu_indices(size, 1))]
        during = (rng.integers(slots) + np.arange(rng.geometric(0.1))) % slots
        slot, pair = np.nonzero(rng.random((len(during), pairs.shape[1])) < 0.7)
        parts.append(np.vstack([during[slot], pairs[:, pair]]))
        made += len(slot)
    empty = [rng.integers(*bounds, rows - made) for bounds in ((0, slots), (0, nodes), (-2, 0))]
    table = np.hstack([*parts, np.vstack(empty)])
    slot, a, b = table[:, np.argsort(table[0], kind="stable")]
    columns = {"t": GAP * slot, "a": a, "b": b, "rssi": rng.integers(-99, -50, rows)}
    return _write(path, "# timestamp,user_a,user_b,rssi", columns)
