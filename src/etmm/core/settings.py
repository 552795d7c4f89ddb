"""Every method setting, declared once.

The commands' options, the config's keys and schema, the figures' subtitles, the paths in the cache
and what a change reruns all follow from these declarations.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Enum
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import quote, unquote

from etmm.core.alphabet import Alphabet
from etmm.core.durations import GAP, ORIGIN
from etmm.support import limits
from etmm.support.errors import InputError, unknown
from etmm.support.value_types import FLAG, ValueType, choice, integer, real

GAP_ADVICE = "`etmm scan FILE`, or `etmm.scan_gaps`, shows what each gap gives"
SEED = integer(0, 2**63 - 1)
USUAL_DECOYS = 20
SHUFFLES = ("active", "snapshots")  # the null models that reorder snapshots


class Stage(Enum):
    """The first step that a setting shapes. It also shapes every step that builds on that one."""

    GENERATING = "making the synthetic graphs"
    SLICING = "cutting events into snapshots"
    COUNTING = "counting signatures"
    SHUFFLING = "counting them in the null models"
    TESTING = "telling which are motifs"
    DESCRIBING = "describing a graph for the baselines"
    COMPARING = "measuring distances"


class Declaration(NamedTuple):
    default: Any
    value_type: ValueType
    stage: Stage
    meaning: str  # for --help, the schema and the docs
    phrase: str | Mapping[Any, str]  # for a subtitle: one with {} for the value, or one for each
    may_be_none: bool  # whether a user can unset it


def setting(
    default: Any,
    value_type: ValueType,
    *,
    stage: Stage,
    meaning: str,
    phrase: str | Mapping[Any, str],
    may_be_none: bool = False,
) -> Any:
    declaration = Declaration(default, value_type, stage, meaning, phrase, may_be_none)
    return field(default=default, metadata={"declaration": declaration})


@dataclass(frozen=True, slots=True)
class Settings:
    """Checked method settings. `DEFAULTS.but(order="3")` makes a changed copy."""

    gap: str | None = setting(
        None,
        GAP,
        stage=Stage.SLICING,
        meaning="length of a snapshot",
        phrase="snapshots of length {}",
    )
    order: int = setting(
        4,
        integer(1, Alphabet().highest_order),
        stage=Stage.COUNTING,
        meaning="a window holds order + 1 snapshots",
        phrase="order {}",
    )
    slicing: str = setting(
        "grid",
        choice("grid", "events"),
        stage=Stage.SLICING,
        meaning="open snapshots on a grid, or at contacts, which skips silence",
        phrase={"grid": "on a fixed grid", "events": "silence skipped"},
    )
    origin: str | None = setting(
        None,
        ORIGIN,
        stage=Stage.SLICING,
        meaning="a time at which a snapshot of the grid opens",
        phrase="in step with {}",
        may_be_none=True,
    )
    egos: str = setting(
        "first",
        choice("first", "any"),
        stage=Stage.COUNTING,
        meaning="count egos active in a window's first snapshot, or in any",
        phrase="egos active in any snapshot",
    )
    neighbours: str = setting(
        "together",
        choice("together", "each"),
        stage=Stage.COUNTING,
        meaning="a signature holds all of an ego's neighbours, or each is counted by itself",
        phrase="one neighbour at a time",
    )
    directed: bool = setting(
        False,
        FLAG,
        stage=Stage.COUNTING,
        meaning="tell what the ego sent (s) from what it received (r), and both (b)",
        phrase="with direction",
    )
    nulls: int = setting(
        1000,
        integer(1, limits.NULLS),
        stage=Stage.SHUFFLING,
        meaning="number of null models",
        phrase="{} nulls",
    )
    seed: int = setting(
        0,
        SEED,
        stage=Stage.SHUFFLING,
        meaning="seed of the null models and decoys",
        phrase="seed {}",
    )
    null_model: str = setting(
        "active",
        choice("active", "snapshots", "timelines", "labels"),
        stage=Stage.SHUFFLING,
        meaning="shuffle the snapshots with contacts, or all; or deal out timelines or labels",
        phrase={
            "active": "against shuffled active snapshots",
            "snapshots": "against all snapshots shuffled",
            "timelines": "against shuffled timelines",
            "labels": "against shuffled labels",
        },
    )
    block: int | None = setting(
        None,
        integer(1, 10**12),
        stage=Stage.SHUFFLING,
        meaning="shuffle only within runs of this many snapshots",
        phrase="shuffled in blocks of {}",
        may_be_none=True,
    )
    ties: str = setting(
        "against",
        choice("against", "ignored"),
        stage=Stage.TESTING,
        meaning="a null with the same count as the log counts against a motif, or is ignored",
        phrase={"against": "ties count against", "ignored": "ties ignored"},
    )
    alpha: float = setting(
        0.01,
        real(0, 1),
        stage=Stage.TESTING,
        meaning="a motif's p-value is below this",
        phrase="p below {}",
    )
    beta: float = setting(
        0.1,
        real(0, 10**9),
        stage=Stage.TESTING,
        meaning="a motif's least relative excess over the null mean",
        phrase="an excess of at least {}",
    )
    gamma: int = setting(
        5,
        integer(0, 10**12),
        stage=Stage.TESTING,
        meaning="a motif's least count",
        phrase="motifs seen {} times or more",
    )
    fdr: float | None = setting(
        0.05,
        real(1 / limits.DECOYS, 1),
        stage=Stage.TESTING,
        meaning="a motif's q-value is at most this; none gives no q-values",
        phrase="q at most {}",
        may_be_none=True,
    )
    motif_set: str = setting(
        "union",
        choice("union", "intersection"),
        stage=Stage.COMPARING,
        meaning="compare the motifs of either graph, or of both",
        phrase="shared motifs only",
    )
    metric: str = setting(
        "cosine",
        choice("cosine", "correlation"),
        stage=Stage.COMPARING,
        meaning="distance between motif counts",
        phrase="ETM by correlation",
    )
    tmm_classes: str | None = setting(
        None,
        choice("undirected", "three_node", "all"),
        stage=Stage.COMPARING,
        meaning="temporal motif classes compared; if unset, undirected, or three_node if directed",
        phrase={
            "undirected": "undirected temporal motifs",
            "three_node": "the 32 temporal motifs on three nodes",
            "all": "all 36 temporal motifs",
        },
    )
    tmm_static_filter: bool = setting(
        False,
        FLAG,
        stage=Stage.DESCRIBING,
        meaning="keep only temporal motifs of over-represented static shapes",
        phrase="temporal motifs of frequent shapes only",
    )
    laplacian_diagonal: str = setting(
        "degree",
        choice("degree", "strength"),
        stage=Stage.DESCRIBING,
        meaning="diagonal of the Laplacian",
        phrase="strengths in the Laplacian",
    )
    synthetic_seed: int = setting(
        0,
        SEED,
        stage=Stage.GENERATING,
        meaning="seed of the synthetic graphs",
        phrase="graphs from seed {}",
    )

    def __post_init__(self) -> None:
        for name, declared in DECLARED.items():
            value = getattr(self, name)
            is_unset = value is None and declared.default is None
            if not is_unset:
                object.__setattr__(self, name, parse_setting(name, value))
        if self.origin is not None and self.slicing != "grid":
            raise InputError("origin places a grid, so it needs slicing to be grid")
        highest = self.alphabet.highest_order
        if self.order > highest:
            raise InputError(f"with direction, order is at most {highest}, not {self.order}")
        if self.block is not None and self.null_model not in SHUFFLES:
            raise InputError(
                f"block limits how far snapshots move, and null_model {self.null_model} moves "
                "none; leave out one of the two"
            )

    def but(self, **changes: Any) -> "Settings":
        """A copy with these changes."""
        misspelt = [name for name in changes if name not in DECLARED]
        if misspelt:
            raise unknown("setting", misspelt[0], DECLARED)
        return replace(self, **changes)

    def pick(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}

    def changed(self) -> dict[str, Any]:
        """The settings that are not at their default."""
        values = self.pick(*DECLARED)
        return {name: value for name, value in values.items() if value != DECLARED[name].default}

    def record(self) -> dict[str, Any]:
        """Every setting, as a config holds it, so that no later default can change it."""
        record = self.pick(*DECLARED)
        record["fdr"] = "none" if self.fdr is None else self.fdr
        record["tmm_classes"] = self.temporal_classes
        return record

    def as_text(self, *names: str) -> str:
        """The named settings, or all, as a path or a command spells them.

        A setting at its default is left out, so that a file's name stays short.

        >>> DEFAULTS.but(gap=60, order=3, alpha=0.05).as_text(*COUNTING)
        'gap=60,order=3'
        """
        spelt = []
        for name, value in self.pick(*(names or DECLARED)).items():
            if value != DECLARED[name].default:
                spelt.append(f"{name}={quote(str(value), safe=':+')}")
        return ",".join(spelt)

    @classmethod
    def from_text(cls, text: str) -> "Settings":
        """The reverse of `as_text`."""
        values = {}
        for item in filter(None, text.split(",")):
            name, _, value = item.partition("=")
            values[name] = unquote(value)
        return cls().but(**values)

    def only(self, *names: str) -> "Settings":
        """A copy on which reading any other setting is an error.

        A job whose file is named by some settings gets these alone. So a setting that is declared
        for too late a stage stops the job, and cannot leave a wrong result in the cache.
        """
        restricted = object.__new__(Settings)
        for name in names:
            object.__setattr__(restricted, name, getattr(self, name))
        return restricted

    if not TYPE_CHECKING:  # or mypy would let every misspelt attribute pass

        def __getattr__(self, name: str) -> Any:
            """Python calls this for an attribute without a value, such as one that `only` left."""
            if name in DECLARED:
                stage = DECLARED[name].stage.name
                raise RuntimeError(f"{name} is declared for {stage}, but another stage reads it")
            raise AttributeError(name)

    @property
    def describing(self) -> tuple[str, ...]:
        """The names of the settings that shape a graph's descriptions, which need no null."""
        names = COUNTING + settings_of(Stage.DESCRIBING)
        return names + STATIC_FILTER if self.tmm_static_filter else names

    @property
    def alphabet(self) -> Alphabet:
        return Alphabet(self.directed)

    @property
    def temporal_classes(self) -> str:
        """Without direction, the order of a row's two nodes is no information."""
        return self.tmm_classes or ("three_node" if self.directed else "undirected")

    @property
    def n_decoys(self) -> int:
        """Enough for a lone motif to reach `fdr`, as its q-value is at least 1 / (decoys + 1).

        >>> [Settings(fdr=fdr).n_decoys for fdr in (None, 0.05, 0.003)]
        [0, 20, 334]
        """
        if self.fdr is None:
            return 0
        return max(USUAL_DECOYS, math.ceil(1 / Fraction(str(self.fdr))))

    def check_null_model(self, has_labels: bool, has_layers: bool = False) -> None:
        """Refuse a null that has nothing to move, or that cannot change the counts."""
        if self.null_model == "labels" and not has_labels:
            raise InputError(
                "null_model labels deals the nodes' labels out again, and there are none; only "
                "`mine` and `effect` take it, with labels, as distances and scans use none"
            )
        tells_pairs_apart = self.directed or has_labels or has_layers
        if self.null_model == "timelines" and self.neighbours == "each" and not tells_pairs_apart:
            raise InputError(
                "for one neighbour at a time, without direction, layers or labels, a timeline has "
                "the same counts whichever pair has it, so null_model timelines cannot change them"
            )

    @property
    def needed_gap(self) -> str:
        if self.gap is None:
            raise InputError(f"gap has no default: give the length of a snapshot. {GAP_ADVICE}")
        return self.gap


