"""Notes are what the user should know of work that goes on. All of them are logged.

Whoever needs them for something else, or not at all, holds them back.
"""

import logging
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etmm.support.errors import log, plural

_SHOWN_OF_A_TOPIC = 5
# Values and counts, in which like notes differ. A column is none: it says how a file was read.
_PARTICULARS = re.compile(r"(?<!column )('[^']*'|\b\d+( \w+)?)")
# A context variable, so that threads which each read a file do not take each other's notes.
_held: ContextVar[list[logging.LogRecord] | None] = ContextVar("held", default=None)


def _is_shown_now(note: logging.LogRecord) -> bool:
    held = _held.get()
    if held is not None:
        held.append(note)
    return held is None


log.addFilter(_is_shown_now)


def about(topic: str) -> dict[str, str]:
    """As a note's `extra`: what makes it like others. Without it, that is its template."""
    return {"topic": topic}


@contextmanager
def held_back() -> Iterator[list[logging.LogRecord]]:
    """Collect the notes in place of showing them. `show` does that later."""
    notes: list[logging.LogRecord] = []
    token = _held.set(notes)
    try:
        yield notes
    finally:
        _held.reset(token)


def show(notes: Iterable[logging.LogRecord]) -> None:
    for note in notes:
        log.handle(note)


def topic_of(note: logging.LogRecord) -> str:
    return str(getattr(note, "topic", note.msg))


def texts_of(notes: list[logging.LogRecord], file: object = None) -> list[str]:
    """What the warnings say, without the name of this file before each."""
    warnings = [note for note in notes if note.levelno >= logging.WARNING]
    return [note.getMessage().removeprefix(f"{file}: ") for note in warnings]


@contextmanager
def once_each(file: str | None = None) -> Iterator[None]:
    """Show each distinct note at the end, after the file's name. After an error, show none."""
    with held_back() as notes:
        yield
    distinct = {note.getMessage(): note for note in notes}
    for text, note in sorted(distinct.items(), key=lambda item: item[1].levelno):
        topic = getattr(note, "topic", _PARTICULARS.sub("", text))
        log.log(note.levelno, f"{file}: {text}" if file else text, extra=about(topic))


@contextmanager
def summing_up() -> Iterator[None]:
    """Show the first few notes on each topic, and at the end say how many more there were."""
    seen: Counter[str] = Counter()
    last_hidden: dict[str, logging.LogRecord] = {}

    def is_shown(note: logging.LogRecord) -> bool:
        topic = topic_of(note)
        seen[topic] += 1
        if seen[topic] > _SHOWN_OF_A_TOPIC:
            last_hidden[topic] = note
        return topic not in last_hidden

    log.addFilter(is_shown)
    try:
        yield
    finally:
        log.removeFilter(is_shown)
        for topic, note in last_hidden.items():
            more = plural(seen[topic] - _SHOWN_OF_A_TOPIC, "more note")
            log.log(note.levelno, "%s like this: %s", more, note.getMessage())


def mention_twins(what: str, names: Iterable[str]) -> None:
    """Give a note on names that look like one name, typed in two ways."""
    by_bare_form: dict[str, str] = {}
    for name in sorted(set(names)):
        bare_form = unicodedata.normalize("NFKC", name).casefold().rstrip("._")
        twin = by_bare_form.setdefault(bare_form, name)
        if twin != name:
            log.warning(
                f"the {what} {twin!r} and {name!r} differ only in letter case, width or a last "
                "mark, and count apart"
            )
