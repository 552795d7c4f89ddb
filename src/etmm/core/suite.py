"""A suite: datasets that are compared under one set of settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from etmm.core.durations import bare
from etmm.core.settings import DECLARED, DEFAULTS, GAP_ADVICE, Settings
from etmm.support import limits
from etmm.support.errors import InputError, unknown
from etmm.support.kinds import integer
from etmm.support.shapes import items, mapping, within

DRAWS = integer(0, 1000)
_GALLERY = {"order": 2, "gamma": 5}
# At the proximity suite's gamma of 50, coarse grids and narrow blocks leave no motif.
_SWEEP_GAMMA = 5
_BLOCKS = [2, 4, 12, 48]
_NAMED_ONLY_IF_SET = ("origin", "fdr")


@dataclass(frozen=True)
class Suite:
    datasets: list[str]
    settings: Settings
    gallery: Settings
    grid: dict[str, Settings]  # by the name of its table
    blocks: list[Settings]  # by rising block, then the full shuffle
    draws: int  # repeats of its generated graphs
    kinds: dict[str, list[str]]  # datasets that should be alike

    @property
    def by_kind(self) -> list[str]:
        """The datasets, with those of one kind together."""
        group = {name: names for names in self.kinds.values() for name in names}
        return list(dict.fromkeys(n for name in self.datasets for n in group.get(name, [name])))

    def record(self, in_seconds: bool = False) -> dict[str, Any]:
        """The suite as a config entry. `in_seconds` says that a duration may be a plain number."""

        def number(gap: str | None) -> int | str | None:
            gap = bare(gap) if in_seconds else gap
            return int(gap) if gap and gap.isdecimal() else gap

        unset = [name for name in _NAMED_ONLY_IF_SET if getattr(self.settings, name) is None]
        cells = list(self.grid.values())
        sensitivity = cells and {
            "gaps": list(dict.fromkeys(number(cell.gap) for cell in cells)),
            "orders": list(dict.fromkeys(cell.order for cell in cells)),
            "gamma": cells[0].gamma,
        }
        return {
            "datasets": self.datasets,
            **self.settings.pick(*(name for name in DECLARED if name not in unset)),
            "gap": number(self.settings.gap),
            "gallery": self.gallery.pick("order", "gamma"),
            "sensitivity": sensitivity or False,
            "blocks": [each.block for each in self.blocks[:-1]] or False,
            **{key: getattr(self, key) for key in ("draws", "kinds") if getattr(self, key)},
        }


def _is_on(value: Any) -> bool | None:
    """Snakemake delivers nested flags as text."""
    return {"true": True, "false": False}.get(str(value).lower())


def method_settings(given: Mapping[str, Any]) -> dict[str, Any]:
    chosen = {name: value for name, value in given.items() if name in DECLARED}
    for name, value in chosen.items():
        is_unset = str(value).lower() == "none" and DECLARED[name].default is None and name != "gap"
        chosen[name] = None if is_unset else DECLARED[name].metadata["kind"].parse(name, value)
    return chosen


def parse_suite(entry: Any, overrides: Mapping[str, Any]) -> Suite:
    given = mapping(
        entry, ("datasets", *DECLARED, "gallery", "sensitivity", "blocks", "draws", "kinds")
    )
    settings = DEFAULTS.but(**{**method_settings(given), **overrides})
    for key, value in (("datasets", given.get("datasets")), ("gap", settings.gap)):
        if value is None:
            raise InputError(
                f"{key} is missing, and has no default" + f". {GAP_ADVICE}" * (key == "gap")
            )
    with within("gallery"):
        gallery = settings.but(**_GALLERY | mapping(given.get("gallery", {}), _GALLERY))
    with within("sensitivity"):
        grid = _grid(given.get("sensitivity", True), settings)
    with within("blocks"):
        blocks = _blocks(given.get("blocks", True), settings)
    datasets, draws = items("datasets", given["datasets"]), given.get("draws", 0)
    draws = 0 if str(draws).lower() in ("false", "none") else DRAWS.parse("draws", draws)
    with within("kinds"):
        kinds = _kinds(given.get("kinds", False), datasets)
    return Suite(datasets, settings, gallery, grid, blocks, draws, kinds)


def _kinds(entry: Any, datasets: list[str]) -> dict[str, list[str]]:
    given = {} if _is_on(entry) is False else mapping(entry)
    kinds = {kind: items(kind, names) for kind, names in given.items()}
    listed = [name for names in kinds.values() for name in names]
    for name in listed:
        if name not in datasets:
            raise unknown("dataset of this suite", name, datasets)
        if listed.count(name) > 1:
            raise InputError(f"{name} has two kinds")
    return kinds


def _grid(entry: Any, settings: Settings) -> dict[str, Settings]:
    if _is_on(entry) is False:
        return {}
    given = mapping({} if _is_on(entry) else entry, ("gaps", "orders", "gamma"))
    beside = [order for order in range(1, limits.ORDER + 1) if abs(order - settings.order) <= 1]
    cells = [
        settings.but(gap=gap, order=order, gamma=given.get("gamma", _SWEEP_GAMMA))
        for order in items("orders", given.get("orders", beside))
        for gap in items("gaps", given.get("gaps", settings.gap))
    ]
    return {f"gap{bare(cell.gap)}_order{cell.order}": cell for cell in cells}


def _blocks(entry: Any, settings: Settings) -> list[Settings]:
    if _is_on(entry) is False:
        return []
    full = settings.but(block=None, gamma=_SWEEP_GAMMA)
    sizes = {full.but(block=size) for size in items("blocks", _BLOCKS if _is_on(entry) else entry)}
    return [*sorted(sizes, key=lambda each: each.block or 0), full]
