"""How much more or less often than by chance some patterns occur."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from scipy.stats import false_discovery_control

from etmm.analyses.answer import Answer
from etmm.analyses.motifs import caveats_of
from etmm.core.graph import Graph
from etmm.core.histories import Labels
from etmm.core.settings import DEFAULTS, DISCOVERY_LEVEL, MEASURING, Settings
from etmm.core.wording import in_words, phrase_for
from etmm.egocentric.effects import effect_table
from etmm.egocentric.patterns import Pattern
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import once_each
from etmm.support.tables import Table, take_rows


def parse_patterns(texts: Iterable[str] | str) -> list[Pattern]:
    listed = list(texts) if isinstance(texts, Iterable) and not isinstance(texts, str) else [texts]
    patterns = {pattern.text: pattern for pattern in map(Pattern.parse, listed)}
    if not patterns:
        raise InputError("give a pattern or more, such as ['111', '100']")
    return list(patterns.values())


def settings_for(patterns: Sequence[Pattern], given: Mapping[str, Any]) -> Settings:
    """The `given` settings, with direction if a pattern has one."""
    settings = DEFAULTS.but(**given)
    orders = {pattern.order for pattern in patterns}
    if "order" in given and orders.isdisjoint([None, settings.order]):
        log.warning("order has no effect, as a pattern without a * gives it by its length")
    return settings.but(directed=settings.directed or any(each.is_directed for each in patterns))


def effects(
    graph: Graph,
    patterns: Sequence[Pattern],
    settings: Settings,
    labels: Labels | None,
    groups: Mapping[str, str] | None,
    threads: int,
) -> Answer[Table]:
    by_order: dict[Settings, list[Pattern]] = defaultdict(list)
    for pattern in patterns:
        own = settings.but(order=pattern.order or settings.order)
        pattern.check(graph.layers, own.order)
        by_order[own].append(pattern)
        if pattern.may_begin_with("?*"):
            log.warning(
                f"{pattern.text!r} matches windows that open before its first contact, and so "
                "counts one episode several times; begin it with a contact"
            )
    table: Table = defaultdict(list)
    with once_each():
        for own, of_order in by_order.items():
            for name, column in effect_table(graph, of_order, own, labels, groups, threads).items():
                table[name] += column
    table["q_value"] = false_discovery_control(table["p_value"]).tolist()
    place_of = {pattern.text: place for place, pattern in enumerate(patterns)}
    places = [place_of[text] for text in table["pattern"]]
    table = take_rows(table, sorted(range(len(places)), key=places.__getitem__))

    _mention_shortfalls(table, patterns, settings)
    n_differing = sum(q_value <= DISCOVERY_LEVEL for q_value in table["q_value"])
    closing = f"q is at most {DISCOVERY_LEVEL} in {n_differing} of {plural(len(places), 'row')}"
    subtitle = _in_words(list(by_order), graph.clock.unit == "s", groups is not None)
    return Answer(table, subtitle, [closing, *caveats_of(settings, labels)])


def _mention_shortfalls(table: Table, patterns: Sequence[Pattern], settings: Settings) -> None:
    for pattern in patterns:
        if pattern.text not in table["pattern"]:
            log.warning(f"{pattern.text!r} has no row, as neither the log nor a null has it")
    least_p = 2 / (1 + settings.nulls)
    tests = zip(table["p_value"], table["q_value"], strict=True)
    if any(p_value <= least_p and q_value > DISCOVERY_LEVEL for p_value, q_value in tests):
        enough = math.ceil(2 * len(table["p_value"]) / DISCOVERY_LEVEL)
        log.warning(
            f"a row lies beyond every null, and still its q-value is above {DISCOVERY_LEVEL}; "
            f"{enough} nulls would be enough for so many rows"
        )


def _in_words(of_each_order: Sequence[Settings], in_seconds: bool, has_groups: bool) -> str:
    """The null is always named, as a ratio means nothing without it."""
    settings = of_each_order[0]
    unnamed = ["null_model"] if len(of_each_order) == 1 else ["null_model", "order"]
    names = [name for name in MEASURING if name not in unnamed]
    words = f"{in_words(settings, names, in_seconds)}, {phrase_for(settings, 'null_model')}"
    return f"{words} within groups" if has_groups else words
