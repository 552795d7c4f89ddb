"""What a launcher needs around the plan: where this run keeps its state, and its last words."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.experiment.code import digest_of_everything
from etmm.experiment.config import read_experiment
from etmm.experiment.jobs import STATE
from etmm.experiment.manifest import is_current, missing_datasets
from etmm.files import digest, read_json
from etmm.tables import read_rows


class Launch:
    def __init__(self, config: Mapping[str, Any], root: Path) -> None:
        merged = {"mirror": os.environ.get("ETMM_MIRROR"), **config}
        self.experiment = read_experiment(merged, root)
        self.config = json.dumps(merged, default=str)
        self._folder = Path.cwd()
        self._unused = [
            name
            for name in map(str, config.get("datasets") or {})
            if name not in self.experiment.datasets
        ]
        state = Path(self.experiment.results, STATE)
        self.plan = str(state / "plan.json")
        self.manifest = str(
            _manifest_for(digest([repr(self.experiment), digest_of_everything(root)]), state)
        )

    def last_words(self) -> list[str]:
        """Nothing, if the run did not get as far as fetching."""
        results = self._folder / self.experiment.results
        if not (self._folder / self.manifest).exists():
            return []
        lines = [f"{name} is in no suite that ran, so it was not read." for name in self._unused]
        is_planned = (self._folder / self.plan).exists()
        if is_planned and (results / "notes.tsv").exists():
            lines += [
                f"{row['dataset']}: {row['note']}" for row in read_rows(results / "notes.tsv")
            ]
        if is_planned and (results / "report.html").exists():
            lines.append(f"The report is {Path(self.experiment.results, 'report.html')}.")
        missing = missing_datasets(read_json(self._folder / self.manifest))
        if missing:
            lines.append(
                f"Missing, and left out of every result: {len(missing)} of "
                f"{len(self.experiment.datasets)} datasets."
            )
        return lines + [f"  {name} is missing: {reason}" for name, reason in missing.items()]


def _manifest_for(request: str, state: Path) -> Path:
    """The manifest that still holds, or else a new name, whose absence makes the run plan anew.

    So what is redone never rests on file times, or on metadata that a user may have cleaned up.
    """
    earlier = sorted(state.glob("inputs-*.json"))
    if len(earlier) == 1 and request in earlier[0].name and is_current(read_json(earlier[0])):
        return earlier[0]
    return state / f"inputs-{request}-{digest([path.name for path in earlier])}.json"
