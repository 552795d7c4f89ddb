"""Signatures as text."""

import re
from collections.abc import Iterable

from etmm.support.errors import InputError


def encodings_of(signature: str) -> list[str]:
    """The neighbours' encodings, checked.

    >>> encodings_of("011-100")
    ['011', '100']
    """
    encodings = signature.split("-") if isinstance(signature, str) else []
    have_one_length = len({len(encoding) for encoding in encodings}) == 1
    are_bits = all(re.fullmatch("0*1[01]*", encoding) for encoding in encodings)
    if not (have_one_length and are_bits):
        raise InputError(
            f"{signature!r} is not a signature: expected text such as '011-100', "
            "with encodings of one length that each hold a 1"
        )
    return encodings


def in_standard_form(signatures: Iterable[str]) -> list[str]:
    """A user's signatures, checked, each with its encodings in ascending order.

    >>> in_standard_form(["100-011"])
    ['011-100']
    """
    if isinstance(signatures, str):
        raise InputError(f"signatures must be a list, such as [{signatures!r}]")
    return ["-".join(sorted(encodings_of(signature))) for signature in signatures]
