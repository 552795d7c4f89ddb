"""Settings in words, for subtitles."""

from collections.abc import Iterable
from decimal import Decimal

from etmm.core.durations import bare
from etmm.core.settings import DECLARED, DEFAULTS, FOLLOWING, MINING, SCAN_NULLS, Settings
from etmm.support.errors import plural

_LENGTHS = {"day": 86400, "hour": 3600, "minute": 60, "second": 1}
_ALWAYS_NAMED = ("gap", "order", "nulls")


def length_in_words(gap: str | None, in_seconds: bool, what: str = "snapshots") -> str:
    """A gap in the largest unit that divides it, if its unit is known.

    >>> length_in_words("300s", False), length_in_words("300", False), length_in_words("90", True)
    ('5-minute snapshots', 'snapshots of length 300', '90-second snapshots')
    """
    if gap is None or not (in_seconds or gap.endswith("s")):
        return f"{what} of length {gap}"
    seconds = Decimal(bare(gap))
    dividing = [unit for unit, size in _LENGTHS.items() if seconds % size == 0]
    unit = dividing[0] if dividing else "second"
    return f"{(seconds / _LENGTHS[unit]).normalize():f}-{unit} {what}"


def in_words(
    settings: Settings, names: Iterable[str], in_seconds: bool = False, usual: Settings = DEFAULTS
) -> str:
    """The gap, order and nulls among `names`, and those others that are not as `usual`.

    >>> settings = Settings(gap="1h", gamma=50)
    >>> in_words(settings, ["gap", "order", "nulls", "alpha", "gamma"])
    '1-hour snapshots, order 4, 1000 nulls, motifs seen 50 times or more'
    """
    wanted = set(names)
    named = [name for name in _ALWAYS_NAMED if name in wanted]
    for name in DECLARED:
        if name in wanted and name not in named and _is_worth_naming(settings, name, usual):
            named.append(name)
    return ", ".join(phrase_for(settings, name, in_seconds) for name in named)


def scan_in_words(settings: Settings) -> str:
    return in_words(settings.but(nulls=SCAN_NULLS), [name for name in MINING if name != "gap"])


def course_in_words(settings: Settings, every: str, unit: str | None) -> str:
    stretches = length_in_words(every, unit == "s", "stretches")
    return f"{stretches}, {in_words(settings, FOLLOWING, unit == 's')}"


def _is_worth_naming(settings: Settings, name: str, usual: Settings) -> bool:
    if name == "tmm_classes":
        return settings.temporal_classes != usual.temporal_classes
    return bool(getattr(settings, name) != getattr(usual, name))


def phrase_for(settings: Settings, name: str, in_seconds: bool = False) -> str:
    if name == "gap":
        return length_in_words(settings.gap, in_seconds)
    if name == "nulls":
        return plural(settings.nulls, "null")
    if name == "fdr" and settings.fdr in (None, 1):
        return "no limit on false discoveries"
    value = settings.temporal_classes if name == "tmm_classes" else getattr(settings, name)
    phrase = DECLARED[name].phrase
    return phrase.format(value) if isinstance(phrase, str) else phrase[value]
