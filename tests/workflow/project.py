"""A working folder in which tests run the real workflow, always offline."""

import os
import re
import signal
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

import yaml

from tests.support import ROOT, bursty_events, write_events

ETM = "results/own/distances/etm.tsv"
_BOOKKEEPING = ("all", "compare", "draw", "fetch", "stamp", "tidy")


@dataclass
class Run:
    status: int
    said: str

    @property
    def jobs(self):
        """The rules that ran, beside those that only keep the books."""
        ran = Counter(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)\)", self.said))
        return {rule: n for rule, n in ran.items() if rule not in _BOOKKEEPING}

    @property
    def planned(self):
        """The same, from a dry run's table."""
        rows = re.findall(r"^([a-z_]+) +(\d+)$", self.said, re.MULTILINE)
        return {rule: int(n) for rule, n in rows if rule not in (*_BOOKKEEPING, "total")}


class Project:
    def __init__(self, folder, **config):
        self.folder = folder
        self.environment = {k: v for k, v in os.environ.items() if k != "ETMM_MIRROR"}
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "test.yaml").write_text(yaml.safe_dump(config, sort_keys=False))

    @classmethod
    def with_own_data(cls, folder, names=("a", "b"), **suite):
        datasets = {name: {"path": f"{index}.csv"} for index, name in enumerate(names)}
        suite = {"gap": 1, "order": 2, "nulls": 200, "sensitivity": False, "blocks": False} | suite
        suites = {"own": {"datasets": list(names), **suite}}
        project = cls(folder, only="own", datasets=datasets, suites=suites)
        for index in range(len(names)):
            write_events(folder / f"{index}.csv", bursty_events(index, longest=4 + 2 * index))
        return project

    def command(self, *arguments, **config):
        settings = [f"{key}={value}" for key, value in config.items()]
        options = ["--configfile", "test.yaml", "--config", "offline=True", *settings]
        return [sys.executable, "-m", "etmm", "reproduce", *arguments, *options]

    def start(self, *arguments, **config):
        return subprocess.Popen(
            self.command(*arguments, **config),
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
            # A shell has background jobs ignore Ctrl-C, and children would inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    def attempt(self, *arguments, **config):
        process = self.start(*arguments, **config)
        said = process.communicate()[0]
        return Run(process.returncode, said)

    def run(self, *arguments, **config):
        done = self.attempt(*arguments, **config)
        assert done.status == 0, done.said
        return done

    def snakemake(self, *arguments, snakefile=ROOT / "workflow/Snakefile"):
        """Without the launcher."""
        command = [sys.executable, "-m", "snakemake", "-c2", "-s", snakefile, *arguments]
        done = subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, text=True
        )
        return Run(done.returncode, done.stdout + done.stderr)

    def files(self):
        """When each file was written, but for Snakemake's own."""
        found = (path for path in self.folder.rglob("*") if ".snakemake" not in path.parts)
        return {path: path.stat().st_mtime_ns for path in found}

    def results(self, name="results"):
        files = (path for path in (self.folder / name).rglob("*") if path.is_file())
        found = {path.relative_to(self.folder / name).as_posix(): path for path in files}
        return {
            key: path.read_bytes() for key, path in found.items() if not key.startswith(".etmm")
        }
