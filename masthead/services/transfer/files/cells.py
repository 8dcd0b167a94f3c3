"""Escapes CSV cells so that spreadsheets do not run them as formulas, and unescapes them."""

import re
import unicodedata

from masthead.services.transfer.files.records import Cell, Empty

NULL = r"\N"

_FORMULA = re.compile("'*(?:[\t\r\n]|\\s*[-+=@\uff0d\uff0b\uff1d\uff20])")
_EXACT = re.compile('\'"(.*)"', re.DOTALL)


def write_cell(text: str) -> str:
    cell = f"'{text}" if _FORMULA.match(text) else text
    return cell if read_cell(cell) == text else f'\'"{text}"'


def read_cell(cell: str) -> Cell | type[Empty] | None:
    """Unescapes a cell. It also trims a single line of text, and normalizes accents to NFC."""
    if exact := _EXACT.fullmatch(cell):
        return Cell(exact[1])
    if not (trimmed := cell.strip()):
        return Empty
    text = unicodedata.normalize("NFC", cell if "\n" in cell else trimmed)
    if text == NULL:
        return None
    return Cell(text[1:] if text[0] == "'" and _FORMULA.match(text, 1) else text)
