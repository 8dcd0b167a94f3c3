"""What the readers hand on."""

from typing import Any, NamedTuple

MAX_RECORD = 32 * 2**20
"""In characters. It bounds the memory that an unclosed quote can take."""


class Record(NamedTuple):
    line: int
    """On which it starts."""
    values: dict[str, Any]
    """By the file's own names. From CSV each is a `Cell`, `Empty` or `None`."""
    problem: str | None = None


class Cell(str):
    """Text from CSV, which may stand for a value of any type."""

    __slots__ = ()


class Empty:
    """A CSV cell with nothing in it."""


def is_fence(line: str) -> bool:
    """What comes along when a file is copied out of Markdown."""
    return line.startswith("```")
