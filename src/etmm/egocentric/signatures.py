"""Signatures as text."""

import re

from etmm.support.errors import InputError


def encodings_of(signature: str) -> list[str]:
    """The neighbours' encodings, checked.

    >>> encodings_of("011-100")
    ['011', '100']
    """
    encodings = signature.split("-") if isinstance(signature, str) else []
    lengths = {len(encoding) for encoding in encodings}
    if len(lengths) != 1 or not all(re.fullmatch("0*1[01]*", each) for each in encodings):
        raise InputError(
            f"{signature!r} is not a signature: expected text such as '011-100', "
            "with encodings of one length that each hold a 1"
        )
    return encodings
