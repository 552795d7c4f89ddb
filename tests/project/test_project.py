"""Files that must stay in step with one another."""

import re
import sys
import tomllib
from importlib.metadata import packages_distributions, version

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from etmm.core.alphabet import Alphabet
from etmm.core.settings import DECLARED
from etmm.paper.plan.config import RUN_KEYS
from etmm.support import limits
from etmm.support.files import read_yaml
from tests.support import ROOT
from tools.derive import derived

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PAGES = [ROOT / "README.md", *ROOT.glob("[cr]*/README.md"), *sorted(ROOT.glob("docs/*.md"))]


def pins(name):
    lines = (ROOT / "envs" / name).read_text().splitlines()
    return [Requirement(line) for line in lines if not line.startswith("#")]


def test_pins_are_exact_hold_no_url_and_cover_the_dependencies():
    for file in ROOT.glob("envs/requirements*.txt"):
        for pin in pins(file.name):
            assert pin.url is None and [each.operator for each in pin.specifier] == ["=="]
    pinned = {pin.name for pin in pins("requirements.txt")}
    for needed in map(Requirement, PROJECT["dependencies"]):
        assert needed.name in pinned and version(needed.name) in needed.specifier


def test_derived_files_are_current():
    assert [path for path, text in derived().items() if path.read_text() != text] == []


def test_the_conda_environment_stands_alone():
    python, _, with_pip = read_yaml(ROOT / "envs/environment.yaml")["dependencies"]
    assert python == "python=" + PROJECT["requires-python"].removeprefix(">=")
    assert list(map(Requirement, with_pip["pip"])) == pins("requirements.txt")


def test_what_is_imported_is_declared():
    text = "".join(path.read_text() for path in ROOT.glob("src/**/*.py"))
    imported = set(re.findall(r"^ *(?:from (\w+)[\w.]* import|import (\w+))", text, re.MULTILINE))
    foreign = {"".join(names) for names in imported} - sys.stdlib_module_names - {"etmm"}
    distributions = packages_distributions()
    providers = {canonicalize_name(distributions[name][0]) for name in foreign}
    assert providers <= {Requirement(each).name for each in PROJECT["dependencies"]}


def test_the_docs_give_each_setting_as_it_is_declared():
    page = (ROOT / "docs/settings.md").read_text()
    for name, declared in DECLARED.items():
        default = str(declared.default).lower()
        assert (
            f"| `{name}` | {default} | {declared.value_type.expects} | {declared.meaning} |" in page
        )
    assert all(f"| `{key}` |" in page for key in RUN_KEYS)


# The words by which the docs name each limit.
LIMITS = {
    "NULLS": "`nulls`",
    "DECOYS": "decoys",
    "THREADS": "threads",
    "SHARDS": "`shards`",
    "SNAPSHOTS": "snapshots, without",
    "EXPANDED_CONTACTS": "contacts, once",
    "LINE_BYTES": "bytes in a line",
    "COLUMNS": "columns",
    "DECOMPRESSED_BYTES": "bytes in a file",
    "SPECTRUM_NODES": "nodes for the Laplacian",
    "PROFILE_CELLS": "cells of",
    "STRETCHES": "stretches of",
    "PAIRED_LOGS": "logs that are compared",
    "SWEEP": "combinations in",
    "MEETING_PAIRS": "pairs that meetings",
    "SURROGATE_NODES": "nodes of a surrogate",
    "SURROGATE_CONTACTS": "contacts of a surrogate",
}


def test_the_docs_give_each_limit():
    section = (ROOT / "docs/input.md").read_text().partition("## Limits")[2]
    stated = dict(re.findall(r"^\| (.*) \| ([\d,]+) \|$", section, re.MULTILINE))
    for name in filter(str.isupper, vars(limits)):
        (row,) = [row for row in stated if row.startswith(LIMITS[name])]
        assert stated[row] == f"{getattr(limits, name):,}", name
    assert stated["`order`"] == str(Alphabet(False).highest_order)
    assert stated["`order`, with `directed`"] == str(Alphabet(True).highest_order)


def test_each_rule_has_a_docstring():
    text = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    assert set(re.findall(r"^ *rule ?\w*:\n +(...)", text, re.MULTILINE)) == {'"""'}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
