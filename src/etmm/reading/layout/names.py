"""What a header says of its columns: by a usual name, or else by the words in a name."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import permutations

from etmm.core.durations import UNIT_WORDS

Pair = tuple[int, int]
_list = str.split


def _pairs(text: str) -> list[tuple[str, str]]:
    return [(a, b) for a, _, b in (pair.partition(":") for pair in text.split())]


# Among the usual names, an earlier one wins: a file with `t` and `DateTime` is read by `t`.
_TIMES = _list("""t timestamp ts time datetime start starttime begin begintime tstart tbegin
    timestart onset startedat startdate unixtime epoch localtime eventtime createdat sentat when
    date timestep step tick""")
_ENDS = _list("end endtime tend timeend stop stoptime finish terminus endedat enddate until")
_SIDES = _pairs("""source:target src:dst src:dest src:tgt source:destination from:to
    sender:recipient sender:receiver caller:callee caller:receiver origin:destination i:j u:v
    tail:head ego:alter""")
_STEMS = "node id user person participant participantid actor agent ind individual vertex tag n p"
_SUFFIXES = _pairs("1:2 a:b i:j u:v 0:1 from:to")
_USUAL_PAIRS = [
    (source + after, target + after)
    for after in ("", "id", "node", "user", "name")
    for source, target in _SIDES
] + [
    (stem + source + after, stem + target + after)
    for stem in (*_STEMS.split(), "")
    for source, target in _SUFFIXES
    for after in ("", "id")
    if stem or source == "a"
]

_MORE_SIDES = _pairs("""actor:receiver initiator:recipients giver:taker caller:called tx:rx
    follower:followee payer:payee observer:observed orig:resp""")
_SOURCE_WORDS, _TARGET_WORDS = (
    {word for word in side if len(word) > 1} for side in zip(*_SIDES, *_MORE_SIDES, strict=True)
)
# These tell two columns apart only when the rest of their names is the same.
_PARALLEL = {*_SUFFIXES, *_pairs("u:i v:w x:y first:second left:right start:end")}
_AGENTS = {"user", "customer", "reviewer", "author", "editor", "visitor"}
_ITEMS = {"item", "product", "movie", "page", "book", "song", "track", "artist", "article", "venue"}

_START_WORDS = {"start", "started", "begin", "onset", "first", "enter", "entry", "from", "since"}
_END_WORDS = {*_ENDS, "ended", "finished", "last", "exit", "leave", "to", "off", "out"}
_TIME_WORDS = {*_TIMES, "stamp", "timestamps", "timeset", "unixts", "unix", "utc", "at", "seen"}
_PERIOD_WORDS = {"week", "month", "year", "frame", "round", "period", "wave", "slot", "snapshot"}
_PERIOD_WORDS |= {word for word in UNIT_WORDS if len(word) > 3 or word == "day"}
_DURATION_WORDS = {"duration", "dur", "length", "elapsed"}
WEIGHT_WORDS = {"weight", "weights", "w", "count", "strength", "rating", "score", "sign", "value"}
_MEASURES = {*WEIGHT_WORDS, *_DURATION_WORDS, "amount", "size", "distance", "rssi", "frequency"}
_MEASURES |= {"freq", "total", "index", "idx", "row", "unnamed", "rank", "censored", "zone", "cost"}
_ATTRIBUTES = {"label", "type", "kind", "class", "role", "group", "status", "age", "sex", "gender"}
_ATTRIBUTES |= {"port", "lat", "lon", "lng", "latitude", "longitude", "household", "department"}
_ID_WORDS = {"id", "ids", "no", "nr", "num", "number", "n", "key", "seq", "node", "station", "name"}


def plain(name: str) -> str:
    """A name without its case, punctuation and unit.

    >>> plain("Start_Time (s)")
    'starttime'
    """
    text = unicodedata.normalize("NFKC", name).casefold()
    return re.sub(r"[\W_]", "", re.sub(r"(?<=\w)\s*[(\[].*[)\]]$|_(s|sec|ms|utc)$", "", text))


def words(name: str) -> list[str]:
    """
    >>> words("FromNodeId"), words("SOURCE_SUBREDDIT"), words("m1")
    (['from', 'node', 'id'], ['source', 'subreddit'], ['m', '1'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def unit_in(name: str) -> str | None:
    """
    >>> unit_in("time_ms"), unit_in("start_minute"), unit_in("time of day"), unit_in("min_time")
    ('ms', 'min', None, None)
    """
    parts = words(name)
    if not parts or "of" in parts:
        return None
    named = [word for word in parts[:-1] if len(word) > 3 and word.endswith("s")] + parts[-1:]
    units = [UNIT_WORDS[word] for word in named if word in UNIT_WORDS]
    return units[-1] if units and (parts[1:] or len(parts[0]) > 1) else None


class Header:
    """Each list holds column numbers, the likeliest first."""

    def __init__(self, names: Sequence[str]) -> None:
        self._plain = [plain(name) for name in names]
        self._words = [words(name) for name in names]
        self.durations = self.having(_DURATION_WORDS)
        measures = {*self.having(_MEASURES), *(at for at, w in enumerate(self._words) if not w)}
        self.not_times = {*measures, *self.having(_ID_WORDS | _ATTRIBUTES)}
        self.usual_times, self.usual_ends = self._named(_TIMES), self._named(_ENDS)
        self.not_times -= {*self.usual_times, *self.usual_ends}
        timed = [at for at in self.having(_TIME_WORDS) if at not in self.not_times]
        periods = [at for at in self.having(_PERIOD_WORDS) if at not in self.not_times]
        self.ends = self.usual_ends or [
            at for at in self.having(_END_WORDS) if at in timed + periods
        ]
        self.starts = [at for at in self.having(_START_WORDS) if at in timed + periods]
        self.timed = [at for at in dict.fromkeys(timed + periods) if at not in self.ends]
        self.times = self.usual_times[:1] or [at for at in self.timed if at in timed] or self.timed
        self.not_nodes = {*measures, *timed, *periods, *self.having(_ATTRIBUTES)}
        self.sources, self.targets = (
            [at for at in self.having(side) if at not in self.not_nodes]
            for side in (_SOURCE_WORDS, _TARGET_WORDS)
        )
        self.usual_pairs = [
            (self._plain.index(a), self._plain.index(b))
            for a, b in _USUAL_PAIRS
            if a in self._plain and b in self._plain
        ]
        self.two_kinds = [
            (a, b)
            for a in self.having(_AGENTS)
            for b in self.having(_ITEMS)
            if a != b and not {a, b} & self.not_nodes
        ]
        self.pairs = list(dict.fromkeys(self.usual_pairs)) or self._pairs_by_words()

    def having(self, wanted: set[str]) -> list[int]:
        return [at for at, parts in enumerate(self._words) if wanted.intersection(parts)]

    def _named(self, usual: list[str]) -> list[int]:
        return [self._plain.index(name) for name in usual if name in self._plain]

    def _pairs_by_words(self) -> list[Pair]:
        free = [at for at in range(len(self._words)) if at not in self.not_nodes][:100]
        parallel, sided = [], [(a, b) for a in self.sources for b in self.targets if a != b]
        for a, b in permutations(free, 2):
            both = list(zip(self._words[a], self._words[b], strict=False))
            differing = [(x, y) for x, y in both if x != y]
            if len(self._words[a]) == len(self._words[b]) and len(differing) == 1:
                is_bare_point = both == [("x", "y")]
                if (a, b) in sided or (differing[0] in _PARALLEL and not is_bare_point):
                    parallel.append((a, b))
        return [pair for pair in parallel if pair in sided] or sided or self.two_kinds or parallel

    @property
    def roles_named(self) -> int:
        """How many of time, source and target have a name."""
        return bool(self.times) + (2 if self.pairs else bool(self.sources or self.targets))
