"""Motifs in plain words."""

from itertools import product

import pytest

from etmm.egocentric.plain_words import in_plain_words


@pytest.mark.parametrize("order", [1, 2])
def test_at_the_low_orders_each_course_of_a_contact_has_its_own_words(order):
    courses = ["".join(bits) for bits in product("01", repeat=order + 1) if "1" in bits]
    assert len({in_plain_words(course) for course in courses}) == len(courses)
