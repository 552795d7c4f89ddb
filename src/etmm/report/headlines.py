"""What a run found, in a few lines: for the report's first screen, and for the terminal."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from etmm.comparing.matrix import Pair
from etmm.comparing.recognition import AT_LOW_GAMMA
from etmm.core.settings import DISCOVERY_LEVEL
from etmm.egocentric.plain_words import in_plain_words, times_chance
from etmm.report.run import Run
from etmm.suites.sizes import LOGS_NAMED
from etmm.suites.suite import LOW_GAMMA
from etmm.support.errors import plural, with_and
from etmm.support.tables import MISSING, Row, number

_NO_INTERVAL = (math.nan, math.nan)
Intervals = dict[Pair, tuple[float, float]]


class Headline(NamedTuple):
    section: str  # of the report
    title: str
    text: str


def headlines(run: Run) -> list[Headline]:
    lines = [line for suite in run.suites for line in _of_suite(run, suite)]
    if any(suite.settings.fdr in (None, 1) for suite in run.suites.values()):
        lines += false_discoveries(run)
    return [*lines, *replication(run)]


def false_discoveries(run: Run) -> Iterator[Headline]:
    """The false discoveries of the first suite, summed over its datasets."""
    for suite in list(run.suites)[:1]:
        rows = run.rows(f"{suite}/false_discoveries.tsv")
        counted = [row for row in rows if row["motifs"] != MISSING]
        if counted:
            columns = ("motifs", "decoy_motifs", "motifs_at_fdr")
            found, by_chance, sure = (sum(float(row[name]) for row in counted) for name in columns)
            where = f" in the {suite} suite" if len(run.suites) > 1 else ""
            text = (
                f"The test finds {found:,.0f} motifs seen {LOW_GAMMA} times or more{where}, "
                f"and {by_chance:,.0f} in shuffled data; {sure:,.0f} have q ≤ 0.05."
            )
            yield Headline("chance", "False discoveries", text)


def replication(run: Run) -> Iterator[Headline]:
    with_kinds = {name: suite for name, suite in run.suites.items() if suite.kinds}
    for name, suite in with_kinds.items():
        by_method = {row["method"]: row for row in run.rows(f"{name}/recognition.tsv")}
        etm = by_method["etm"]
        if etm["days"] == "0":
            continue
        right = f"{etm['right']} at gamma {suite.settings.gamma}"
        if AT_LOW_GAMMA in by_method:
            right = f"{by_method[AT_LOW_GAMMA]['right']} at gamma {LOW_GAMMA} and {right}"
        text = (
            f"Of {etm['days']} single days, ETM recognises the kind of {right}; "
            f"all signatures recognise {by_method['etn']['right']}, "
            f"and chance {float(etm['chance']):.1f}."
        )
        title = "Replication" if len(with_kinds) == 1 else f"Replication in {name}"
        yield Headline("replication", title, text)


def _of_suite(run: Run, suite: str) -> Iterator[Headline]:
    where = f" in {suite}" if len(run.suites) > 1 else ""
    datasets = run.available(suite)
    if datasets:
        yield Headline("motifs", f"Motifs{where}", _motifs_in_words(run, suite))
    differences = [row for row in run.of_pairs(suite, "differences.tsv") if row["tested"] != "0"]
    if differences:
        yield Headline("distances", f"Differences{where}", _differences_in_words(differences))
    if len(datasets) > 1:
        yield Headline("distances", f"Distance{where}", _distances_in_words(run, suite))
    unusual = []
    for dataset in datasets[:LOGS_NAMED]:
        judged = [row["q_value"] for row in run.course(suite, dataset) if row["q_value"] != MISSING]
        if judged:
            found = sum(float(q_value) <= DISCOVERY_LEVEL for q_value in judged)
            unusual.append(f"{found or 'none'} of {len(judged)} in {dataset}")
    if unusual:
        text = f"Stretches of time that stand out from the rest: {', '.join(unusual)}."
        yield Headline("course", f"Change{where}", text)


def _motifs_in_words(run: Run, suite: str) -> str:
    logs_by_leader: dict[str, list[str]] = {}
    sentences = []
    for dataset in run.available(suite)[:LOGS_NAMED]:
        motifs, why_not = run.motifs(suite, dataset), run.why_not_mined(suite, dataset)
        if why_not:
            sentences.append(f"{dataset} cannot be tested for motifs: {why_not}.")
        elif not motifs:
            sentences.append(f"In {dataset}, no pattern is clearly more frequent than by chance.")
        else:
            log = f"{dataset} ({times_chance(motifs[0])})"
            logs_by_leader.setdefault(motifs[0]["signature"], []).append(log)
    leading = [
        f"In {with_and(logs)}, the commonest is {in_plain_words(leader)}."
        for leader, logs in logs_by_leader.items()
    ]
    return " ".join(leading + sentences)


def _differences_in_words(pairs: list[Row]) -> str:
    differing = [row for row in pairs if row["differing"] != "0"]
    if not differing:
        return "No pattern makes up a clearly larger share of one log than of another."
    row = max(differing, key=lambda row: int(row["differing"]))
    how_many = f"{row['differing']} of {plural(int(row['tested']), 'pattern')}"
    text = f"{row['a']} and {row['b']} differ in the shares of {how_many}"
    if len(pairs) > 1:
        apart = f"Of {len(pairs)} pairs of logs, {len(differing)} can be told apart"
        text = f"{apart}. Most clearly, {text}"
    return (
        f"{text}. For example, {in_plain_words(row['signature'])} makes up "
        f"{float(row['share_a']):.1%} of the first, and {float(row['share_b']):.1%} of the second."
    )


def _distances_in_words(run: Run, suite: str) -> str:
    by_signatures = run.matrix(suite, "etn").defined()
    if not by_signatures:
        return f"None is defined ({'; '.join(run.undefined(suite, 'etn'))})."
    intervals = {}
    for row in run.of_pairs(suite, "distance_errors.tsv"):
        intervals[row["a"], row["b"]] = number(row["low"]), number(row["high"])
    if len(by_signatures) > 1:
        text = _ranking_in_words(by_signatures, intervals)
    else:
        (pair,) = by_signatures
        text = _pair_in_words(pair, by_signatures[pair], intervals)
    return f"{text}. The scale runs from 0, for the same mix, to 1."


def _pair_in_words(pair: Pair, distance: float, intervals: Intervals) -> str:
    text = f"{' and '.join(pair)} are {distance:.2g} apart by all their signatures"
    low, high = intervals.get(pair, _NO_INTERVAL)
    return text if math.isnan(low) else f"{text} (95% interval {low:.2g} to {high:.2g})"


def _ranking_in_words(distances: dict[Pair, float], intervals: Intervals) -> str:
    """A pair is called nearest or farthest only if its interval meets that of no other."""
    nearest, *between, farthest = sorted(distances, key=distances.__getitem__)

    def is_below(nearer: Pair, farther: Pair) -> bool:
        (_, high), (low, _) = (intervals.get(pair, _NO_INTERVAL) for pair in (nearer, farther))
        return high < low

    clear = []
    if all(is_below(nearest, other) for other in [*between, farthest]):
        clear.append(f"{' and '.join(nearest)} are nearest, at {distances[nearest]:.2g}")
    if all(is_below(other, farthest) for other in [nearest, *between]):
        clear.append(f"{' and '.join(farthest)} are farthest, at {distances[farthest]:.2g}")
    if clear:
        return f"By all their signatures, {', and '.join(clear)}"
    return (
        f"By all their signatures, the logs are from {distances[nearest]:.2g} to "
        f"{distances[farthest]:.2g} apart. They cannot be ranked, as the 95% intervals set no "
        "pair apart as the nearest or the farthest"
    )
