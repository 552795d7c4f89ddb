"""Making sure that a plain gap, and a signature, mean the same in several logs."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from etmm.support.errors import InputError

if TYPE_CHECKING:
    from etmm.core.graph import Graph


def check_units(unit_by_log: Mapping[str, str | None], gap: str | None) -> None:
    """A unit that is not known disagrees with none."""
    if gap is None or gap.endswith("s"):
        return
    log_by_unit = {unit: name for name, unit in unit_by_log.items() if unit}
    if len(log_by_unit) > 1:
        (unit, name), (other_unit, other), *_ = log_by_unit.items()
        raise InputError(
            f"the times of {name} are in {unit} and those of {other} in {other_unit}, so the plain "
            f"gap {gap} would mean two things; give a duration, such as {gap}s or 5min"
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
    unit_by_log: dict[str, str | None] = {}
    has_layers_by_log: dict[str, bool] = {}
    for name, graph in graphs:
        if uses_layers and bool(graph.layers) not in has_layers_by_log.values():
            has_layers_by_log[name] = bool(graph.layers)
            check_layers_alike(has_layers_by_log)
        if graph.clock.unit not in unit_by_log.values():
            unit_by_log[name] = graph.clock.unit
            check_units(unit_by_log, gap)
        yield name, graph
