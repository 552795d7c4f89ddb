"""Each statistical test's false alarms on placebos, and its power. A new test is one entry."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import etmm
from benchmarks import known_truth, placebos
from benchmarks.known_truth import DAY, GAP, USUAL_LENGTH, steady_log
from benchmarks.measure import Row
from benchmarks.placebos import Addition, Case, Placebo, Random, as_it_is
from etmm.comparing.by_ego import profiles_by_ego
from etmm.comparing.roles import RoleProfiles
from etmm.core.settings import DEFAULTS, DISCOVERY_LEVEL, Settings
from etmm.egocentric.counting import Windows
from etmm.support.errors import UndefinedError

_PLACEBOS = 100
_USUAL: dict[str, Any] = {"gap": GAP, "order": 2}
_ODD_STRETCH = 20
_NULLS_OF_EFFECTS = 400  # enough for a lone row of ten to reach the level


class Test(NamedTuple):
    title: str
    has_alarm: Callable[[Case], bool]
    placebos: Sequence[Placebo]  # in which it has nothing to find
    effect: str  # that it should find
    finds_effect: Callable[[int], bool]  # in the log of this seed
    n_planted: int = 20
    addition: Addition = as_it_is


def _motifs(case: Case, null_model: str, **settings: Any) -> Any:
    settings = _USUAL | {"nulls": 200, "threads": 1} | settings
    table = etmm.mine(case.log, labels=case.labels, null_model=null_model, **settings)
    return table[table.is_motif]


def _has_motifs(case: Case, null_model: str, **settings: Any) -> bool:
    return len(_motifs(case, null_model, **settings)) > 0


def _finds_lasting_contacts(seed: int) -> bool:
    case = Case(known_truth.independent_contacts(seed))
    return "111" in set(_motifs(case, "active", gap=1).signature)


def _finds_meetings(seed: int) -> bool:
    case = Case(known_truth.independent_contacts(seed, meetings=10))
    return "-".join(["11100"] * 4) in set(_motifs(case, "timelines", gap=1, order=4).signature)


def _finds_answers(seed: int) -> bool:
    case = Case(known_truth.bursty_messages(seed, answered=0.2))
    return "sr0" in set(_motifs(case, "timelines", gap=1, directed=True).signature)


def _finds_calls_after_texts(seed: int) -> bool:
    case = Case(known_truth.texts_and_calls(seed, share=0.2))
    motifs = _motifs(case, "timelines", gap=1, order=1, neighbours="each")
    return "call:01+sms:10" in set(motifs.signature)


def _finds_like_with_like(seed: int) -> bool:
    return _has_motifs(Case(*known_truth.with_two_roles(seed)), "labels", neighbours="each")


def _finds_contagion(seed: int) -> bool:
    source = placebos.real_source(("HighSchool12", "LH10", "InVS13")[seed % 3])
    case = placebos.outbreak(source, np.random.default_rng(seed))
    motifs = _motifs(case, "labels", order=1, neighbours="each")
    return bool(((motifs.ego_label == "S>I") & (motifs.labels == '["I"]')).any())


def _has_effects(case: Case, patterns: Sequence[str], null_model: str, **settings: Any) -> bool:
    settings = {"gap": GAP, "nulls": _NULLS_OF_EFFECTS, "threads": 1} | settings
    table = etmm.effects(case.log, patterns, labels=case.labels, null_model=null_model, **settings)
    return bool((table.q_value <= DISCOVERY_LEVEL).any())


def _effect_test(
    null_model: str,
    patterns: Sequence[str],
    placebo: Placebo,
    effect: str,
    planted: Callable[[int], Case],
    addition: Addition = as_it_is,
    **of_planted: Any,
) -> Test:
    has_alarm = partial(_has_effects, patterns=patterns, null_model=null_model)
    return Test(
        f"effects of {' '.join(patterns)} against `{null_model}`",
        has_alarm,
        [placebo],
        effect,
        lambda seed: has_alarm(planted(seed), **of_planted),
        addition=addition,
    )


def _differs(case: Case, **sides: Any) -> bool:
    return bool((etmm.contrast(case.log, **sides, **_USUAL).q_value <= DISCOVERY_LEVEL).any())


def _middle_of(case: Case) -> int:
    times = case.log.to_frame().time
    return int(times.min() + times.max()) // 2


def _halves_differ(case: Case) -> bool:
    return _differs(case, by=f"time < {_middle_of(case)}")


def _halves_are_apart(case: Case) -> bool:
    frame = case.log.to_frame()
    halves = frame.groupby(frame.time < _middle_of(case))
    logs = {str(is_first): etmm.TemporalGraph.from_frame(half) for is_first, half in halves}
    return bool(etmm.distance_errors(logs, **_USUAL).low[0] > 0)


def _shorter_where(seed: int, is_shorter: Any, share: float) -> Case:
    return Case(steady_log(seed, len(is_shorter), USUAL_LENGTH * np.where(is_shorter, share, 1)))


def _with_a_shorter_half(seed: int) -> Case:
    return _shorter_where(seed, np.arange(4 * DAY) < 2 * DAY, 0.75)


def _finds_a_shorter_hour(seed: int) -> bool:
    return _differs(_shorter_where(seed, np.arange(5 * DAY) % DAY // 12 == 10, 0.25), by="hour=10")


def _roles_differ(case: Case) -> bool:
    return _differs(case, roles=("a", "b"), labels=case.labels)


def _roles_are_apart(case: Case) -> bool:
    by_ego = profiles_by_ego(Windows.of(case.log, Settings(**_USUAL)))
    motifs = set(_motifs(Case(case.log), "active", fdr=None, nulls=50).signature)
    roles = RoleProfiles(by_ego, [case.labels[node] for node in case.log.nodes], motifs)
    return any(test.q_value <= DISCOVERY_LEVEL for test in roles.tests(DEFAULTS.nulls, seed=0))


def _finds_five_roles_of_ten(seed: int) -> bool:
    log, two_roles = known_truth.with_two_roles(seed)
    labels = {node: f"{role}{int(node[1:]) % 5}" for node, role in two_roles.items()}
    return _roles_are_apart(Case(log, labels))


def _unusual(log: etmm.TemporalGraph, windows: int) -> Any:
    return etmm.course(log, every=windows * GAP, threads=1, **_USUAL).q_value <= DISCOVERY_LEVEL


def _course_test(windows: int) -> Test:
    def finds_effect(seed: int) -> bool:
        log = known_truth.with_an_odd_stretch(seed, windows, _ODD_STRETCH)
        return bool(_unusual(log, windows)[_ODD_STRETCH])

    return Test(
        f"a course, with {windows} windows in a stretch",
        lambda case: bool(_unusual(case.log, windows).any()),
        _STEADY,
        "one stretch of contacts a quarter as long",
        finds_effect,
    )


_STEADY = [placebos.shuffled, placebos.rotated, placebos.on_and_off]
TESTS = {
    "active": Test(
        "motifs against `active`",
        partial(_has_motifs, null_model="active"),
        [placebos.shuffled],
        "contacts that last",
        _finds_lasting_contacts,
    ),
    "timelines": Test(
        "motifs against `timelines`",
        partial(_has_motifs, null_model="timelines"),
        [placebos.swapped],
        "ten meetings of five people",
        _finds_meetings,
    ),
    "directed": Test(
        "the same with direction",
        partial(_has_motifs, null_model="timelines", directed=True),
        [placebos.swapped, placebos.swapped_with_direction],
        "answers to a fifth of the messages",
        _finds_answers,
    ),
    "layers": Test(
        "the same with layers",
        partial(_has_motifs, null_model="timelines"),
        [placebos.swapped_by_layer],
        "`call:01+sms:10`, if a fifth of the texts bring on a call",
        _finds_calls_after_texts,
        addition=placebos.with_layers,
    ),
    "labels": Test(
        "motifs against `labels`",
        partial(_has_motifs, null_model="labels", neighbours="each"),
        [placebos.dealt],
        "two groups that never meet",
        _finds_like_with_like,
        addition=placebos.with_labels,
    ),
    "histories": Test(
        "the same with labels that change, at order 1",
        partial(_has_motifs, null_model="labels", order=1, neighbours="each"),
        [placebos.dealt_histories],
        "`S>I` beside `I`, in an outbreak on HighSchool12, LH10 or InVS13",
        _finds_contagion,
        n_planted=120,
        addition=placebos.with_histories,
    ),
    "effects-active": _effect_test(
        "active",
        ["111", "101", "100"],
        placebos.shuffled,
        "contacts that last",
        lambda seed: Case(known_truth.independent_contacts(seed)),
        gap=1,
    ),
    "effects-snapshots": _effect_test(
        "snapshots",
        ["111", "101", "100"],
        placebos.shuffled_with_silence,
        "contacts that last",
        lambda seed: Case(known_truth.independent_contacts(seed)),
        addition=placebos.with_silence_shuffled,
        gap=1,
    ),
    "effects-timelines": _effect_test(
        "timelines",
        ["sr?", "s0r", "b??"],
        placebos.swapped_with_direction,
        "answers to a twentieth of the messages",
        lambda seed: Case(known_truth.bursty_messages(seed, answered=0.05)),
        gap=1,
    ),
    "effects-labels": _effect_test(
        "labels",
        ["111", "100"],
        placebos.dealt,
        "two groups, of whose pairs half never meet",
        lambda seed: Case(*known_truth.with_homophily(seed)),
        addition=placebos.with_labels,
    ),
    "effects-histories": _effect_test(
        "labels",
        ["1?"],
        placebos.dealt_histories,
        "an outbreak among steady contacts",
        lambda seed: placebos.outbreak(
            placebos.Source.of(steady_log(seed, DAY)), np.random.default_rng(seed)
        ),
        addition=placebos.with_histories,
    ),
    "hour": Test(
        "a contrast of `hour = 10`",
        partial(_differs, by="hour = 10"),
        [*_STEADY, placebos.rotated_without_silence],
        "contacts a quarter as long in that hour",
        _finds_a_shorter_hour,
    ),
    "halves": Test(
        "a contrast of a log's halves",
        _halves_differ,
        _STEADY,
        "contacts a third longer in one",
        lambda seed: _halves_differ(_with_a_shorter_half(seed)),
    ),
    "interval": Test(
        "the halves' interval leaves out 0",
        _halves_are_apart,
        [placebos.rotated, placebos.on_and_off],
        "contacts a third longer in one",
        lambda seed: _halves_are_apart(_with_a_shorter_half(seed)),
    ),
    "roles": Test(
        "a contrast of two roles",
        _roles_differ,
        [placebos.dealt],
        "contacts a third longer in one",
        lambda seed: _roles_differ(Case(*known_truth.with_two_roles(seed))),
        addition=placebos.with_labels,
    ),
    "profiles": Test(
        "the test of two roles' profiles",
        _roles_are_apart,
        [placebos.dealt],
        "contacts a third longer in one",
        lambda seed: _roles_are_apart(Case(*known_truth.with_two_roles(seed))),
        addition=placebos.with_labels,
    ),
    "ten-roles": Test(
        "the same between any two of ten roles",
        _roles_are_apart,
        [placebos.dealt_to_ten_roles],
        "contacts a third longer in five of them",
        _finds_five_roles_of_ten,
        addition=placebos.with_ten_roles,
    ),
    "course-12": _course_test(12),
    "course-4": _course_test(4),
}


class Tally(NamedTuple):
    alarms: int
    refusals: int  # logs that cannot answer the test's question

    def __str__(self) -> str:
        return f"{self.alarms} ({self.refusals} refused)" if self.refusals else str(self.alarms)


def count_alarms(test: Test, make: Callable[[Random], Case], n_logs: int) -> Tally:
    alarms = refusals = 0
    for seed in range(n_logs):
        try:
            alarms += test.has_alarm(make(np.random.default_rng(seed)))
        except UndefinedError:
            refusals += 1
    return Tally(alarms, refusals)


def made_up(test: Test, sort: str, random: Random) -> Case:
    return test.addition(placebos.MADE_UP[sort](random), random)


def _in_placebos(name: str, placebo: Placebo, log: str) -> Tally:
    return count_alarms(TESTS[name], partial(placebo, placebos.real_source(log)), _PLACEBOS)


def _in_made_up(name: str, sort: str) -> Tally:
    return count_alarms(TESTS[name], partial(made_up, TESTS[name], sort), _PLACEBOS)


def _finds_effect(name: str, seed: int) -> bool:
    return TESTS[name].finds_effect(seed)


def rows_of(*names: str) -> Iterator[Row]:
    """For each of these tests: a row that sums it up, and one for each sort of placebo."""
    logs = [log for log in placebos.REAL_LOGS if log != "baboons" or placebos.BABOONS.exists()]
    yield Row(f"alarms in {_PLACEBOS} placebos of each of these", ", ".join(logs))
    with ProcessPoolExecutor() as pool:
        for name in names:
            test = TESTS[name]
            by_sort = {}
            for placebo in test.placebos:
                sort = placebo.__name__.replace("_", " ")
                by_sort[sort] = list(pool.map(partial(_in_placebos, name, placebo), logs))
            of_made_up = pool.map(partial(_in_made_up, name), placebos.MADE_UP)
            by_sort["; ".join(placebos.MADE_UP)] = list(of_made_up)
            alarms = [tally.alarms for tallies in by_sort.values() for tally in tallies]
            found = sum(pool.map(partial(_finds_effect, name), range(test.n_planted)))
            yield Row(
                test.title,
                f"{np.mean(alarms):.1f} over all, and {max(alarms)} at most; "
                f"found in {found} of {test.n_planted}: {test.effect}",
            )
            for sort, tallies in by_sort.items():
                yield Row(f"– {sort}", ", ".join(map(str, tallies)))
