"""Every method setting's name, type, default and bounds, for the library, CLI and workflow."""

from dataclasses import dataclass, field, fields, replace
from typing import Any

from etmm.core.durations import GAP, ORIGIN
from etmm.support import limits
from etmm.support.errors import InputError, unknown
from etmm.support.kinds import FLAG, Kind, choice, integer, real

GAP_ADVICE = "`etmm scan FILE`, or `etmm.scan_gaps`, shows what each gap gives"
SEED = integer(0, 2**63 - 1)


def _declare(kind: Kind, meaning: str) -> dict[str, Any]:
    return {"kind": kind, "meaning": meaning}


@dataclass(frozen=True)
class Settings:
    """Checked method settings. `DEFAULTS.but(order="3")` makes a changed copy."""

    gap: str | None = field(default=None, metadata=_declare(GAP, "length of a snapshot"))
    order: int = field(
        default=4,
        metadata=_declare(integer(1, limits.ORDER), "a window holds order + 1 snapshots"),
    )
    slicing: str = field(
        default="events",
        metadata=_declare(choice("events", "grid"), "open snapshots at contacts, or on a grid"),
    )
    origin: str | None = field(
        default=None, metadata=_declare(ORIGIN, "a time at which a snapshot of the grid opens")
    )
    egos: str = field(
        default="first",
        metadata=_declare(
            choice("first", "any"), "count egos active in a window's first snapshot, or in any"
        ),
    )
    nulls: int = field(
        default=1000, metadata=_declare(integer(1, limits.NULLS), "number of null models")
    )
    seed: int = field(default=0, metadata=_declare(SEED, "seed of the null models"))
    block: int | None = field(
        default=None,
        metadata=_declare(integer(1, 10**12), "shuffle only within runs of this many snapshots"),
    )
    alpha: float = field(
        default=0.01, metadata=_declare(real(0, 1), "a motif's p-value is below this")
    )
    beta: float = field(
        default=0.1,
        metadata=_declare(real(0, 10**9), "a motif's least relative excess over the null mean"),
    )
    gamma: int = field(default=5, metadata=_declare(integer(0, 10**12), "a motif's least count"))
    fdr: float | None = field(
        default=None,
        metadata=_declare(real(0, 1), "add q-values, and require a motif's to be at most this"),
    )
    motif_set: str = field(
        default="union",
        metadata=_declare(
            choice("union", "intersection"), "compare the motifs of either graph, or of both"
        ),
    )
    metric: str = field(
        default="cosine",
        metadata=_declare(choice("cosine", "correlation"), "distance between motif counts"),
    )
    tmm_classes: str = field(
        default="three_node",
        metadata=_declare(choice("three_node", "all"), "temporal motif classes compared"),
    )
    tmm_static_filter: bool = field(
        default=False,
        metadata=_declare(FLAG, "keep only temporal motifs of over-represented static shapes"),
    )
    laplacian_diagonal: str = field(
        default="degree",
        metadata=_declare(choice("degree", "strength"), "diagonal of the Laplacian"),
    )
    synthetic_seed: int = field(default=0, metadata=_declare(SEED, "seed of the synthetic graphs"))

    def __post_init__(self) -> None:
        for name, declared in DECLARED.items():
            value = getattr(self, name)
            if value is not None or declared.default is not None:
                object.__setattr__(self, name, declared.metadata["kind"].parse(name, value))
        if self.origin is not None and self.slicing != "grid":
            raise InputError("origin places a grid, so it needs slicing to be grid")

    def but(self, **changes: Any) -> "Settings":
        for name in changes.keys() - DECLARED.keys():
            raise unknown("setting", name, DECLARED)
        return replace(self, **changes)

    def pick(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}

    def as_text(self, *names: str) -> str:
        """As the scripts take them.

        >>> DEFAULTS.but(gap=60).as_text("gap", "block", "order")
        'gap=60,order=4'
        """
        given = self.pick(*names or DECLARED).items()
        return ",".join(f"{name}={value}" for name, value in given if value is not None)

    @classmethod
    def from_text(cls, text: str) -> "Settings":
        items = (item.partition("=") for item in text.split(","))
        return cls().but(**{name: value for name, _, value in items})

    @property
    def needed_gap(self) -> str:
        if self.gap is None:
            raise InputError(f"gap has no default: give the length of a snapshot. {GAP_ADVICE}")
        return self.gap


DECLARED = {declared.name: declared for declared in fields(Settings)}
DEFAULTS = Settings()

# Which settings shape which stage.
SLICING = ("gap", "slicing", "origin")
COUNTING = (*SLICING, "order", "egos")
SHUFFLING = (*COUNTING, "nulls", "seed", "block")
TESTING = ("alpha", "beta", "gamma", "fdr")
MINING = (*SHUFFLING, *TESTING)
