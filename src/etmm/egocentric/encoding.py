"""How a neighbour's encoding is packed, read and spelt. No other module knows.

An encoding has a letter for each snapshot of a window. Packed, it is a number with a digit for each
letter, the earliest highest. The letters are in the order of text, so numbers sort as their texts.
"""

from typing import NamedTuple

import numpy as np

from etmm.core.graph import BOTH_WAYS, RECEIVED, SENT, Array

ABSENT = "0"


class Alphabet(NamedTuple):
    letters: str  # by digit
    letter_of_way: dict[int, str]

    @property
    def bits(self) -> int:
        """How many it takes to write a digit."""
        return (len(self.letters) - 1).bit_length()

    def digits(self) -> Array:
        """By way."""
        digits = np.zeros(BOTH_WAYS + 1, np.uint32)
        for way, letter in self.letter_of_way.items():
            digits[way] = self.letters.index(letter)
        return digits

    def ways_of(self, letter: str) -> list[int]:
        """Those that the letter may stand for."""
        return [way for way, spelt in self.letter_of_way.items() if spelt == letter]


UNDIRECTED = Alphabet("01", {SENT: "1", RECEIVED: "1", BOTH_WAYS: "1"})
# The digits of s and r, joined by exclusive or, give that of b.
DIRECTED = Alphabet("0brs", {SENT: "s", RECEIVED: "r", BOTH_WAYS: "b"})


def alphabet_of(text: str) -> Alphabet:
    """That of a signature, or of one of its encodings."""
    return UNDIRECTED if set(text) <= {*UNDIRECTED.letters, "-"} else DIRECTED


class Packing(NamedTuple):
    """The encodings of windows of one width.

    >>> packing = Packing(DIRECTED, width=3)
    >>> bytes(packing.spell(np.array([packing.pack("sr0")]))), packing.pack("sr0")
    (b'sr0', 56)
    """

    alphabet: Alphabet
    width: int

    @property
    def bits(self) -> int:
        return self.width * self.alphabet.bits

    def marks(self) -> Array:
        """By step and way: what such a contact adds to an encoding. Kernels need no more."""
        return np.array([self.alphabet.digits() << self._shift(step) for step in range(self.width)])

    def digits_at(self, encodings: Array, step: int) -> Array:
        """0 where the neighbour is absent."""
        return (encodings >> self._shift(step)) & ((1 << self.alphabet.bits) - 1)

    def pack(self, text: str) -> int:
        digits = [self.alphabet.letters.index(letter) for letter in text]
        return sum(digit << self._shift(step) for step, digit in enumerate(digits))

    def spell(self, encodings: Array) -> Array:
        """A row of ASCII letters for each."""
        letters = np.frombuffer(self.alphabet.letters.encode(), np.uint8)
        spelt = np.empty((len(encodings), self.width), np.uint8)
        for step in range(self.width):
            spelt[:, step] = letters[self.digits_at(encodings, step)]
        return spelt

    def _shift(self, step: int) -> int:
        return (self.width - 1 - step) * self.alphabet.bits
