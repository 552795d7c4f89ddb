"""Patterns, which describe one neighbour's encoding and may leave parts of it open."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from etmm.support.errors import InputError, unknown

_PART = re.compile(r"(?:(\w+):)?([01srb?*]+)")
_CONTACTS = "1srb"
_AS_WILDCARDS = str.maketrans({"1": "[!0]", "s": "[sb]", "r": "[rb]"})
_EXAMPLES = "such as 111, 's*r*' or 'call:r*+sms:*s*'"


class Pattern(NamedTuple):
    """
    >>> answered = Pattern.parse("s*r*")
    >>> answered.matches("b0r"), answered.matches("b00"), answered.order
    (True, False, None)
    >>> Pattern.parse("call:0?+sms:1*").matches("missed:11+sms:10")
    True
    """

    text: str
    letters_by_layer: dict[str, str]  # without layers, the name is empty

    @classmethod
    def parse(cls, text: str) -> "Pattern":
        parts = [_PART.fullmatch(part) for part in str(text).split("+")]
        by_layer = {part[1] or "": part[2] for part in parts if part}
        has_a_nameless_part = "" in by_layer and len(parts) > 1
        if not isinstance(text, str) or len(by_layer) < len(parts) or has_a_nameless_part:
            raise InputError(
                f"{text!r} is not a pattern, which is text {_EXAMPLES}: 0 is no contact, 1 any, "
                "s sent, r received, b both, ? is 0 or 1, and * any number of ?"
            )
        pattern = cls(text, by_layer)
        if not pattern._uses(_CONTACTS):
            raise InputError(f"{text!r} asks for no contact; a pattern is {_EXAMPLES}")
        lengths = pattern._fixed_lengths()
        if len(lengths) > 1 or lengths == {1}:
            raise InputError(
                f"without a *, the parts of {text!r} need one length, of two snapshots or more; "
                f"a pattern is {_EXAMPLES}"
            )
        return pattern

    def _uses(self, letters: str) -> bool:
        return not set(letters).isdisjoint("".join(self.letters_by_layer.values()))

    def _fixed_lengths(self) -> set[int]:
        return {len(letters) for letters in self.letters_by_layer.values() if "*" not in letters}

    @property
    def order(self) -> int | None:
        """None if it fits windows of any length."""
        return next((length - 1 for length in self._fixed_lengths()), None)

    @property
    def is_directed(self) -> bool:
        return self._uses("srb")

    def may_begin_with(self, letters: str) -> bool:
        """Whether the part of each layer begins with one of these."""
        return all(own[0] in letters for own in self.letters_by_layer.values())

    def check(self, layers: Sequence[str], order: int) -> None:
        """Refuse a pattern that no window of this log could match."""
        for layer, letters in self.letters_by_layer.items():
            if layer and not layers:
                raise InputError(
                    f"{self.text!r} names a layer, and the log has none; set --layers, or write "
                    f"such as {letters!r}"
                )
            if layers and layer not in layers:
                problem = unknown("layer", layer, layers) if layer else "the log has layers"
                example = f"{layers[0]}:{letters}"
                raise InputError(f"in {self.text!r}: {problem}; write such as {example!r}")
            needed = len(letters.replace("*", "")) - 1
            if needed > order:
                raise InputError(f"{self.text!r} needs order {needed} or more, and it is {order}")

    def matches(self, encoding: str) -> bool:
        """An encoding leaves out the layers in which it has no contact."""
        found = {}
        for part in encoding.split("+"):
            name, _, seen = part.rpartition(":")
            found[name] = seen
        no_contact = "0" * len(seen)
        return all(
            fnmatchcase(found.get(layer, no_contact), letters.translate(_AS_WILDCARDS))
            for layer, letters in self.letters_by_layer.items()
        )
