"""The names that people give to the columns of an event file."""

import re
import unicodedata
from collections.abc import Sequence

# Within a role, an earlier name wins: a file with `t` and `DateTime` is read by `t`.
_TIMES = """t timestamp ts time datetime start starttime begin begintime tstart tbegin timestart
    onset startedat startdate unixtime epoch localtime eventtime createdat sentat when date
    timestep step tick"""
_ENDS = "end endtime tend timeend stop stoptime finish terminus endedat enddate until"
_PAIRS = """source:target src:dst src:dest src:tgt source:destination from:to sender:recipient
    sender:receiver caller:callee caller:receiver origin:destination i:j u:v tail:head ego:alter"""
_STEMS = "node id user person participant participantid actor agent ind individual vertex tag n p"
_SUFFIXES = ("1:2", "a:b", "i:j", "u:v", "0:1", "from:to")

_PAIR_NAMES = [
    (f"{before}{source}{after}", f"{before}{target}{after}")
    for before, after in (("", ""), ("", "id"), ("", "node"), ("", "user"), ("", "name"))
    for source, target in (pair.split(":") for pair in _PAIRS.split())
] + [
    (f"{stem}{source}{after}", f"{stem}{target}{after}")
    for stem in (*_STEMS.split(), "")
    for source, target in (pair.split(":") for pair in _SUFFIXES)
    for after in ("", "id")
    if stem or source == "a"
]
_NAMES = {
    "time": _TIMES.split(),
    "end": _ENDS.split(),
    "source": [source for source, _ in _PAIR_NAMES],
    "target": [target for _, target in _PAIR_NAMES],
}


def plain(name: str) -> str:
    """A name without its case, punctuation and unit.

    >>> plain("Start_Time (s)")
    'starttime'
    """
    text = unicodedata.normalize("NFKC", name).casefold()
    return re.sub(r"[\W_]", "", re.sub(r"(?<=\w)\s*[(\[].*[)\]]$|_(s|sec|ms|utc)$", "", text))


def known_roles(header: Sequence[str]) -> dict[str, int]:
    """The column of each role that the header names in a usual way.

    >>> known_roles(["From", "To", "Timestamp", "subject"])
    {'time': 2, 'source': 0, 'target': 1}
    """
    names = [plain(name) for name in header]
    pair = next(((a, b) for a, b in _PAIR_NAMES if a in names and b in names), None)
    usual = _NAMES | ({"source": [pair[0]], "target": [pair[1]]} if pair else {})
    roles: dict[str, int] = {}
    for role, candidates in usual.items():
        free = (name for name in candidates if name in names)
        index = next((i for i in map(names.index, free) if i not in roles.values()), None)
        if index is not None:
            roles[role] = index
    return roles
