"""Layers, which are the kinds of interaction in one log, such as calls and texts."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from etmm.core.alphabet import Alphabet
from etmm.core.graph import Array, Graph
from etmm.core.settings import Settings
from etmm.support.errors import InputError, TooManyLayersError, log, some_of
from etmm.support.notes import mention_twins


def as_layer_name(text: str) -> str:
    """A name that can stand in a signature.

    >>> as_layer_name("e-mail (cc)")
    'e_mail__cc_'
    >>> as_layer_name("-1"), as_layer_name("+")
    ('minus1', 'plus')
    """
    text = re.sub(r"^-|-$", "minus", re.sub(r"^\+|\+$", "plus", text))
    return re.sub(r"\W", "_", unicodedata.normalize("NFC", text))


def named_layers(texts: Sequence[str], numbers: Array) -> tuple[list[str], Array]:
    """The sorted names, and each event's number among them. `numbers` index the user's `texts`."""
    text_of: dict[str, str] = {}
    for text in texts:
        other = text_of.setdefault(as_layer_name(text), text)
        if unicodedata.normalize("NFC", other) != unicodedata.normalize("NFC", text):
            raise InputError(
                f"the layers {other!r} and {text!r} would both be {as_layer_name(text)}, as a name "
                "keeps only its letters, digits and _; rename one"
            )
    changed = [f"{text!r} is {name}" for name, text in text_of.items() if name != text]
    if changed:
        log.warning(f"a layer's name keeps only its letters, digits and _, so {some_of(changed)}")
    mention_twins("layers", text_of)
    names = sorted(text_of)
    number_of = {name: number for number, name in enumerate(names)}
    return names, np.array([number_of[as_layer_name(text)] for text in texts])[numbers]


def alphabet_of(graph: Graph, settings: Settings) -> Alphabet:
    """Refuses more layers than an encoding has room for."""
    alphabet = settings.alphabet._replace(layers=tuple(graph.layers))
    most = alphabet.most_layers(settings.order)
    if graph.events.layer_numbers is not None and len(graph.layers) > most:
        by_size = np.argsort(-np.bincount(graph.events.layer_numbers), kind="stable")[:most]
        commonest = ",".join(graph.layers[layer] for layer in by_size)
        way = " with direction" if alphabet.is_directed else ""
        raise TooManyLayersError(
            f"there are {len(graph.layers)} layers, and order {settings.order}{way} has room for "
            f"{most}; lower the order, or keep the commonest with --where 'layer in {commonest}'"
        )
    return alphabet
