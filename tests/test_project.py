"""Files that must stay in step with one another."""

import re
import tomllib
from importlib.metadata import version

import pytest
from packaging.requirements import Requirement

from etmm import limits
from etmm.experiment.config import RUN_KEYS
from etmm.files import read_yaml
from etmm.settings import DECLARED
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PAGES = [ROOT / "README.md", ROOT / "results/README.md", *sorted(ROOT.glob("docs/*.md"))]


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


def test_the_conda_environment_installs_the_pins():
    python, _, with_pip = read_yaml(ROOT / "envs/environment.yaml")["dependencies"]
    assert python == "python=" + PROJECT["requires-python"].removeprefix(">=")
    assert with_pip == {"pip": ["--requirement requirements.txt"]}


def test_the_docs_and_config_give_each_setting_as_it_is_declared():
    page, config = ((ROOT / name).read_text() for name in ("docs/settings.md", "config.yaml"))
    for name, declared in DECLARED.items():
        default, about = str(declared.default).lower(), declared.metadata
        assert f"| `{name}` | {default} | {about['kind'].expects} | {about['meaning']} |" in page
        assert f"# {name}: {default}\n" in config
    assert all(f"| `{key}` |" in page for key in RUN_KEYS)


def test_the_docs_give_each_limit():
    page = (ROOT / "docs/input.md").read_text()
    assert all(f"| {n:,} |" in page for name, n in vars(limits).items() if name.isupper())


def test_the_rule_graph_has_every_rule():
    text = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    rules = re.findall(r"^(?:rule|checkpoint) (\w+):", text, re.MULTILINE)
    graph = (ROOT / "docs/architecture.md").read_text().split("```mermaid")[1].split("```")[0]
    assert set(re.findall(r"\w+", graph)) - {"flowchart", "LR"} == set(rules)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
