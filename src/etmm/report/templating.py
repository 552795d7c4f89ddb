"""Jinja, with the filters through which a template reads the results folder."""

import base64
import math
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from etmm.support.tables import Row, number, read_rows


def fixed(value: str | float, form: str = ".3f") -> str:
    """A number or a table's cell, rounded for people."""
    if isinstance(value, str):
        value = number(value)
    return "–" if math.isnan(value) else format(value, form)


def environment_for(results: Path) -> Environment:
    """Templates name files by their path under `results`."""

    def rows(path: str) -> list[Row]:
        return read_rows(results / path)

    def content(path: str) -> str:
        return (results / path).read_text(encoding="utf-8")

    def embedded(path: str) -> str:
        return "data:image/png;base64," + base64.b64encode((results / path).read_bytes()).decode()

    def link(path: str) -> str:
        return "./" + quote(path)

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        rows=rows, content=content, embedded=embedded, link=link, fixed=fixed
    )
    return environment
