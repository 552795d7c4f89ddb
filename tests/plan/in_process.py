"""A config's tables, from the plan and the jobs' functions, without Snakemake."""

from pathlib import Path

from etmm.core.settings import Settings
from etmm.paper.data.generating import generate_entry
from etmm.paper.data.parsing import parse
from etmm.paper.data.places import Places
from etmm.paper.plan.config import read_experiment
from etmm.paper.plan.inputs import Inputs
from etmm.paper.plan.studies import Studies, describing
from etmm.studies.describing import describe
from etmm.studies.facts import Facts
from etmm.studies.mining import mine
from etmm.studies.minings import Study
from etmm.suites.contents import tables_by_topic
from etmm.suites.robustness import BY_TOPIC
from etmm.suites.stored import Stored
from etmm.suites.tables import write_tables
from tests.support import ROOT


def plan(config):
    experiment = read_experiment({"mirror": False} | config, ROOT)
    return experiment, Inputs(experiment, Places(None, offline=True), code="")


def tabulate(config, cache=None):
    """Each job is told only what its rule tells it, and the `cache` goes by the same names."""
    cache = {} if cache is None else cache
    experiment, inputs = plan(config)
    studies, facts = Studies(experiment.suites), {}
    for name, suite in experiment.suites.items():
        records, topics = [], list(tables_by_topic(suite))
        for graph, member in inputs.by_suite[name].items():
            if graph not in cache:
                cache[graph] = _graph_of(member)
            log, facts[member.name] = cache[graph]
            for study in studies.names(name, "motifs", *topics):
                if (graph, study) not in cache:
                    told = Study.from_text(studies.by_name[study].as_text())
                    cache[graph, study] = mine(member.name, log, told.minings)
            settings = describing(suite.settings)
            if (graph, settings) not in cache:
                cache[graph, settings] = describe(member.name, log, Settings.from_text(settings))
            records.append(cache[graph, settings])

        folder = Path(experiment.results, name)
        for topic in ("motifs", *topics):
            mined = []
            for study in dict.fromkeys(studies.names(name, "motifs", topic)):
                mined += [
                    record for graph in inputs.graphs_of(name) for record in cache[graph, study]
                ]
            if topic == "motifs":
                write_tables(folder, suite, Stored(mined + records), facts.values())
            else:
                BY_TOPIC[topic](folder, suite, Stored(mined))
    return facts


def _graph_of(member):
    recipe = member.recipe()
    if member.file:
        return parse(recipe, receipts=[])
    return generate_entry(recipe["generator"], recipe["seed"]), Facts(member.name)
