"""A small, seeded part of `benchmarks/run alarms`."""

from functools import partial

import pytest

from benchmarks import alarms, placebos
from tests.support import bursty_events, graph_of, real_graph

# At a level of 5%, more than 3 alarms in 12 logs would come once in 450 tries.
LOGS, MOST_ALARMS = 12, 3


@pytest.mark.parametrize("name", alarms.TESTS)
def test_a_test_keeps_its_level(name):
    test, source = alarms.TESTS[name], placebos.Source.of(graph_of(bursty_events(0, 14, 400)), 1)
    makers = [partial(test.placebos[-1], source), partial(alarms.made_up, test, "small chat")]
    for make in makers:
        assert alarms.count_alarms(test, make, LOGS).alarms <= MOST_ALARMS


@pytest.mark.parametrize(
    "name",
    [pytest.param(n, marks=[pytest.mark.slow] if n == "histories" else []) for n in alarms.TESTS],
)
def test_a_test_finds_its_effect(name):
    """The weakest finds it half of the time, and so misses eight logs once in 250 tries."""
    if name == "histories":
        real_graph("HighSchool12")  # which skips the test if the data are missing
    n_logs = 8 if name in ("course-4", "histories") else 1
    assert any(map(alarms.TESTS[name].finds_effect, range(n_logs)))


@pytest.mark.slow
def test_a_course_finds_little_in_a_rotated_office():
    """Its few long contacts would each mark an hour, were a stretch judged by its own error."""
    office = placebos.Source.of(real_graph("InVS13"))
    found = alarms.count_alarms(alarms.TESTS["course-12"], partial(placebos.rotated, office), LOGS)
    assert found.alarms <= MOST_ALARMS
