"""What an encoding records of a neighbour, and how it is packed and spelt.

In each snapshot a neighbour has a *digit*, which is 0 where it is absent. A digit is a set of bits,
so that of several contacts is the bitwise or of theirs. Each layer has bits of its own in it.
Packed, an encoding is a number with a digit for each snapshot of a window, the earliest highest.
The counters know no more than this.
"""

import re
from typing import NamedTuple

_ENCODING_BITS = 31  # as it fills the upper half of a signed number of 64
_LAYER = re.compile(r"(\w+):")


class Alphabet(NamedTuple):
    """The letters in which one log's encodings are written. The settings and the log choose it.

    >>> alphabet = Alphabet(is_directed=True)
    >>> alphabet.pack("sr0"), alphabet.spell(0b01_10_00, width=3), alphabet.highest_order
    (24, 'sr0', 14)
    >>> alphabet = Alphabet(layers=("call", "sms"))
    >>> alphabet.digits("sms:11+call:01"), alphabet.spell(0b10_11, width=2)
    ([2, 3], 'call:01+sms:11')
    """

    is_directed: bool = False
    layers: tuple[str, ...] = ()  # sorted

    @classmethod
    def of(cls, text: str) -> "Alphabet":
        """The least alphabet in which a signature, or one of its encodings, can be written."""
        is_directed = not set(_LAYER.sub("", text)).isdisjoint("srb")
        return cls(is_directed, tuple(sorted(set(_LAYER.findall(text)))))

    @property
    def letters(self) -> str:
        """The letter of each digit of one layer."""
        return "0srb" if self.is_directed else "01"

    @property
    def sent(self) -> int:
        """The digit that a contact in the first layer gives to its source."""
        return 1

    @property
    def received(self) -> int:
        """The digit that it gives to its target."""
        return 2 if self.is_directed else 1

    @property
    def layer_bits(self) -> int:
        """The number of bits that each layer has in a digit."""
        return (len(self.letters) - 1).bit_length()

    @property
    def bits(self) -> int:
        """The number of bits in a digit."""
        return self.layer_bits * max(len(self.layers), 1)

    @property
    def highest_order(self) -> int:
        return _ENCODING_BITS // self.bits - 1

    def most_layers(self, order: int) -> int:
        return _ENCODING_BITS // (order + 1) // self.layer_bits

    def shifts(self, width: int) -> list[int]:
        """For each snapshot of a window, the bit at which its digit begins."""
        return [self.bits * later for later in reversed(range(width))]

    def in_layer(self, digit: int, layer: int) -> int:
        """One layer's part of a digit, as if it were the first layer's."""
        return (digit >> self.layer_bits * layer) % len(self.letters)

    def digits(self, encoding: str) -> list[int]:
        """The digit in each snapshot. Raises ValueError for text that is no encoding."""
        if not self.layers:
            return [self.letters.index(letter) for letter in encoding]
        by_layer = {}
        for part in encoding.split("+"):
            name, letters = part.split(":")
            if name in by_layer:
                raise ValueError
            shift = self.layer_bits * self.layers.index(name)
            by_layer[name] = [self.letters.index(letter) << shift for letter in letters]
        return [sum(parts) for parts in zip(*by_layer.values(), strict=True)]

    def pack(self, encoding: str) -> int:
        packed = 0
        for digit in self.digits(encoding):
            packed = packed << self.bits | digit
        return packed

    def spell(self, packed: int, width: int) -> str:
        digits, letters = [packed >> shift for shift in self.shifts(width)], self.letters
        if not self.layers:
            return "".join([letters[digit % len(letters)] for digit in digits])
        parts = []
        for layer, name in enumerate(self.layers):
            own = [self.in_layer(digit, layer) for digit in digits]
            if any(own):
                parts.append(f"{name}:{''.join(letters[digit] for digit in own)}")
        return "+".join(parts)
