"""What the page on a user's own files may claim."""

import math
from types import SimpleNamespace

import pytest

from etmm.comparing.matrix import Matrix
from etmm.report.headlines import _distances_in_words
from tests.support import real_file

PAIRS = [("a", "b"), ("a", "c"), ("b", "c")]


@pytest.mark.parametrize(
    ("distances", "margin", "said"),
    [
        ([0.048, 0.054, 0.057], 0.02, "from 0.048 to 0.057 apart. They cannot be ranked"),
        ([0.1, 0.5, 0.51], 0.02, "signatures, a and b are nearest, at 0.1. The"),
        ([0.9, 0.5, 0.51], 0.02, "signatures, a and b are farthest, at 0.9. The"),
        ([0.1, 0.5, 0.9], 0.02, "nearest, at 0.1, and b and c are farthest"),
        ([0.1, 0.5, 0.9], math.nan, "cannot be ranked"),
    ],
)
def test_pairs_are_ranked_only_where_their_intervals_part(distances, margin, said):
    errors = [
        {"a": a, "b": b, "low": str(distance - margin), "high": str(distance + margin)}
        for (a, b), distance in zip(PAIRS, distances, strict=True)
    ]
    matrix = Matrix.from_pairs(*map(list, zip(*PAIRS, strict=True)), distances)
    run = SimpleNamespace(matrix=lambda *_: matrix, of_pairs=lambda *_: errors)
    assert said in _distances_in_words(run, "contacts")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "is_directed"),
    [("ht2009_contact_list.dat.gz", False), ("email-Eu-core-temporal.txt.gz", True)],
)
def test_only_contacts_that_are_returned_seem_directed(cli, caplog, name, is_directed):
    caplog.set_level("INFO", "etmm")
    assert cli("count", real_file(name), "--gap=300", "--order=1")[0] == 0
    assert ("seem to have a direction" in caplog.text) == is_directed
