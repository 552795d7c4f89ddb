"""A motif in plain words."""

from collections import Counter

from etmm.core.alphabet import Alphabet
from etmm.egocentric.signatures import encodings_of
from etmm.support.errors import with_and
from etmm.support.tables import Row

_NUMBERS = {1: "one", 2: "two", 3: "three", 4: "four", 5: "five", 6: "six"}


def in_plain_words(signature: str) -> str:
    """
    >>> in_plain_words("100-111-111")
    'one brief early contact and two lasting contacts'
    >>> in_plain_words("call:s0r+sms:00r"), in_plain_words("0ss")
    ('one interrupted two-way contact by call and sms', 'one new outgoing contact')
    """
    phrases = []
    for (kind, layers), number in Counter(map(_kind_of, encodings_of(signature))).items():
        contacts = "contact" if number == 1 else "contacts"
        phrases.append(f"{_NUMBERS.get(number, number)} {kind} {contacts}{layers}")
    return with_and(phrases)


def _kind_of(encoding: str) -> tuple[str, str]:
    """The words before its noun, and those after."""
    alphabet = Alphabet.of(encoding)
    kind = _course_of("".join("1" if digit else "0" for digit in alphabet.digits(encoding)))
    letters = {letter for part in encoding.split("+") for letter in part.rpartition(":")[2]} - {"0"}
    if alphabet.is_directed:
        kind += {"s": " outgoing", "r": " incoming"}.get("".join(letters), " two-way")
    return kind, f" by {with_and(alphabet.layers)}" if alphabet.layers else ""


def _course_of(bits: str) -> str:
    if "0" not in bits:
        return "lasting"
    if bits.count("1") == 1:
        if bits.startswith("1"):
            return "brief early"
        return "brief late" if bits.endswith("1") else "brief"
    if "0" in bits.strip("0"):
        return "interrupted"
    if bits.startswith("1"):
        return "ending"
    return "new" if bits.endswith("1") else "passing"


def times_chance(motif: Row) -> str:
    """
    >>> times_chance({"count": "90", "null_mean": "7"})
    '13 × chance'
    """
    mean = float(motif["null_mean"])
    if not mean:
        return "never when shuffled"
    ratio = int(motif["count"]) / mean
    return f"{ratio:,.{1 if ratio < 10 else 0}f} × chance"
