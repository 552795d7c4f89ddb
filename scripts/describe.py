"""Describe a graph once for each baseline."""

from functools import partial

from _job import run

from etmm.distances import METHODS
from etmm.experiment.jobs import Job, entry_for
from etmm.files import write_json
from etmm.graph import load_graph
from etmm.settings import DEFAULTS
from etmm.snapshots import summarise_snapshots


def main(job: Job) -> None:
    graph, settings = load_graph(job.spec["graph"]), DEFAULTS.but(**job.spec["settings"])
    entries = {"snapshots": entry_for(partial(summarise_snapshots, graph, settings))}
    for name in job.spec["methods"]:
        describe = METHODS[name].function(METHODS[name].describe)
        entries[name] = entry_for(partial(describe, graph, settings, job.threads))
    write_json(job.output("json"), entries)


if __name__ == "__main__":
    run(main)
