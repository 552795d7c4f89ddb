"""Signatures as text."""

from collections.abc import Iterable

from etmm.core.alphabet import Alphabet
from etmm.core.settings import DEFAULTS, Settings
from etmm.support.errors import InputError


def encodings_of(signature: str) -> list[str]:
    """The neighbours' encodings, checked.

    >>> encodings_of("011-100"), encodings_of("sr0")
    (['011', '100'], ['sr0'])
    """
    encodings = signature.split("-") if isinstance(signature, str) else []
    try:
        digits = [Alphabet.of(signature).digits(encoding) for encoding in encodings]
    except ValueError:
        digits = []
    have_one_length = len({len(of_neighbour) for of_neighbour in digits}) == 1
    if not have_one_length or not all(map(any, digits)):
        raise InputError(
            f"{signature!r} is not a signature: expected text such as '011-100', "
            "with encodings of one length that each hold a 1, or for direction an s, r or b"
        )
    return encodings


def listed(signatures: Iterable[str]) -> list[str]:
    if isinstance(signatures, str) or not isinstance(signatures, Iterable):
        raise InputError(f"signatures must be a list, such as [{str(signatures)!r}]")
    return list(signatures)


def in_standard_form(signatures: Iterable[str]) -> list[str]:
    """A user's signatures, checked, each with its encodings in ascending order.

    >>> in_standard_form(["100-011"])
    ['011-100']
    """
    return ["-".join(sorted(encodings_of(signature))) for signature in listed(signatures)]


def settings_for(signature: str, settings: Settings) -> Settings:
    """With the order and the direction that the signature shows."""
    first_encoding, alphabet = encodings_of(signature)[0], Alphabet.of(signature)
    width, is_directed = len(alphabet.digits(first_encoding)), alphabet.is_directed
    if settings.directed and not is_directed:
        raise InputError(
            f"directed is set, but {signature!r} has no direction: write s, r or b for 1"
        )
    longest = alphabet.highest_order + 1
    if not 1 < width <= longest:
        letters = "letters" if is_directed else "bits"
        raise InputError(
            f"{signature!r} is not a signature: an encoding has 2 to {longest} {letters}"
        )
    return settings.but(order=width - 1, directed=is_directed)


def settings_for_all(signatures: Iterable[str], settings: Settings) -> Settings:
    """The same for several, which must agree with each other, and with an order that was given."""
    shown = {settings_for(signature, settings) for signature in signatures}
    if len({each.directed for each in shown}) > 1:
        raise InputError("some of the signatures have a direction, and some have none")
    orders = {each.order for each in shown}
    if len(orders) > 1 or (orders and settings.order not in (*orders, DEFAULTS.order)):
        raise InputError("the encodings of all signatures must have order + 1 bits")
    return shown.pop() if shown else settings
