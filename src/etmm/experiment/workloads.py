"""What is known of a job's work, from the wildcards in the path of its output."""

from collections.abc import Mapping

from etmm.core.settings import DEFAULTS, Settings
from etmm.experiment.cache import Mining
from etmm.experiment.config import Experiment
from etmm.experiment.inputs import Inputs
from etmm.experiment.needs import Workload


def workload(wildcards: Mapping[str, str], experiment: Experiment, inputs: Inputs) -> Workload:
    if "graph" in wildcards:
        member, settings = inputs.graphs[wildcards["graph"]], _spelt_settings(wildcards)
    elif "dataset" in wildcards:  # its roles
        member = inputs.member(wildcards["suite"], wildcards["dataset"])
        settings = experiment.suites[wildcards["suite"]].gallery
    else:  # a suite of the user's files
        member = max(inputs.of(wildcards["suite"]), key=lambda member: member.rows)
        settings = experiment.suites[wildcards["suite"]].settings
    shards, repeats = int(wildcards.get("shards", 1)), int(wildcards.get("repeats", 1))
    nodes = member.dataset.size_in_paper.get("nodes")
    return Workload(member.rows, nodes, settings, shards, repeats)


def _spelt_settings(wildcards: Mapping[str, str]) -> Settings:
    if "mining" in wildcards:
        return Mining.from_text(wildcards["mining"]).settings
    if "settings" in wildcards:
        return Settings.from_text(wildcards["settings"])
    return DEFAULTS
