"""An outside test: telling how an infection spread, from the labelled signatures of a small log.

The twelve sets are TUDataset's, by Oettershagen, Kriege, Morris and Mutzel (SDM 2020). Each is at
https://www.chrsmrrs.com/graphkerneldatasets/NAME.zip, and $ETMM_TUDATASET names their folder.
"""

import os
import time
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import etmm
from benchmarks.measure import MIRROR, Row

_FOLDER = Path(os.environ.get("ETMM_TUDATASET") or MIRROR / "tudataset")
_NETWORKS = ("dblp", "facebook", "highschool", "infectious", "mit", "tumblr")


class Sample(NamedTuple):
    contacts: pd.DataFrame
    histories: dict[int, dict[int, str]]
    truth: int  # its class

    def change_times(self) -> list[int]:
        return [time for history in self.histories.values() for time in list(history)[1:]]

    def until_its_last_change(self) -> "Sample":
        last = max(self.change_times(), default=0)
        return self._replace(contacts=self.contacts[self.contacts.time <= last])


def read_set(name: str) -> list[Sample]:
    with zipfile.ZipFile(_FOLDER / f"{name}.zip") as archive:

        def numbers(part: str) -> Any:
            return pd.read_csv(archive.open(f"{name}/{name}_{part}.txt"), header=None).to_numpy()

        ends, times = numbers("A"), numbers("edge_attributes").ravel()
        log_of_node, truths = numbers("graph_indicator").ravel(), numbers("graph_labels").ravel()
        lines = archive.read(f"{name}/{name}_node_labels.txt").decode().splitlines()
    histories: list[dict[int, dict[int, str]]] = [{} for _ in truths]
    for node, line in enumerate(lines, start=1):
        cells = [int(cell) for cell in line.split(",")]
        labels = ["SI"[label] for label in cells[1::2]]
        histories[log_of_node[node - 1] - 1][node] = dict(zip(cells[::2], labels, strict=True))
    contacts = pd.DataFrame({"time": times, "source": ends[:, 0], "target": ends[:, 1]})
    contacts = contacts[contacts.source < contacts.target]  # each is listed both ways
    by_log = contacts.groupby(log_of_node[contacts.source - 1])
    return [Sample(rows, histories[log - 1], truths[log - 1]) for log, rows in by_log]


def shares_of_signatures(samples: list[Sample]) -> pd.DataFrame:
    """A log that has no contact left gets zeros."""
    logs, labels = {}, {}
    for number, sample in enumerate(samples):
        if len(sample.contacts):
            logs[number] = etmm.TemporalGraph.from_frame(sample.contacts)
            labels[number] = sample.histories
    counts = etmm.profiles(logs, labels=labels, gap=1, order=1, neighbours="each")
    return counts.div(counts.sum(axis=1), axis=0).reindex(range(len(samples))).fillna(0)


def _changes_by_time(samples: list[Sample]) -> pd.DataFrame:
    """For each time, the share of the nodes whose label has changed by then."""
    counts = pd.DataFrame([Counter(sample.change_times()) for sample in samples]).fillna(0)
    so_far = counts.sort_index(axis=1).cumsum(axis=1)
    return so_far.div([len(sample.histories) for sample in samples], axis=0)


def _accuracy(features: pd.DataFrame, samples: list[Sample], keeps_twins_together: bool) -> float:
    """Many logs repeat the same contacts, and those with the same times are twins."""
    from sklearn.ensemble import RandomForestClassifier
    from sklearn.model_selection import StratifiedGroupKFold, StratifiedKFold, cross_val_score

    folds, twins = StratifiedKFold(10, shuffle=True, random_state=0), None
    if keeps_twins_together:
        folds = StratifiedGroupKFold(5, shuffle=True, random_state=0)
        twins, _ = pd.factorize(pd.Series([np.sort(s.contacts.time).tobytes() for s in samples]))
    forest, truths = RandomForestClassifier(random_state=0), [sample.truth for sample in samples]
    scores = cross_val_score(forest, features.to_numpy(), truths, groups=twins, cv=folds)
    return float(100 * scores.mean())


def accuracy() -> Iterator[Row]:
    yield Row("accuracy in percent", "whole logs; cut at the last change; the labels' times alone")
    seconds = 0.0
    for task in ("ct1", "ct2"):
        rows = []
        for network in _NETWORKS:
            samples, began = read_set(f"{network}_{task}"), time.perf_counter()
            whole = shares_of_signatures(samples)
            seconds += time.perf_counter() - began
            cut = shares_of_signatures([sample.until_its_last_change() for sample in samples])
            scores = [_accuracy(each, samples, keeps_twins_together=True) for each in (whole, cut)]
            scores.append(_accuracy(_changes_by_time(samples), samples, keeps_twins_together=False))
            rows.append(scores)
            yield Row(f"{network}_{task}", "; ".join(f"{score:.1f}" for score in scores))
        yield Row(f"mean of {task}", "; ".join(f"{score:.1f}" for score in np.mean(rows, axis=0)))
    yield Row("the features of all twelve sets", f"{seconds:.0f} s")
