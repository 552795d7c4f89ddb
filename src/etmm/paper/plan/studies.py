"""The studies of a run. A *study* is what one job mines of one dataset.

Its name holds a digest of its settings, and it is kept in the cache under that name:

    .etmm-cache/LH10~<digest of data and code>/sensitivity~<digest of settings>/1of1.json

So suites share their work, and going back to earlier settings finds it again. The thresholds of the
motif test are no part of a study, so a new `alpha` mines nothing.
"""

from collections.abc import Mapping

from etmm.core.settings import Settings
from etmm.paper.reference import Checks
from etmm.studies.minings import Mining, Study, distinct
from etmm.suites.suite import Suite
from etmm.support.files import digest


class Studies:
    def __init__(self, suites: Mapping[str, Suite]) -> None:
        self.by_name: dict[str, Study] = {}
        self._names: dict[tuple[str, str], str] = {}  # by suite and topic
        for suite_name, suite in suites.items():
            by_topic = suite.studies() | {"roles": [Mining.serving(suite.gallery)]}
            if suite_name == "proximity":
                by_topic["checks"] = distinct(_of_checks(suite), done=by_topic["motifs"])
            for topic, minings in by_topic.items():
                study = Study(minings, with_labels=topic == "roles")
                if minings:
                    name = f"{topic}~{digest(study.as_text())}"
                    self.by_name[name], self._names[suite_name, topic] = study, name

    def names(self, suite: str, *topics: str) -> list[str]:
        """A topic has no study if that of the motifs has all that it needs."""
        return [self._names[suite, topic] for topic in topics if (suite, topic) in self._names]


def _of_checks(proximity: Suite) -> list[Mining]:
    checks = Checks.of(proximity)
    minings = proximity.minings([checks.at_gap60, *checks.conventions.values()])
    return minings + [Mining(settings, floor=settings.gamma) for settings in checks.by_seed]


def describing(settings: Settings) -> str:
    """The settings that shape a graph's descriptions, and no others."""
    return settings.as_text(*settings.describing)


def seeds_of_draws(suite: Suite) -> list[int]:
    return [suite.settings.synthetic_seed + draw for draw in range(suite.draws)]
