"""Settings in words, for subtitles."""

from collections.abc import Iterable
from decimal import Decimal

from etmm.core.settings import DEFAULTS, Settings
from etmm.support.errors import plural

_LENGTHS = {"day": 86400, "hour": 3600, "minute": 60, "second": 1}
_PHRASES = {
    "slicing": "on a fixed grid",
    "origin": "in step with {}",
    "egos": "egos active in any snapshot",
    "seed": "seed {}",
    "block": "shuffled in blocks of {}",
    "alpha": "p below {}",
    "beta": "an excess of at least {}",
    "gamma": "motifs seen {} times or more",
    "fdr": "q at most {}",
    "motif_set": "shared motifs only",
    "metric": "ETM by correlation",
    "tmm_classes": "all 36 temporal motifs",
    "tmm_static_filter": "temporal motifs of frequent shapes only",
    "laplacian_diagonal": "strengths in the Laplacian",
    "synthetic_seed": "graphs from seed {}",
}


def length_in_words(gap: str | None, in_seconds: bool, what: str = "snapshots") -> str:
    """
    >>> length_in_words("300s", False), length_in_words("300", False), length_in_words("90", True)
    ('5-minute snapshots', 'snapshots of length 300', '90-second snapshots')
    """
    if gap is None or not (in_seconds or gap.endswith("s")):
        return f"{what} of length {gap}"
    seconds = Decimal(gap.removesuffix("s"))
    unit = next((unit for unit, size in _LENGTHS.items() if seconds % size == 0), "second")
    return f"{(seconds / _LENGTHS[unit]).normalize():f}-{unit} {what}"


def in_words(settings: Settings, names: Iterable[str], in_seconds: bool = False) -> str:
    """The gap, order and nulls among `names`, and those others that are not at their default.

    >>> in_words(DEFAULTS.but(gap="1h", gamma=50), ["gap", "order", "nulls", "alpha", "gamma"])
    '1-hour snapshots, order 4, 1000 nulls, motifs seen 50 times or more'
    """
    main = {
        "gap": length_in_words(settings.gap, in_seconds),
        "order": f"order {settings.order}",
        "nulls": plural(settings.nulls, "null"),
    }
    given = settings.pick(*names)
    changed = [
        name for name in _PHRASES if name in given and given[name] != getattr(DEFAULTS, name)
    ]
    changed = [name for name in changed if given[name] != 1 or name != "fdr"]  # 1 restricts nothing
    phrases = [main[name] for name in main if name in given]
    return ", ".join(phrases + [_PHRASES[name].format(given[name]) for name in changed])
