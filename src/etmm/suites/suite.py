"""A suite: datasets that are compared under one set of settings."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from etmm.core.durations import bare
from etmm.core.settings import DECLARED, DEFAULTS, GAP_ADVICE, SHUFFLES, Settings, parse_setting
from etmm.studies.minings import Mining, distinct
from etmm.suites.sweep import Sweep, combinations_of, parse_sweep
from etmm.support.errors import InputError, unknown
from etmm.support.files import read_yaml
from etmm.support.shapes import items, mapping, within
from etmm.support.tables import Row, read_rows
from etmm.support.value_types import integer

# Of the further tables, as at a gamma such as 50, long gaps and narrow blocks leave no motif.
LOW_GAMMA = 5

_KEYS = ("datasets", *DECLARED, "gallery", "sensitivity", "blocks", "draws", "kinds", "sweep")
_DRAWS = integer(0, 1000)
_USUAL_GALLERY = {"order": 2, "gamma": LOW_GAMMA}
_NULLS_FOR_MODELS = 200
_USUAL_BLOCKS = [2, 4, 12, 48]


@dataclass(frozen=True)
class Suite:
    datasets: list[str]
    settings: Settings
    gallery: Settings
    points: dict[str, Settings]  # of the sensitivity analysis, by the name of each one's table
    blocks: list[Settings]  # by rising block, then the full shuffle
    draws: int  # repeats of its generated graphs
    kinds: dict[str, list[str]]  # datasets that should be alike
    sweep: Sweep

    @property
    def with_decoys(self) -> Settings:
        """The settings under which its false discoveries are counted."""
        return self.settings.but(gamma=LOW_GAMMA, fdr=0.05)

    @property
    def swept(self) -> list[Settings]:
        """The settings of each combination of its sweep."""
        return combinations_of(self.sweep, self.settings)

    @property
    def by_null_model(self) -> list[Settings]:
        """The settings under which the two null models are set side by side, if they are."""
        cannot_differ = self.settings.neighbours == "each" and not self.settings.directed
        if not self.blocks or self.settings.block or cannot_differ:
            return []
        common = self.with_decoys.but(nulls=min(self.settings.nulls, _NULLS_FOR_MODELS))
        return [common.but(null_model=model) for model in (_shuffle_of(common), "timelines")]

    @property
    def mined(self) -> list[Settings]:
        """All the settings under which its datasets are mined."""
        always = [self.settings, self.with_decoys, self.gallery]
        return [*always, *self.points.values(), *self.blocks, *self.by_null_model, *self.swept]

    def minings(self, wanted: Iterable[Settings]) -> list[Mining]:
        """What to mine for some of these, or for other settings."""
        beside = self.mined
        return distinct(Mining.serving(settings, beside) for settings in wanted)

    def studies(self) -> dict[str, list[Mining]]:
        """What each study mines of a dataset. All build on that of the motifs."""
        of_motifs = self.minings([self.settings, self.gallery])
        further = {
            "sensitivity": self.points.values(),
            "nulls": [*self.blocks, *self.by_null_model],
            "sweep": self.swept,
        }
        studies = {"motifs": of_motifs}
        for study, wanted in further.items():
            studies[study] = distinct(self.minings(wanted), done=of_motifs)
        return studies

    @property
    def by_kind(self) -> list[str]:
        """The datasets, with those of one kind together."""
        alike = {dataset: group for group in self.kinds.values() for dataset in group}
        ordered: list[str] = []
        for dataset in self.datasets:
            if dataset not in ordered:
                ordered.extend(alike.get(dataset, [dataset]))
        return ordered

    def record(self, in_seconds: bool = False) -> dict[str, Any]:
        """The suite as a config entry. `in_seconds` says that a duration may be a plain number."""
        record: dict[str, Any] = {"datasets": self.datasets, **self.settings.record()}
        record["gap"] = _recorded_gap(self.settings.needed_gap, in_seconds)
        record["gallery"] = self.gallery.pick("order", "gamma")
        record["sensitivity"] = _recorded_points(list(self.points.values()), in_seconds)
        record["blocks"] = [settings.block for settings in self.blocks if settings.block] or False
        if self.draws:
            record["draws"] = self.draws
        if self.kinds:
            record["kinds"] = self.kinds
        if self.sweep:
            record["sweep"] = dict(self.sweep)
        if "gap" in self.sweep:
            record["sweep"]["gap"] = [_recorded_gap(gap, in_seconds) for gap in self.sweep["gap"]]
        return record

    @classmethod
    def from_text(cls, text: str) -> "Suite":
        """From its record, as JSON."""
        return parse_suite(json.loads(text), {})


def spell(value: Any) -> str:
    """A value of a suite's record, as a config would hold it."""
    if isinstance(value, list | dict):
        return str(value).replace("'", "")
    return str(value).lower()