DECLARED: dict[str, Declaration] = {
    declared.name: declared.metadata["declaration"] for declared in fields(Settings)
}


def parse_setting(name: str, value: Any) -> Any:
    """A checked value. `none` unsets a setting that may be unset."""
    if DECLARED[name].may_be_none and str(value).lower() == "none":
        return None
    return DECLARED[name].value_type.parse(name, value)


DEFAULTS = Settings()
SCAN_NULLS = 100  # at each gap of a scan
# The conventions of the authors' program, which the shipped suites state.
AS_PUBLISHED = DEFAULTS.but(
    slicing="events", null_model="snapshots", ties="ignored", fdr=None, tmm_classes="three_node"
)


def settings_of(*stages: Stage) -> tuple[str, ...]:
    """The names of the settings that are declared for these stages."""
    return tuple(name for name, declared in DECLARED.items() if declared.stage in stages)


# A contrast's signature differs, and a stretch is unusual, if its q-value is at most this.
DISCOVERY_LEVEL = 0.05
ERRORS_IN_AN_INTERVAL = 1.96  # standard errors on each side, for 95%

# The settings that shape each result: those of its own stage, and of the stages before it.
SLICING = settings_of(Stage.SLICING)
COUNTING = SLICING + settings_of(Stage.COUNTING)
SHUFFLING = COUNTING + settings_of(Stage.SHUFFLING)
MINING = SHUFFLING + settings_of(Stage.TESTING)
COMPARING = MINING + settings_of(Stage.DESCRIBING, Stage.COMPARING)
FOLLOWING = (*COUNTING, "seed")  # a course
ETM_DISTANCE = (*MINING, "motif_set", "metric")

# When it is on, the static filter borrows the motif test, so these shape the baselines too.
STATIC_FILTER = ("seed", "ties", "alpha", "beta", "gamma")

# A scan chooses these two itself, and the length of a signature gives its order.
SCANNING = tuple(name for name in MINING if name not in ("gap", "nulls"))
FINDING = tuple(name for name in COUNTING if name != "order")
# A pattern is about one neighbour, whatever else its ego does.
MEASURING = tuple(name for name in SHUFFLING if name not in ("egos", "neighbours"))
