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


def test_the_docs_give_each_limit():
    page = (ROOT / "docs/input.md").read_text()
    assert all(f"| {n:,} |" in page for name, n in vars(limits).items() if name.isupper())
    assert all(f"| {Alphabet(directed).highest_order} |" in page for directed in (False, True))


def test_the_rule_graph_has_every_rule_and_each_rule_a_docstring():
    text = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    rules = dict(re.findall(r"^rule (\w+):\n +(...)", text, re.MULTILINE))
    drawn = re.findall(r">(\w+)</text>", (ROOT / "docs/images/rules.svg").read_text())
    assert set(drawn) == {*rules, "all", "paper"} and set(rules.values()) == {'"""'}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
