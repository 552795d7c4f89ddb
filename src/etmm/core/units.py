"""Making sure that a gap, and a signature, mean the same in several logs."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from etmm.core.durations import UNITS
from etmm.support.errors import InputError

if TYPE_CHECKING:
    from etmm.core.graph import Graph

ANOTHER_UNIT = 200  # times as large; seconds and their thousandths differ by 1000
_TOO_LARGE_FOR_SECONDS = 1e11
NAME_THE_UNITS = (
    "name each file's unit in its header, as in time_ms, or give --time-unit if they have the same"
)


class Scale(NamedTuple):
    """The size of a log's times, which hints at their unit if that is not known."""

    unit: str | None = None
    largest: float = 0
    span: float = 0
    step: float = 0  # of which all differences are multiples

    @classmethod
    def of(cls, graph: "Graph") -> "Scale":
        import numpy as np

        if not graph.n_events:
            return cls(graph.clock.unit)
        first, last, tick = int(graph.ticks[0]), int(graph.ticks[-1]), 10.0**-graph.clock.decimals
        step = int(np.gcd.reduce(graph.ticks[:: 1 + graph.n_events // 10_000] - first))
        largest = max(abs(first), abs(last))
        return cls(graph.clock.unit, largest * tick, (last - first) * tick, step * tick)

    def in_seconds(self) -> "Scale":
        factor = float(UNITS[self.unit or "s"])
        return Scale(self.unit, self.largest * factor, self.span * factor, self.step * factor)

    def seems_finer_than(self, other: "Scale") -> bool:
        """Whether its numbers count a far smaller unit, where one of the two units is not known."""
        if self.unit and other.unit:
            return False
        if self.largest >= max(_TOO_LARGE_FOR_SECONDS, ANOTHER_UNIT * other.largest):
            return True
        is_coarser = self.step >= ANOTHER_UNIT * other.step > 0
        return is_coarser and self.span >= ANOTHER_UNIT * other.span


def check_units(scale_by_log: Mapping[str, Scale], gap: str | None) -> None:
    if gap is None:
        return
    log_by_unit = {scale.unit: name for name, scale in scale_by_log.items() if scale.unit}
    if gap.endswith("s"):
        scale_by_log = {name: scale.in_seconds() for name, scale in scale_by_log.items()}
    elif len(log_by_unit) > 1:
        (unit, name), (other_unit, other), *_ = log_by_unit.items()
        raise InputError(
            f"the times of {name} are in {unit} and those of {other} in {other_unit}, so the plain "
            f"gap {gap} would mean two things; give a duration, such as {gap}s or 5min"
        )
    for name, scale in scale_by_log.items():
        for other, other_scale in scale_by_log.items():
            if scale.seems_finer_than(other_scale):
                raise InputError(
                    f"the times of {name} seem to be in a far smaller unit than those of {other}; "
                    + NAME_THE_UNITS
                )


def check_layers_alike(has_layers_by_log: Mapping[str, bool]) -> None:
    log_by_answer = {has_layers: name for name, has_layers in has_layers_by_log.items()}
    if len(log_by_answer) > 1:
        raise InputError(
            f"{log_by_answer[True]} has layers and {log_by_answer[False]} has none, so they share "
            "no signature; read both with layers, or neither"
        )


def comparable(
    graphs: Iterable[tuple[str, "Graph"]], gap: str | None, uses_layers: bool = True
) -> Iterator[tuple[str, "Graph"]]:
    """The same named graphs, each checked against those before it."""
    first_by_unit: dict[str | None, tuple[str, Scale]] = {}
    has_layers_by_log: dict[str, bool] = {}
    for name, graph in graphs:
        if uses_layers and bool(graph.layers) not in has_layers_by_log.values():
            has_layers_by_log[name] = bool(graph.layers)
            check_layers_alike(has_layers_by_log)
        scale = Scale.of(graph)
        if graph.clock.whole:  # a stretch may be as short as it likes
            scale = scale._replace(span=0, step=0)
        check_units(dict([*first_by_unit.values(), (name, scale)]), gap)
        first_by_unit.setdefault(scale.unit, (name, scale))
        yield name, graph
