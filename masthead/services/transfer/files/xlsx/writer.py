"""Writes a workbook with one sheet, in which every value reads back unchanged."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date, datetime
from decimal import Decimal
from tempfile import TemporaryFile
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.styles import Font
from openpyxl.utils.cell import get_column_letter

from masthead.errors import ValidationError
from masthead.services.transfer.files.cells import NULL, ExportedValue, Null, plain_text, write_cell
from masthead.services.transfer.files.xlsx.escapes import escape
from masthead.services.transfer.files.xlsx.number_formats import SHOWN_DIGITS

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
MAX_CELL_LENGTH = 32_767
"""In UTF-16 units, so an emoji counts twice."""

_MAX_TITLE_LENGTH = 31
_MAX_DECIMALS = 30
_COLUMN_WIDTH = 20
_FIRST_DATE = date(1900, 3, 1)  # Spreadsheets disagree about earlier days.
_EDGE_SPACE = re.compile(r"\A\s")
_OTHER_FORMATS = "Export as CSV or JSON instead"


class SheetWriter:
    """Adds rows to a sheet. They wait in a temporary file until the workbook is saved."""

    def __init__(self, workbook: Workbook, title: str, names: Sequence[str]) -> None:
        self._sheet = workbook.create_sheet(title[:_MAX_TITLE_LENGTH])
        self._names = names
        self._sheet.freeze_panes = "A2"
        for number in range(1, len(names) + 1):
            self._sheet.column_dimensions[get_column_letter(number)].width = _COLUMN_WIDTH
        header = [self._text(name) for name in names]
        for cell in header:
            cell.font = Font(name="Calibri", size=11, bold=True)
        self._sheet.append(header)

    def add(self, id: str, values: Sequence[ExportedValue]) -> None:
        """Adds a document's row. Raises `ValidationError` if a sheet cannot hold it."""
        for name, value in zip(self._names, values, strict=True):
            length = len(value.encode("utf-16-le")) // 2 if isinstance(value, str) else 0
            if length > MAX_CELL_LENGTH:
                raise ValidationError(
                    f"The {name} of document {id} has {length:,} characters, but a cell in .xlsx "
                    f"holds at most {MAX_CELL_LENGTH:,}. {_OTHER_FORMATS}."
                )
        self._sheet.append([None if each is None else self._cell(each) for each in values])

    def _cell(self, value: ExportedValue) -> Cell:
        if value is Null:
            return WriteOnlyCell(self._sheet, NULL)
        if isinstance(value, str):
            return self._text(value)
        if (number_format := _number_format(value)) is None:
            return self._text(plain_text(value))
        stored: Any = value
        cell = WriteOnlyCell(self._sheet, stored)
        if number_format != "General":
            cell.number_format = number_format
        return cell

    def _text(self, text: str) -> Cell:
        escaped = escape(text)
        if text.isspace():  # openpyxl does not tell Excel to keep it.
            escaped = _EDGE_SPACE.sub(lambda found: f"_x{ord(found[0]):04X}_", escaped)
        # As plain text, openpyxl would drop the one, and count escapes when it shortens the other.
        as_run = not text or len(escaped) > MAX_CELL_LENGTH
        content: Any = CellRichText([escaped]) if as_run else escaped
        cell = WriteOnlyCell(self._sheet, content)
        cell.data_type = "s"  # openpyxl takes `=1+1` for a formula, and `#N/A` for an error.
        cell.number_format = "@"  # It also stays text when someone edits it.
        if write_cell(text) != text:
            cell.quotePrefix = True
        return cell


@contextmanager
def open_sheet(file: IO[bytes], title: str, names: Sequence[str]) -> Iterator[SheetWriter]:
    """Gives a sheet with these columns, and saves it to `file` if the block succeeds."""
    if len(names) > MAX_COLUMNS:
        raise ValidationError(
            f"This export has {len(names):,} columns, but a sheet in .xlsx holds at most "
            f"{MAX_COLUMNS:,}. {_OTHER_FORMATS}."
        )
    workbook = Workbook(write_only=True)
    workbook.calculation.fullCalcOnLoad = False
    try:
        yield SheetWriter(workbook, title, names)
    except BaseException:
        # Saving is the only way to make openpyxl remove its temporary file before the process ends.
        with suppress(Exception), TemporaryFile() as discarded:
            workbook.save(discarded)
        raise
    workbook.save(file)


def assert_rows_fit(documents: int) -> None:
    if documents >= MAX_ROWS:
        raise ValidationError(
            f"This export has {documents:,} documents, but a sheet in .xlsx holds at most "
            f"{MAX_ROWS - 1:,} below its header. {_OTHER_FORMATS}, or in parts with --where."
        )


def _number_format(value: object) -> str | None:
    """The format of a typed cell for this value, or `None` if only text can hold it exactly."""
    match value:
        case datetime():  # A cell has no time zone, and no microseconds.
            return None
        case date():
            return "yyyy-mm-dd" if value >= _FIRST_DATE else None
        case Decimal():
            whole, _, fraction = format(value.copy_abs(), "f").partition(".")
            digits = len((whole + fraction).lstrip("0"))
            if digits > SHOWN_DIGITS or len(fraction) > _MAX_DECIMALS:
                return None
            return f"0.{'0' * len(fraction)}" if fraction else "0"
        case float() if float(f"{value:.{SHOWN_DIGITS}g}") != value or 0 < abs(value) < 1e-307:
            return None
    return "General"
