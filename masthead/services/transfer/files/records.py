"""The record and cell types that the CSV and JSON readers produce."""

from typing import Any, NamedTuple

MAX_RECORD_LENGTH = 32 * 2**20
"""In characters. It limits the memory that an unclosed quote can use."""


class SourceRecord(NamedTuple):
    """One CSV row or JSON object, before its values are converted."""

    line: int
    """The line on which it starts."""
    values: dict[str, Any]
    """Keyed by the names in the file. In CSV, each value is a `Cell`, `Empty` or `None`."""
    problem: str | None = None


class Cell(str):
    """The text of a CSV cell, which may represent a value of any type."""

    __slots__ = ()


class Empty:
    """Marks an empty CSV cell."""


def is_fence(line: str) -> bool:
    """Whether a line is a code fence, left over from copying the file out of Markdown."""
    return line.startswith("```")
