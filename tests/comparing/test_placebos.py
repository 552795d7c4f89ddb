"""A small, seeded part of `benchmarks/run alarms`."""

import pytest

from benchmarks import alarms, placebos
from tests.support import bursty_events, graph_of, real_graph

# At a level of 5%, more than 3 alarms in 12 logs would come once in 450 tries.
LOGS, MOST_ALARMS = 12, 3


@pytest.mark.parametrize("name", alarms.TESTS)
def test_a_test_keeps_its_level_and_finds_its_effect(name):
    test, source = alarms.TESTS[name], placebos.Source.of(graph_of(bursty_events(0, 14, 400)), 1)
    assert alarms.count_alarms(test, test.placebos[-1], source, LOGS) <= MOST_ALARMS
    # The first has too little power to be sure of, and the second needs real data.
    assert name in ("course-4", "histories") or test.finds_effect(0)


@pytest.mark.slow
def test_a_course_finds_little_in_a_rotated_office():
    """Its few long contacts would each mark an hour, were a stretch judged by its own error."""
    office = placebos.Source.of(real_graph("InVS13"))
    found = alarms.count_alarms(alarms.TESTS["course-12"], placebos.rotated, office, LOGS)
    assert found <= MOST_ALARMS
