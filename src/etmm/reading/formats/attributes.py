"""A table from the edge lists of NetworkX, in which a dict follows each pair of nodes.

The dict's keys serve as a header. It is parsed, and never evaluated.
"""

import ast
import datetime
import re

from etmm.reading.raw_table import RawTable, Record, gather_columns
from etmm.support import limits
from etmm.support.errors import InputError

_EDGE = re.compile(r"([^{]+?)([ \t,;|])(\{.*\})")
_FIRST_LINE = re.compile(rb"^[ \t]*[^#%\s].*", re.MULTILINE)


def has_attributes(data: bytes) -> bool:
    first = _FIRST_LINE.search(data)
    return first is not None and _edge_in(first[0].decode()) is not None


def read_attributes(data: bytes) -> RawTable:
    edges = {}
    for number, line in enumerate(data.decode().split("\n"), start=1):
        if not line.strip() or line.lstrip().startswith(("#", "%")):
            continue
        edge = _edge_in(line)
        if edge is None:
            raise InputError(f"line {number} is not two nodes and a dict: {line[:200]!r}")
        edges[number] = edge
    keys = list(dict.fromkeys(key for _, attributes in edges.values() for key in attributes))
    if len(keys) > limits.COLUMNS:
        raise InputError(f"the dicts have {len(keys)} keys; the limit is {limits.COLUMNS}")
    records = (
        Record(number, [*nodes, *(attributes.get(key, "") for key in keys)])
        for number, (nodes, attributes) in edges.items()
    )
    columns, lines = gather_columns(records, 2 + len(keys))
    return RawTable(["source", "target", *keys], columns, lines, "a NetworkX edge list")


def _edge_in(line: str) -> tuple[list[str], dict[str, str]] | None:
    """A line's two nodes and its attributes, or None if it has another form."""
    match = _EDGE.fullmatch(line.strip())
    if match is None:
        return None
    pair, separator, text = match.groups()
    nodes = pair.split() if separator == " " else pair.split(separator)
    try:
        tree = ast.parse(text, mode="eval").body
        if len(nodes) != 2 or not isinstance(tree, ast.Dict):
            return None
        items = zip(tree.keys, tree.values, strict=True)
        return nodes, {_as_text(key): _as_text(value) for key, value in items if key}
    except (SyntaxError, ValueError, TypeError, OverflowError, RecursionError, MemoryError):
        return None


def _as_text(value: ast.expr) -> str:
    """A value as a cell would hold it, also where it is printed as a call."""
    if isinstance(value, ast.Constant):
        return "" if value.value is None else str(value.value)
    if isinstance(value, ast.Call) and value.args:
        is_date = ast.unparse(value.func) in ("datetime.datetime", "datetime.date")
        zones = [ast.unparse(keyword.value) for keyword in value.keywords]
        if is_date and zones in ([], ["datetime.timezone.utc"]):
            date = datetime.datetime(*(ast.literal_eval(part) for part in value.args))
            return f"{date}Z" if zones else str(date)
        if len(value.args) == 1:  # such as np.int64(7), or Timestamp('2021-03-04')
            return _as_text(value.args[0])
    return ast.unparse(value)
