"""Signatures as text."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from etmm.core.alphabet import Alphabet
from etmm.core.graph import Graph
from etmm.core.settings import DEFAULTS, Settings
from etmm.support.errors import InputError, log


def encodings_of(signature: str) -> list[str]:
    """The neighbours' encodings, checked, each with its layers in order.

    >>> encodings_of("011-100"), encodings_of("sr0"), encodings_of("sms:10+call:01")
    (['011', '100'], ['sr0'], ['call:01+sms:10'])
    """
    encodings = signature.split("-") if isinstance(signature, str) else []
    alphabet = Alphabet.of("-".join(encodings))
    try:
        digits = [alphabet.digits(encoding) for encoding in encodings]
    except ValueError:
        digits = []
    have_one_length = len({len(of_neighbour) for of_neighbour in digits}) == 1
    if not have_one_length or not all(map(any, digits)):
        raise InputError(
            f"{signature!r} is not a signature: expected text such as '011-100', "
            "with encodings of one length that each hold a 1, or for direction an s, r or b; "
            "with layers, such as 'call:01+sms:10'"
        )
    return [alphabet.spell(alphabet.pack(encoding), len(digits[0])) for encoding in encodings]


def check_layers(signatures: Iterable[str], graph: Graph) -> None:
    """A signature with layers never occurs in a log without, nor the other way round."""
    for signature in signatures:
        has_layers = bool(Alphabet.of(signature).layers)
        if graph.layers and not has_layers:
            raise InputError(f"the log has layers, so {signature!r} must name them, as in 'sms:10'")
        if has_layers and not graph.layers:
            raise InputError(f"{signature!r} has layers, and the log has none; see --layers")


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


def settings_for(signatures: Sequence[str], given: Mapping[str, Any]) -> Settings:
    """The `given` settings, with the order and the direction of the signatures."""
    settings = DEFAULTS.but(**given)
    shown = {_order_and_alphabet(signature, settings) for signature in signatures}
    if not shown:
        return settings
    if settings.neighbours == "each" and any("-" in signature for signature in signatures):
        raise InputError("with neighbours each, a signature has one neighbour, and so no '-'")
    if len({alphabet for _, alphabet in shown}) > 1:
        raise InputError("some of the signatures have a direction, and some have none")
    order, alphabet = shown.pop()
    if shown or settings.order not in (order, DEFAULTS.order):
        raise InputError("the encodings of all signatures must have order + 1 bits")
    implied = {"order": order, "directed": alphabet.is_directed}
    for name, value in implied.items():
        if name in given and getattr(settings, name) != value:
            log.warning("%s has no effect, as the signatures make it %s", name, str(value).lower())
    return settings.but(**implied)


def _order_and_alphabet(signature: str, settings: Settings) -> tuple[int, Alphabet]:
    first_encoding, alphabet = encodings_of(signature)[0], Alphabet.of(signature)
    order = len(alphabet.digits(first_encoding)) - 1
    alphabet = alphabet._replace(layers=())  # which are the log's to say
    if settings.directed and not alphabet.is_directed:
        raise InputError(
            f"directed is set, but {signature!r} has no direction: write s, r or b for 1"
        )
    if not 1 <= order <= alphabet.highest_order:
        letters = "letters" if alphabet.is_directed else "bits"
        raise InputError(
            f"{signature!r} is not a signature: an encoding has 2 to {alphabet.highest_order + 1} "
            + letters
        )
    return order, alphabet
