"""What every analysis returns."""

from collections.abc import Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

Content = TypeVar("Content")


class Answer(NamedTuple, Generic[Content]):
    table: Content
    subtitle: str  # the settings in words
    closing: Sequence[str] = ()  # sentences on what was found
    details: Mapping[str, Any] = {}  # what its figure needs beside the table
