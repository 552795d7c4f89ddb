"""The jobs of one run. A job's recipe is a digest of everything that shapes its outputs.

Intermediate files carry their recipe in their name, so they never go stale. Result files have
fixed names, so their recipes go into the ledger.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from etmm.experiment.code import digest_of_code, file_of
from etmm.experiment.jobs import CACHE, Job
from etmm.experiment.needs import LIGHT, Needs
from etmm.files import digest


class Plan:
    def __init__(self, scripts: Path, results: str) -> None:
        self._scripts, self._results = scripts, results
        self._recipes: dict[str, str] = {}
        self.jobs: dict[str, Job] = {}
        self.ledger: dict[str, str] = {}  # recipes by path under the results folder

    def cached(
        self,
        rule: str,
        label: str,
        suffixes: Iterable[str],
        spec: dict[str, Any],
        needs: Needs = LIGHT,
        modules: Iterable[str] = (),
    ) -> dict[str, str]:
        """Plan a job with outputs in the cache, and return their paths by suffix."""
        recipe = self._recipe(rule, spec, modules)
        name = f"{re.sub(r'[^A-Za-z0-9_.-]', '_', label)[:80]}-{recipe}"
        outputs = {suffix: f"{CACHE}/{rule}/{name}.{suffix}" for suffix in suffixes}
        return self._add(f"{rule}/{name}", recipe, spec, outputs, needs)

    def result(
        self,
        key: str,
        outputs: Mapping[str, str],
        spec: dict[str, Any],
        needs: Needs = LIGHT,
        modules: Iterable[str] = (),
    ) -> dict[str, str]:
        """Plan a job with outputs among the results. `key` is its rule, then its wildcards."""
        recipe = self._recipe(key.partition("/")[0], spec, modules)
        self.ledger |= dict.fromkeys(outputs.values(), recipe)
        paths = {name: f"{self._results}/{path}" for name, path in outputs.items()}
        return self._add(key, recipe, spec, paths, needs)

    def as_json(self) -> dict[str, Any]:
        return {
            "targets": [f"{self._results}/{path}" for path in self.ledger],
            "jobs": {key: asdict(job) for key, job in self.jobs.items()},
        }

    def _inputs(self, spec: Any) -> list[str]:
        """A job depends on each planned file that its spec names."""
        return list(dict.fromkeys(text for text in _texts(spec) if text in self._recipes))

    def _recipe(self, rule: str, spec: Any, modules: Iterable[str]) -> str:
        code = _code(self._scripts / f"{rule}.py", tuple(modules))
        # As text, because the order of a mapping is the order of a table's rows.
        return digest([code, repr(spec), [self._recipes[path] for path in self._inputs(spec)]])

    def _add(
        self, key: str, recipe: str, spec: dict[str, Any], outputs: dict[str, str], needs: Needs
    ) -> dict[str, str]:
        given = [spec["file"]["path"]] if spec.get("file") else []
        self.jobs[key] = Job(spec, self._inputs(spec), given, outputs, *needs)
        self._recipes |= dict.fromkeys(outputs.values(), recipe)
        return outputs


@cache
def _code(script: Path, modules: tuple[str, ...]) -> str:
    """`modules` are those that the script imports by name at run time."""
    return digest_of_code([script, *map(file_of, modules)])


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)
