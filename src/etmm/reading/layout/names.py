"""What a header says of its columns: by a usual name, or else by the words in a name."""

from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import permutations

from etmm.reading.layout import words as vocabulary
from etmm.reading.layout.words import plain, words

Pair = tuple[int, int]  # the columns of the sources and of the targets
_MOST_COLUMNS = 100


def _with_tails_as_sources(names: Sequence[str]) -> Sequence[str]:
    """An arrow runs from its tail. But beside a relation, the head is the source."""
    if not any(vocabulary.RELATION_WORDS.intersection(words(name)) for name in names):
        return names
    other = {"head": "tail", "tail": "head"}
    renamed = []
    for name in names:
        has_an_end = other.keys() & words(name)
        renamed.append(
            " ".join(other.get(word, word) for word in words(name)) if has_an_end else name
        )
    return renamed


class Header:
    """Each list holds the indices of columns, the likeliest first."""

    def __init__(self, names: Sequence[str], never_nodes: Collection[int] = ()) -> None:
        """`never_nodes` are the columns whose values rule that out, whatever their names."""
        names = _with_tails_as_sources(names)
        self._plain = [plain(name) for name in names]
        self._words = [words(name) for name in names]
        self.usual_times = self._named(vocabulary.TIME_NAMES)
        self.usual_ends = self._named(vocabulary.END_NAMES)
        self.durations = self.having(vocabulary.DURATION_WORDS)

        nameless = [index for index, parts in enumerate(self._words) if not parts]
        measures = {*self.having(vocabulary.MEASURE_WORDS), *nameless}
        attributes = set(self.having(vocabulary.ATTRIBUTE_WORDS))
        self.not_times = measures | attributes | set(self.having(vocabulary.ID_WORDS))
        self.not_times -= {*self.usual_times, *self.usual_ends}

        self._with_time_word = self.having(vocabulary.TIME_WORDS, but=self.not_times)
        with_period_word = self.having(vocabulary.PERIOD_WORDS, but=self.not_times)
        self._temporal = list(dict.fromkeys(self._with_time_word + with_period_word))
        self._never_nodes = set(never_nodes)
        self.not_nodes = measures | attributes | set(self._temporal) | self._never_nodes
        self.sources = self.having(vocabulary.SOURCE_WORDS, but=self.not_nodes)
        self.targets = self.having(vocabulary.TARGET_WORDS, but=self.not_nodes)

    def having(self, wanted: set[str], but: Collection[int] = ()) -> list[int]:
        """The columns with one of these words in their name."""
        found = [index for index, parts in enumerate(self._words) if wanted.intersection(parts)]
        return [index for index in found if index not in but]

    def _named(self, names: list[str]) -> list[int]:
        return [self._plain.index(name) for name in names if name in self._plain]

    @cached_property
    def starts(self) -> list[int]:
        return [index for index in self.having(vocabulary.START_WORDS) if index in self._temporal]

    @cached_property
    def ends(self) -> list[int]:
        by_words = [index for index in self.having(vocabulary.END_WORDS) if index in self._temporal]
        return self.usual_ends or by_words

    @cached_property
    def timed(self) -> list[int]:
        """All that speak of a time or a period, but for the ends."""
        return [index for index in self._temporal if index not in self.ends]

    @cached_property
    def times(self) -> list[int]:
        """The best of those."""
        by_words = [index for index in self.timed if index in self._with_time_word]
        return self.usual_times[:1] or by_words or self.timed

    @cached_property
    def usual_pairs(self) -> list[Pair]:
        pairs = []
        for source, target in vocabulary.NODE_NAMES:
            if source in self._plain and target in self._plain:
                pairs.append((self._plain.index(source), self._plain.index(target)))
        return [pair for pair in dict.fromkeys(pairs) if self._never_nodes.isdisjoint(pair)]

    @cached_property
    def end_of(self) -> dict[int, int]:
        """For a start, the end that shares its other words, as `video_start` and `video_end` do."""
        partners = {}
        for start in self.having(vocabulary.START_WORDS - {"from"}, but=self.not_times):
            for end in self.having(vocabulary.END_WORDS - {"to"}, but=self.not_times):
                ours, theirs = self._only_difference(start, end) or ("", "")
                if ours in vocabulary.START_WORDS and theirs in vocabulary.END_WORDS:
                    partners[start] = end
        return partners

    @cached_property
    def two_modes(self) -> list[Pair]:
        """Pairs such as a user and an item, which are different nodes whatever their ids."""
        agents = self.having(vocabulary.AGENT_WORDS, but=self.not_nodes)
        items = self.having(vocabulary.ITEM_WORDS, but=self.not_nodes)
        return [(agent, item) for agent in agents for item in items if agent != item]

    @cached_property
    def pairs(self) -> list[Pair]:
        """The pairs of node columns, by the best kind of evidence that there is for any."""
        if self.usual_pairs:
            return self.usual_pairs
        sided = [(a, b) for a in self.sources for b in self.targets if a != b]
        sided_alike, parallel = [], []
        free = [index for index in range(len(self._words)) if index not in self.not_nodes]
        for a, b in permutations(free[:_MOST_COLUMNS], 2):
            difference = self._only_difference(a, b)
            is_a_point = (self._words[a], self._words[b]) == (["x"], ["y"])
            if difference and (a, b) in sided:
                sided_alike.append((a, b))
            elif difference in vocabulary.PARALLEL_WORDS and not is_a_point:
                parallel.append((a, b))
        return sided_alike or sided or self.two_modes or parallel

    def _only_difference(self, a: int, b: int) -> tuple[str, str] | None:
        """The two words, if the names of two columns differ in just one."""
        if len(self._words[a]) != len(self._words[b]):
            return None
        both = zip(self._words[a], self._words[b], strict=True)
        differences = [(ours, theirs) for ours, theirs in both if ours != theirs]
        return differences[0] if len(differences) == 1 else None

    @property
    def fields_named(self) -> int:
        """How many of time, source and target have a name. Members stand for both nodes."""
        named = 1 if self.times else 0
        if self.pairs or vocabulary.MEMBER_WORDS.intersection(self._plain):
            return named + 2
        if self.sources or self.targets:
            return named + 1
        return named
