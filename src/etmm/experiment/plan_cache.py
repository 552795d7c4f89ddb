"""Planning the costly work on each dataset: reading, mining and the baselines' descriptions."""

from collections.abc import Sequence
from typing import Any

from etmm.distances import METHODS
from etmm.experiment import needs
from etmm.experiment.config import Experiment
from etmm.experiment.manifest import Manifest
from etmm.experiment.plan import Plan
from etmm.files import digest
from etmm.settings import SHUFFLING, Settings

# Statistics are kept down to this count, so that a new gamma above it needs no mining.
_FLOOR = 5
_SYNTHETIC_ROWS = 50_000
MINER = "etmm.egocentric.nulls"
BASELINES = {name: method for name, method in METHODS.items() if not method.uses_motifs}
Reference = dict[str, Any]  # `files`, and the `key` of an entry in each


class DatasetWork:
    """The cached jobs of one available dataset."""

    def __init__(
        self, plan: Plan, experiment: Experiment, manifest: Manifest, name: str, main: Settings
    ) -> None:
        self._plan, self._name, self._shards, self._main = plan, name, experiment.shards, main
        dataset, found = experiment.datasets[name], manifest["datasets"][name]
        self._known_nodes = (dataset.size or dataset.paper_size).get("nodes")
        self.is_generated = dataset.generator is not None
        if self.is_generated:
            self.rows = _SYNTHETIC_ROWS
            spec: dict[str, Any] = {"generator": dataset.generator, "seed": main.synthetic_seed}
            outputs = plan.cached("generate", name, ("npz", "json"), spec)
        else:
            self.rows = needs.rows_in(found["file"]["path"], found["file"]["bytes"])
            spec = {"file": found["file"], "entry": dataset.reading()}
            outputs = plan.cached("parse", name, ("npz", "json"), spec, needs.to_parse(self.rows))
        self.graph, self.facts = outputs["npz"], outputs["json"]

        self.labels = None
        label_file = found["labels"] if "path" in (found["labels"] or {}) else None
        if label_file or dataset.has_label_columns:
            spec = {"graph": self.graph, "file": label_file, "encoding": dataset.encoding}
            ask = needs.to_tabulate(self.rows)
            self.labels = plan.cached("label", name, ["json"], spec, ask)["json"]
        self.nulls = self._mine("main", [main], None)[0]

    def describe(self) -> dict[str, Reference]:
        """By method; and under `snapshots`, their number and mean degree."""
        shaping = {key for method in BASELINES.values() for key in method.shaped_by(self._main)}
        spec = {
            "graph": self.graph,
            "settings": self._main.pick(*sorted(shaping)),
            "methods": list(BASELINES),
            "kernels": plan_kernels(self._plan, "etmm.baselines.temporal_motifs"),
        }
        modules = [method.module for method in BASELINES.values()]
        ask = needs.to_describe(self.rows, self._known_nodes)
        path = self._plan.cached("describe", self._name, ["json"], spec, ask, modules)["json"]
        return {key: {"files": [path], "key": key} for key in (*BASELINES, "snapshots")}

    def mine(self, purpose: str, wanted: Sequence[Settings]) -> list[Reference]:
        """Null statistics for several settings, in one job a shard, as starting one is slow."""
        others = [each for each in wanted if _task(each) != _task(self._main)]
        mined = dict(zip(others, self._mine(purpose, others, None), strict=True))
        return [mined.get(each, self.nulls) for each in wanted]

    def mine_labelled(self, settings: Settings) -> Reference:
        return self._mine("labelled", [settings], self.labels)[0]

    def _mine(
        self, purpose: str, wanted: Sequence[Settings], labels: str | None
    ) -> list[Reference]:
        if not wanted:
            return []
        keys = [digest(_task(each)) for each in wanted]
        spec = {
            "graph": self.graph,
            "labels": labels,
            "tasks": dict(zip(keys, map(_task, wanted), strict=True)),
            "kernels": plan_kernels(self._plan, MINER),
            "shards": self._shards,
        }
        ask, label = needs.to_mine(self.rows, wanted, self._shards), f"{self._name}-{purpose}"
        files = [
            self._plan.cached("mine", label, ["json"], spec | {"shard": shard}, ask)["json"]
            for shard in range(self._shards)
        ]
        return [{"files": files, "key": key} for key in keys]


def plan_kernels(plan: Plan, module: str) -> str:
    label, spec = module.rpartition(".")[2], {"module": module}
    return plan.cached("compile_kernels", label, ["done"], spec, modules=[module])["done"]


def _task(settings: Settings) -> dict[str, Any]:
    return settings.pick(*SHUFFLING) | {"gamma": min(settings.gamma, _FLOOR)}
