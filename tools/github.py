"""The steps of .github/workflows/figures.yaml that decide something.

It needs only the standard library, so it can report on a run whose environment failed to build.
"""

import argparse
import csv
import html
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

_MOST_ROWS = 100


def summary(work: Path) -> str:
    """What `etmm diff` found in the folder of tools/regenerate, in Markdown."""
    file = work / "differences.tsv"
    if not file.exists():
        return "The run failed before its tables could be compared with the reference."
    with file.open(encoding="utf-8", newline="") as stream:
        header, *rows = csv.reader(stream, delimiter="\t")
    if not rows:
        return "Every figure was drawn again, and its tables equal the reference."
    lines = [f"Differences from the reference: {len(rows)}.", ""]
    lines += [_table_row(header), "|---" * len(header) + "|"]
    lines += [_table_row(row) for row in rows[:_MOST_ROWS]]
    if len(rows) > _MOST_ROWS:
        lines += ["", f"The log has the other {len(rows) - _MOST_ROWS}."]
    return "\n".join(lines)


def _table_row(cells: list[str]) -> str:
    """Marks become character references, so that a name is never taken for Markdown."""
    texts = [re.sub(r"[^\w .,/-]|_", lambda mark: f"&#{ord(mark[0])};", cell) for cell in cells]
    return f"| {' | '.join(texts)} |"


def may_publish() -> bool:
    """Whether this run is of the default branch, and the owner has Pages take its site from it."""
    if os.environ["GITHUB_EVENT_NAME"] == "pull_request":
        return False
    repository = f"repos/{os.environ['GITHUB_REPOSITORY']}"
    if os.environ["GITHUB_REF"] != f"refs/heads/{_ask_github(repository, '.default_branch')}":
        return False
    return _ask_github(f"{repository}/pages", ".build_type") == "workflow"


def _ask_github(address: str, key: str) -> str | None:
    """None if GitHub refuses, as it does where Pages is off. The log then has its reason."""
    asked = subprocess.run(["gh", "api", address, "--jq", key], stdout=subprocess.PIPE, text=True)
    return None if asked.returncode else asked.stdout.strip()


def make_site(results: Path, site: Path) -> None:
    """Copy the report, the figures, and the tables that the report links to, and nothing else."""
    report = results / "report.html"
    page = report.read_text(encoding="utf-8") if report.exists() else ""  # a run may have failed
    links = re.findall(r'href="\./([^"]+)"', page)
    linked = {results / unquote(html.unescape(link)) for link in links}
    shutil.rmtree(site, ignore_errors=True)
    for file in results.rglob("*"):
        if file in linked or file.suffix in (".pdf", ".png"):
            copy = site / file.relative_to(results)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    if page:
        shutil.copyfile(report, site / "index.html")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=["summary", "pages", "site"])
    parser.add_argument("work", type=Path, nargs="?", help="the folder of tools/regenerate")
    given = parser.parse_args()
    if given.step == "summary":
        print(summary(given.work))
    elif given.step == "site":
        make_site(given.work / "results", given.work / "site")
    else:
        is_published = may_publish()
        print(f"publish={str(is_published).lower()}")
        if not is_published:
            print("Only the default branch is published, where Pages is on.", file=sys.stderr)


if __name__ == "__main__":
    main()
