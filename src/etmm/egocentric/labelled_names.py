"""A signature with its labels as one text, which names a column of profiles.

The signature comes first, and then as JSON the ego's label, if it counts, and the neighbours'.
"""

import json
from typing import Any, NamedTuple

from etmm.egocentric.labelling import in_one_spelling
from etmm.egocentric.signatures import encodings_of, in_standard_form
from etmm.support.errors import InputError
from etmm.support.tables import Table


class Form(NamedTuple):
    """Which labels the names of some columns hold.

    >>> Form(has_ego=True, has_neighbours=True).standard('11-01 "S>I" ["a","b"]')
    '01-11 "S>I" ["b", "a"]'
    """

    has_ego: bool = False
    has_neighbours: bool = False

    def names_in(self, table: Table) -> list[str]:
        """From the columns that a catalogue gives."""
        parts = [table["signature"]]
        if self.has_ego:
            parts.append([_as_json(label) for label in table["ego_label"]])
        if self.has_neighbours:
            parts.append(table["labels"])
        return [" ".join(row) for row in zip(*parts, strict=True)]

    def standard(self, name: str) -> str:
        """A user's name, checked, and spelt as `names_in` would."""
        if not self.has_neighbours:
            return in_standard_form([name])[0]
        encodings = encodings_of(signature_in(name))
        try:
            *of_ego, labels = self._labels_in(name)
            pairs = sorted(zip(encodings, map(in_one_spelling, labels), strict=True))
            egos = [_as_json(in_one_spelling(label)) for label in of_ego]
        except (ValueError, TypeError):
            example = '11 "nurse" ["patient"]' if self.has_ego else '11 ["patient"]'
            raise InputError(
                f"with labels, a signature is such as {example!r}, not {name!r}"
            ) from None
        signature = "-".join(encoding for encoding, _ in pairs)
        return " ".join([signature, *egos, _as_json([label for _, label in pairs])])

    def _labels_in(self, name: str) -> list[Any]:
        rest, found = name.partition(" ")[2].strip(), []
        if self.has_ego:
            label, end = json.JSONDecoder().raw_decode(rest)
            rest, found = rest[end:], [label]
        labels = json.loads(rest)
        if not isinstance(labels, list):
            raise TypeError
        return [*found, labels]


def signature_in(name: str) -> str:
    return name.partition(" ")[0] if isinstance(name, str) else name


def _as_json(labels: object) -> str:
    return json.dumps(labels, ensure_ascii=False)
