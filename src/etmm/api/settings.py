"""Turning a public function's keywords into settings."""

from collections.abc import Collection
from typing import Any

from etmm.core.settings import DEFAULTS, Settings


def settings_from(allowed: Collection[str], **keywords: Any) -> Settings:
    """The defaults, but for these keywords.

    A function names its usual settings and passes on `**settings` too, so that a newly declared
    one works at once. One that cannot shape its result is refused, as Python would refuse it.
    """
    unexpected = [name for name in keywords if name not in allowed]
    if unexpected:
        raise TypeError(f"got an unexpected keyword argument {unexpected[0]!r}")
    return DEFAULTS.but(**keywords)
