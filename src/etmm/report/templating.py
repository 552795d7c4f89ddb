"""Jinja, with the filters through which a template reads the results folder."""

import base64
import math
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from etmm.support.tables import number


def fixed(value: str | float, form: str = ".3f") -> str:
    """A number or a table's cell, rounded for people."""
    if isinstance(value, str):
        value = number(value)
    return "–" if math.isnan(value) else format(value, form)


def as_p_value(cell: str, nulls: int) -> str:
    """A p-value of 0 says only that none of the nulls had more.

    >>> as_p_value("0.0", 1000), as_p_value("0.0004", 10000)
    ('< 0.001', '0.0004')
    """
    return f"< {1 / nulls:.2g}" if number(cell) == 0 else fixed(cell, ".2g")


def environment_for(results: Path, *further_templates: Path) -> Environment:
    """Templates name files by their path under `results`."""

    def embedded(path: str) -> str:
        return "data:image/png;base64," + base64.b64encode((results / path).read_bytes()).decode()

    def link(path: str) -> str:
        return "./" + quote(path)

    def file_name(path: str) -> str:
        return Path(path).name

    environment = Environment(
        loader=FileSystemLoader([Path(__file__).with_name("templates"), *further_templates]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(embedded=embedded, link=link, file_name=file_name, fixed=fixed)
    environment.filters["as_p_value"] = as_p_value
    return environment
