"""Making sure that a plain gap means the same in several logs."""

from collections.abc import Mapping

from etmm.support.errors import InputError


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
