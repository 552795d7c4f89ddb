"""What a launcher needs around the plan: when to plan anew, and the run's last words."""

import json
import os
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.experiment.config import read_experiment
from etmm.experiment.jobs import STATE
from etmm.experiment.manifest import Manifest, is_current, missing_datasets, request_of
from etmm.files import read_json, write_text
from etmm.tables import read_rows


class Launch:
    def __init__(self, config: Mapping[str, Any], root: Path) -> None:
        merged = {"mirror": os.environ.get("ETMM_MIRROR"), **config}
        self.experiment = read_experiment(merged, root)
        self.config = json.dumps(merged, default=str)
        state = Path(self.experiment.results, STATE)
        self.trigger, self.manifest, self.plan = (
            str(state / name) for name in ("trigger", "manifest.json", "plan.json")
        )
        self._folder = Path.cwd()
        self._request = request_of(self.experiment)
        own = map(str, config.get("datasets") or {})
        self._unused = [name for name in own if name not in self.experiment.datasets]

    def trigger_planning_if_stale(self) -> None:
        """Renew the file that planning depends on, if settings, code or data have changed.

        So what is redone never rests on Snakemake's metadata, which users may clean up.
        """
        manifest = self._own_manifest()
        is_planned = Path(self.plan).exists() and Path(self.trigger).exists()
        if not (is_planned and manifest and is_current(manifest)):
            write_text(Path(self.trigger), f"{time.time_ns()}\n")

    def _own_manifest(self) -> Manifest | None:
        path = self._folder / self.manifest
        manifest = read_json(path) if path.exists() else {}
        return manifest if manifest.get("request") == self._request else None

    def last_words(self) -> list[str]:
        """Nothing, if the run did not get as far as planning."""
        manifest, results = self._own_manifest(), self._folder / self.experiment.results
        if manifest is None or not (self._folder / self.plan).exists():
            return []
        lines = [f"{name} is in no suite that ran, so it was not read." for name in self._unused]
        if (results / "notes.tsv").exists():
            lines += [
                f"{row['dataset']}: {row['note']}" for row in read_rows(results / "notes.tsv")
            ]
        if (results / "report.html").exists():
            lines.append(f"The report is {Path(self.experiment.results, 'report.html')}.")
        missing = missing_datasets(manifest)
        if missing:
            lines.append(
                f"Missing, and left out of every result: {len(missing)} of "
                f"{len(self.experiment.datasets)} datasets."
            )
        return lines + [f"  {name} is missing: {reason}" for name, reason in missing.items()]
