"""What names a file in the cache, and how it is written.

The costly results are kept in `.etmm-cache/`, under paths that spell all that shapes them:

    LH10~<digest of data and code>/nulls~<digest of code>/gap=300,order=3/1of1.json

So suites share their work, and going back to earlier settings finds it again. Which settings a path
spells follows from the stage that each is declared for, in `core/settings.py`.

A file holds JSON: for each dataset and key, a value or the reason why there is none. An empty file
is a *placeholder*, which passes on that a download failed.
"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from etmm.core.settings import DESCRIBING, SHUFFLING, STATIC_FILTER, Settings
from etmm.support.errors import UndefinedError
from etmm.support.files import write_text

Entry = dict[str, Any]
Entries = dict[str, Entry]  # of one dataset, by key

# Null statistics are kept down to this count, so that a new gamma above it needs no mining.
FLOOR = 5
# Two settings of the test reach back into mining: `gamma` as that floor, and `fdr` for the decoys.
OF_NULLS = (*SHUFFLING, "gamma", "fdr")


def of_descriptions(settings: Settings) -> tuple[str, ...]:
    """The names of the settings that shape the baselines' descriptions."""
    if settings.tmm_static_filter:
        return DESCRIBING + STATIC_FILTER
    return DESCRIBING


def of_parts(settings: Settings) -> tuple[str, ...]:
    """The same for days and draws, which one job both mines and describes."""
    return OF_NULLS + of_descriptions(settings)


def _to_mine(wanted: list[Settings]) -> Settings:
    """The one mining that serves all of these, which differ only after the shuffles."""
    floor = min(FLOOR, *(settings.gamma for settings in wanted))
    needs_decoys = any(settings.fdr is not None for settings in wanted)
    return wanted[0].but(gamma=floor, fdr=1 if needs_decoys else None)


def spell_nulls(settings: Settings, beside: Iterable[Settings] = ()) -> str:
    """The settings in the path of null statistics. Those `beside` that shuffle alike share it.

    >>> spell_nulls(Settings(gap=300, gamma=50, alpha=0.05), [Settings(gap=300, fdr=0.05)])
    'gap=300,fdr=1.0'
    """
    alike = [other for other in beside if key_of_nulls(other) == key_of_nulls(settings)]
    return _to_mine([settings, *alike]).as_text(*OF_NULLS)


def spell_descriptions(settings: Settings) -> str:
    return settings.as_text(*of_descriptions(settings))


def spell_parts(settings: Settings) -> str:
    if not settings.tmm_static_filter:  # which needs the very gamma
        settings = _to_mine([settings])
    return settings.as_text(*of_parts(settings))


def key_of_nulls(settings: Settings) -> str:
    return f"nulls {settings.as_text(*SHUFFLING)}"


def entry(compute: Callable[..., Any], *arguments: Any) -> Entry:
    """The value of a call, or the reason why it has none."""
    try:
        return {"value": compute(*arguments)}
    except UndefinedError as reason:
        return {"undefined": str(reason)}


def write_placeholders(*outputs: Path) -> None:
    """The rule `tidy` removes those that end up among the results."""
    for path in outputs:
        write_text(path, "")
