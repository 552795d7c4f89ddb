"""Holding notes back, and summing up those that many logs would repeat."""

import logging
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from etmm.support.errors import log, plural

_SHOWN_OF_A_TOPIC = 5


def about(topic: str) -> dict[str, str]:
    """As a note's `extra`: what makes it like others. Without it, that is its template."""
    return {"topic": topic}


@contextmanager
def held_back() -> Iterator[list[logging.LogRecord]]:
    """Collect the notes in place of showing them. `log.handle` shows one."""
    notes: list[logging.LogRecord] = []

    def hold(note: logging.LogRecord) -> bool:
        notes.append(note)
        return False

    log.addFilter(hold)
    try:
        yield notes
    finally:
        log.removeFilter(hold)


@contextmanager
def summing_up() -> Iterator[None]:
    """Show the first few notes on each topic, and at the end say how many more there were."""
    seen: Counter[str] = Counter()
    last_hidden: dict[str, logging.LogRecord] = {}

    def is_shown(note: logging.LogRecord) -> bool:
        topic = getattr(note, "topic", note.msg)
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
