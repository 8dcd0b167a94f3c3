"""Escapes CSV cells so that spreadsheets do not run them as formulas, and unescapes them."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from masthead import json_text
from masthead.services.transfer.files.records import Cell, CellValue, Empty

NULL = r"\N"

_FORMULA = re.compile("'*(?:[\t\r\n]|\\s*[-+=@\uff0d\uff0b\uff1d\uff20])")
_EXACT = re.compile('\'"(.*)"', re.DOTALL)


class Null:
    """Marks a null that must be written as `NULL`, because an empty cell would mean the default."""


ExportedValue: TypeAlias = str | int | float | Decimal | date | type[Null] | None
"""The content of a cell in an export. `None` leaves the cell empty."""


def csv_cell(value: ExportedValue) -> str:
    if value is None or value is Null:
        return "" if value is None else NULL
    return write_cell(value) if isinstance(value, str) else plain_text(value)


def plain_text(value: object) -> str:
    """A number, a boolean or a date as JSON writes it, without quotes."""
    return json_text.dump(value).decode().strip('"')


def write_cell(text: str) -> str:
    cell = f"'{text}" if _FORMULA.match(text) else text
    return cell if read_cell(cell) == text else f'\'"{text}"'


def read_cell(cell: str) -> CellValue:
    """Unescapes a cell. It also trims a single line of text, and normalizes accents to NFC."""
    if exact := _EXACT.fullmatch(cell):
        return Cell(exact[1])
    if not (trimmed := cell.strip()):
        return Empty
    text = unicodedata.normalize("NFC", cell if "\n" in cell else trimmed)
    if text == NULL:
        return None
    return Cell(text[1:] if text[0] == "'" and _FORMULA.match(text, 1) else text)
