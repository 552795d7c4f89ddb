"""Planning one suite's tables and figures."""

from collections.abc import Mapping, Sequence
from typing import Any

from etmm.data.registry import File
from etmm.distances import METHODS
from etmm.experiment import needs
from etmm.experiment.config import Experiment
from etmm.experiment.manifest import Manifest, missing_datasets
from etmm.experiment.plan import Plan
from etmm.experiment.plan_cache import DatasetWork, Reference
from etmm.figures.kinds import KINDS
from etmm.settings import SHUFFLING, TESTING, Settings, spell

Spec = dict[str, Any]
MINING = (*SHUFFLING, *TESTING)
_COMPARING = (*MINING, "motif_set", "metric")


def comparison(method: str, settings: Settings, sources: Mapping[str, Reference]) -> Spec:
    chosen = METHODS[method]
    used = settings.pick(*chosen.shaped_by(settings), *chosen.compared_by)
    return {"method": method, "settings": used, "sources": dict(sources)}


def plan_figure(plan: Plan, stem: str, spec: Spec) -> Spec:
    """Plan a figure, and return its spec with its `files`."""
    outputs = {kind: f"{stem}.{kind}" for kind in ("pdf", "png")}
    return spec | {"files": plan.result(f"draw/{stem}", outputs, spec, needs.DRAWING)}


class SuitePlan:
    def __init__(self, plan: Plan, experiment: Experiment, manifest: Manifest, name: str) -> None:
        self._plan, self.name = plan, name
        self.suite = suite = experiment.suites[name]
        missing = missing_datasets(manifest)
        self.work = {
            each: DatasetWork(plan, experiment, manifest, each, suite.settings)
            for each in suite.datasets
            if each not in missing
        }
        self._advice = {
            each: dataset.how_to_get(dataset.file)
            for each in suite.datasets
            if each in missing and isinstance((dataset := experiment.datasets[each]).file, File)
        }
        self._descriptions = {each: work.describe() for each, work in self.work.items()}
        swept = [suite.gallery, *suite.grid.values(), *suite.blocks]
        self.swept = dict(zip(swept, self.mine("sweep", swept), strict=True))

        self.tables = {each: self._tabulate(each) for each in self.work}
        self.summary = self._summarise()
        self.distances = {
            method: self._compare("distances", method, method, suite.settings, self._for(method))
            for method in METHODS
        }
        self.sensitivity = {
            table: self._compare("sensitivity", table, "etm", settings, self.swept[settings])
            for table, settings in suite.grid.items()
        }
        self.figures = self._draw_the_papers_kinds()

    def mine(
        self, purpose: str, wanted: Sequence[Settings], names: Sequence[str] | None = None
    ) -> list[dict[str, Reference]]:
        """For each of the settings, the null statistics by dataset."""
        chosen = self.work if names is None else names
        mined = {name: self.work[name].mine(purpose, wanted) for name in chosen}
        return [{name: mined[name][at] for name in mined} for at in range(len(wanted))]

    def figure(self, kind: str, subtitle: str, **content: Any) -> Spec:
        names = content.pop("names", self.suite.datasets)
        return {
            "kind": kind,
            "title": f"{KINDS[kind].title}: {self.name}",
            "subtitle": subtitle,
            "names": names,
            "missing": {name: self._advice[name] for name in names if name in self._advice},
            **content,
        }

    def distance_figure(self, methods: Sequence[str]) -> Spec:
        used = (*_COMPARING, "tmm_classes", "tmm_static_filter", "laplacian_diagonal")
        tables = {METHODS[method].title: self.distances[method]["table"] for method in methods}
        return self.figure("distances", self.subtitle(self.suite.settings, *used), tables=tables)

    def subtitle(self, settings: Settings, *names: str) -> str:
        is_synthetic = any(work.is_generated for work in self.work.values())
        return spell(settings.pick(*names, *["synthetic_seed"] * is_synthetic))

    def result(
        self, key: str, outputs: Mapping[str, str], spec: Spec, **more: Any
    ) -> dict[str, str]:
        rule, _, wildcards = key.partition("/")
        paths = {name: f"{self.name}/{path}" for name, path in outputs.items()}
        return self._plan.result(f"{rule}/{self.name}/{wildcards}".rstrip("/"), paths, spec, **more)

    def table_needs(self) -> needs.Needs:
        return needs.to_tabulate(sum(work.rows for work in self.work.values()))

    def _for(self, method: str) -> dict[str, Reference]:
        if METHODS[method].uses_motifs:
            return {name: work.nulls for name, work in self.work.items()}
        return {name: described[method] for name, described in self._descriptions.items()}

    def _tabulate(self, name: str) -> dict[str, str]:
        spec = {
            "settings": self.suite.settings.pick(*TESTING),
            "nulls": self.work[name].nulls,
            "temporal": self._descriptions[name]["tmm"],
        }
        outputs = {folder: f"{folder}/{name}.tsv" for folder in ("motifs", "temporal_motifs")}
        ask = needs.to_tabulate(self.work[name].rows)
        return self.result(f"tabulate/{name}", outputs, spec, needs=ask)

    def _summarise(self) -> dict[str, str]:
        spec = {
            "record": self.suite.record(),
            "motifs": comparison("etm", self.suite.settings, self._for("etm")),
            "gallery": comparison("etm", self.suite.gallery, self.swept[self.suite.gallery]),
            "temporal": self._for("tmm"),
            "snapshots": {name: each["snapshots"] for name, each in self._descriptions.items()},
        }
        tables = ("gallery", "temporal_gallery", "discriminative", "snapshots")
        outputs = {table: f"{table}.tsv" for table in tables} | {"settings": "settings.yaml"}
        return self.result("summarise", outputs, spec, needs=self.table_needs())

    def _compare(
        self, kind: str, table: str, method: str, settings: Settings, sources: dict[str, Reference]
    ) -> dict[str, str]:
        outputs = {"table": f"{kind}/{table}.tsv", "reasons": f"undefined/{kind}_{table}.tsv"}
        spec, modules = comparison(method, settings, sources), [METHODS[method].module]
        key = f"compare/{kind}/{table}"
        return self.result(key, outputs, spec, needs=self.table_needs(), modules=modules)

    def draw(self, stem: str, spec: Spec) -> Spec:
        return plan_figure(self._plan, f"{self.name}/figures/{stem}", spec)

    def _draw_the_papers_kinds(self) -> dict[str, Spec]:
        suite = self.suite
        subtitles = {
            "temporal_gallery": self.subtitle(suite.settings, "gap").replace("gap", "delta"),
            "gallery": self.subtitle(suite.gallery, *MINING),
            "discriminative": self.subtitle(suite.settings, *MINING),
        }
        specs = [
            self.figure(kind, subtitle, tables={"table": self.summary[kind]})
            for kind, subtitle in subtitles.items()
        ]
        specs.append(self.distance_figure(list(METHODS)))
        if suite.grid:
            cells = list(suite.grid.values())
            titles = [spell(cell.pick("gap", "order")) for cell in cells]
            paths = [outputs["table"] for outputs in self.sensitivity.values()]
            shared = [name for name in _COMPARING if name not in ("gap", "order")]
            gaps = len({cell.gap for cell in cells})
            tables = dict(zip(titles, paths, strict=True))
            subtitle, columns = self.subtitle(cells[0], *shared), gaps if gaps > 1 else None
            specs.append(self.figure("sensitivity", subtitle, tables=tables, columns=columns))
        return {spec["kind"]: self.draw(spec["kind"], spec) for spec in specs}
