"""What is known of a figure in a folder of results, as its drawer gets it."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from etmm.core.settings import DEFAULTS, Settings, Stage, settings_of
from etmm.core.wording import in_words
from etmm.figures.page import Heading
from etmm.suites.suite import Suite
from etmm.support.tables import Row, read_rows


@dataclass(frozen=True)
class Content:
    title: str
    tables: list[Path]  # in the order of its entry
    suites: dict[str, Suite]  # the figure's own suite, or else all of the run
    available: list[str]
    unit: str | None  # of the times, if all its datasets have the same known one
    zone: str | None  # the same for their local clock
    is_generated: bool  # whether any of its datasets is a synthetic graph
    names: bool = False  # whether it may name nodes
    usual: Settings = DEFAULTS  # a subtitle names the settings that differ from these

    @property
    def suite(self) -> Suite:
        (suite,) = self.suites.values()
        return suite

    @property
    def in_seconds(self) -> bool:
        """Whether a plain gap is a number of seconds."""
        return self.unit == "s"

    @property
    def datasets(self) -> list[str]:
        return self.suite.by_kind

    def table(self, name: str) -> Path:
        """The table whose file is `name`.tsv."""
        (path,) = [path for path in self.tables if path.stem == name]
        return path

    def rows(self, name: str | None = None) -> list[Row]:
        """The rows of the named table, or of the first."""
        return read_rows(self.tables[0] if name is None else self.table(name))

    def heading(self, settings: Settings, names: Iterable[str]) -> Heading:
        """The title, and under it the named settings in words."""
        if self.is_generated:
            names = [*names, *settings_of(Stage.GENERATING)]
        return Heading(self.title, in_words(settings, names, self.in_seconds, self.usual))