def _recorded_gap(gap: str, in_seconds: bool) -> int | str:
    if in_seconds:
        gap = bare(gap)
    return int(gap) if gap.isdecimal() else gap


def _recorded_points(points: list[Settings], in_seconds: bool) -> dict[str, Any] | bool:
    if not points:
        return False
    return {
        "gaps": list(
            dict.fromkeys(_recorded_gap(point.needed_gap, in_seconds) for point in points)
        ),
        "orders": list(dict.fromkeys(point.order for point in points)),
        "gamma": points[0].gamma,
    }


def method_settings(entry: Mapping[str, Any]) -> dict[str, Any]:
    """The method settings among the keys of a config or a suite, each checked."""
    settings = {}
    for name, value in entry.items():
        is_given = value is not None or name == "fdr"  # whose null means none, and not the default
        if name in DECLARED and is_given:
            settings[name] = parse_setting(name, value)
    return settings


def parse_suite(as_written: Any, overrides: Mapping[str, Any]) -> Suite:
    """A suite from its entry in a config. `overrides` are the settings at the config's top."""
    entry = mapping(as_written, _KEYS)
    settings = DEFAULTS.but(**{**method_settings(as_written), **overrides})
    if "datasets" not in entry:
        raise InputError("datasets is missing, and has no default")
    if settings.gap is None:
        raise InputError(f"gap is missing, and has no default. {GAP_ADVICE}")
    datasets = items("datasets", entry["datasets"])
    with within("gallery"):
        gallery = _gallery(entry.get("gallery", {}), settings)
    with within("sensitivity"):
        points = _points(entry.get("sensitivity", True), settings)
    with within("blocks"):
        blocks = _blocks(entry.get("blocks", True), settings)
    with within("kinds"):
        kinds = _kinds(entry.get("kinds", False), datasets)
    with within("sweep"):
        sweep = parse_sweep(entry.get("sweep", False))
        combinations_of(sweep, settings)  # which refuses one whose settings exclude each other
    draws = _draws(entry.get("draws", 0))
    return Suite(datasets, settings, gallery, points, blocks, draws, kinds, sweep)


def read_motifs(table: Path) -> list[Row]:
    """The rows of a table of tested signatures that are motifs."""
    return [row for row in read_rows(table) if row["is_motif"] == "True"]


def read_suite(folder: Path) -> Suite:
    """The suite whose results a folder holds."""
    return parse_suite(read_yaml(folder / "settings.yaml"), {})


# A flag that was given on a command line may arrive as text.
def _is_true(value: Any) -> bool:
    return str(value).lower() == "true"


def _is_false(value: Any) -> bool:
    return str(value).lower() == "false"


def _gallery(entry: Any, settings: Settings) -> Settings:
    changes = _USUAL_GALLERY | mapping(entry, _USUAL_GALLERY)
    return settings.but(**changes)


def _points(entry: Any, settings: Settings) -> dict[str, Settings]:
    if _is_false(entry):
        return {}
    entry = {} if _is_true(entry) else mapping(entry, ("gaps", "orders", "gamma"))
    beside = (settings.order - 1, settings.order, settings.order + 1)
    usual_orders = [order for order in beside if 1 <= order <= settings.alphabet.highest_order]
    points = {}
    for order in items("orders", entry.get("orders", usual_orders)):
        for gap in items("gaps", entry.get("gaps", settings.gap)):
            point = settings.but(gap=gap, order=order, gamma=entry.get("gamma", LOW_GAMMA))
            points[f"gap{bare(point.needed_gap)}_order{point.order}"] = point
    return points


def _shuffle_of(settings: Settings) -> str:
    """The null model by which a suite reorders snapshots, even if its motifs rest on another."""
    return settings.null_model if settings.null_model in SHUFFLES else DEFAULTS.null_model


def _blocks(entry: Any, settings: Settings) -> list[Settings]:
    if _is_false(entry):
        return []
    sizes = items("blocks", _USUAL_BLOCKS if _is_true(entry) else entry)
    full_shuffle = settings.but(null_model=_shuffle_of(settings), block=None, gamma=LOW_GAMMA)
    in_blocks = {full_shuffle.but(block=size) for size in sizes}
    return [*sorted(in_blocks, key=lambda shuffle: shuffle.block or 0), full_shuffle]


def _draws(entry: Any) -> int:
    if str(entry).lower() in ("false", "none"):
        return 0
    return int(_DRAWS.parse("draws", entry))


def _kinds(entry: Any, datasets: list[str]) -> dict[str, list[str]]:
    if _is_false(entry):
        return {}
    kinds = {kind: items(kind, group) for kind, group in mapping(entry).items()}
    listed = [dataset for group in kinds.values() for dataset in group]
    for dataset in listed:
        if dataset not in datasets:
            raise unknown("dataset of this suite", dataset, datasets)
        if listed.count(dataset) > 1:
            raise InputError(f"{dataset} has two kinds")
    return kinds
