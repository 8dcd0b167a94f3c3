"""The record and cell types that the readers of all formats produce."""

from decimal import Decimal
from typing import Any, NamedTuple, Self, TypeAlias

MAX_RECORD_LENGTH = 32 * 2**20
"""In characters. It limits the memory that an unclosed quote can use."""


class SourceRecord(NamedTuple):
    """One row or JSON object, before its values are converted."""

    line: int
    """The line on which it starts, or its row in a sheet."""
    values: dict[str, Any]
    """Keyed by the names in the file. In a table, each is a `CellValue`."""
    problem: str | None = None


class Cell(str):
    """The text of a table's cell, which may represent a value of any type."""

    __slots__ = ()


class NumberCell(Cell):
    """A workbook's number, which needs no guess at its notation. The text is for text fields."""

    number: Decimal
    """With the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3."""
    stored: float

    @classmethod
    def of(cls, text: str, number: Decimal, stored: float) -> Self:
        cell = cls(text)
        cell.number, cell.stored = number, stored
        return cell


class ErrorCell(Cell):
    """A workbook's cell that has no usable value, such as `#N/A`. The text says why."""


class Empty:
    """Marks an empty cell."""


CellValue: TypeAlias = Cell | type[Empty] | None


def is_fence(line: str) -> bool:
    """Whether a line is a code fence, left over from copying the file out of Markdown."""
    return line.startswith("```")
