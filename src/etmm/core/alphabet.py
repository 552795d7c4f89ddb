"""What an encoding records of a neighbour, and how it is packed and spelt.

In each snapshot a neighbour has a *digit*, which is 0 where it is absent. A digit is a set of bits,
so that of several contacts is the bitwise or of theirs. Packed, an encoding is a number with a
digit for each snapshot of a window, the earliest highest. The counters know no more than this.
"""

from typing import NamedTuple

_ENCODING_BITS = 31  # as it fills the upper half of a signed number of 64


class Alphabet(NamedTuple):
    """The letters in which one log's encodings are written. `Settings.alphabet` chooses it.

    >>> alphabet = Alphabet(is_directed=True)
    >>> alphabet.pack("sr0"), alphabet.spell(0b01_10_00, width=3), alphabet.highest_order
    (24, 'sr0', 14)
    """

    is_directed: bool = False

    @classmethod
    def of(cls, text: str) -> "Alphabet":
        """The alphabet in which a signature, or one of its encodings, is written."""
        return cls(is_directed=not set(text).isdisjoint("srb"))

    @property
    def letters(self) -> str:
        """The letter of each digit."""
        return "0srb" if self.is_directed else "01"

    @property
    def sent(self) -> int:
        """The digit that a contact gives to its source."""
        return 1

    @property
    def received(self) -> int:
        """The digit that a contact gives to its target."""
        return 2 if self.is_directed else 1

    @property
    def bits(self) -> int:
        """The number of bits in a digit."""
        return (len(self.letters) - 1).bit_length()

    @property
    def highest_order(self) -> int:
        return _ENCODING_BITS // self.bits - 1

    def shifts(self, width: int) -> list[int]:
        """For each snapshot of a window, the bit at which its digit begins."""
        return [self.bits * later for later in reversed(range(width))]

    def digits(self, encoding: str) -> list[int]:
        """The digit in each snapshot. Raises ValueError for text that is no encoding."""
        return [self.letters.index(letter) for letter in encoding]

    def pack(self, encoding: str) -> int:
        packed = 0
        for digit in self.digits(encoding):
            packed = packed << self.bits | digit
        return packed

    def spell(self, packed: int, width: int) -> str:
        letters = self.letters
        return "".join([letters[(packed >> shift) % len(letters)] for shift in self.shifts(width)])
