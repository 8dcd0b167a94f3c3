"""Opens a workbook, and reads the rows of its sheets as cells."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from masthead.services.transfer.files.cells import read_cell
from masthead.services.transfer.files.records import (
    MAX_RECORD_LENGTH,
    Cell,
    CellValue,
    Empty,
    ErrorCell,
)
from masthead.services.transfer.files.xlsx.archive import Archive, damaged, too_large
from masthead.services.transfer.files.xlsx.escapes import unescape
from masthead.services.transfer.files.xlsx.number_formats import NumberFormat
from masthead.services.transfer.problems import UnreadableFile, quoted
from masthead.services.transfer.scratch import Scratch

_TRUE = ("1", "true")
_MAX_SHEETS = 10_000
_CACHED_TEXTS = 256
_ALWAYS_ALLOWED_CHARACTERS = 2**26
_MAX_TEXT_EXPANSION = 200
_MIDNIGHT = re.compile(r"T00:00:00(\.0+)?Z?$")
_NOT_CALCULATED = ErrorCell(
    "is a formula with no saved result. Open the file in a spreadsheet, recalculate it and save it"
)


class Sheet(NamedTuple):
    name: str
    part: str
    is_hidden: bool


class SheetRow(NamedTuple):
    number: int
    cells: dict[int, CellValue]
    """Those that are not empty, by the number of their column. Column A is 1."""


class _Style(NamedTuple):
    format: NumberFormat
    is_verbatim: bool
    """Whether the text was typed after an apostrophe, which means "exactly this text"."""


class Workbook:
    """An open .xlsx file. Its shared text is kept on disk, and its rows are streamed."""

    def __init__(self, file: IO[bytes], size: int, scratch: Scratch) -> None:
        self.archive = Archive(file, size)
        self.sheets: list[Sheet] = []
        self._epoch = WINDOWS_EPOCH
        self._awaits_calculation = False
        self._characters_left = _ALWAYS_ALLOWED_CHARACTERS + _MAX_TEXT_EXPANSION * size
        self._texts = scratch.index()
        self._shared_text = lru_cache(_CACHED_TEXTS)(self._texts.get)
        main = self._main_part()
        parts = dict(self.archive.relationships(main).values())
        self._read_sheet_list(main)
        self._plain = _Style(NumberFormat(0, None, self._epoch), is_verbatim=False)
        try:
            self._styles = self._read_styles(parts["styles"]) if "styles" in parts else {}
        except ValueError:
            raise damaged("its styles cannot be read") from None
        if (shared := parts.get("sharedStrings")) and shared in self.archive:
            for number, element in enumerate(self.archive.elements(shared, {"si"})):
                self._texts.set(str(number), _text_of(element))

    def rows(self, sheet: Sheet) -> Iterator[SheetRow]:
        """Yields the rows that have a value. The size that a sheet declares is ignored."""
        number = 0
        for row in self.archive.elements(sheet.part, {"row"}):
            cells: dict[int, CellValue] = {}
            column = length = 0
            try:
                number = int(float(row.get("r", number + 1)))
                for element in row.findall("c"):
                    letters = element.get("r", "").rstrip("0123456789")
                    column = column_index_from_string(letters) if letters else column + 1
                    if (cell := self._cell(element)) is not Empty:
                        cells[column] = cell
                        length += len(cell) if isinstance(cell, str) else 0
                    if length > MAX_RECORD_LENGTH:
                        raise too_large(f"a row is longer than {MAX_RECORD_LENGTH:,} characters")
            except (ValueError, ArithmeticError):
                raise damaged(f"row {number} of sheet {sheet.name} cannot be read") from None
            if cells:
                self.count_characters(length)
                yield SheetRow(number, cells)

    def count_characters(self, count: int) -> None:
        """Limits the total text, because any number of cells can repeat one long text."""
        self._characters_left -= count
        if self._characters_left < 0:
            raise too_large(f"its text is more than {_MAX_TEXT_EXPANSION} times its size")

    def _cell(self, element: Element) -> CellValue:
        kind, value = element.get("t", "n"), element.findtext("v")
        style = self._styles.get(element.get("s", "0"), self._plain)
        if element.find("f") is not None:
            is_missing = value is None or (not value and kind != "str")
            # A program that cannot calculate may store 0, and ask the spreadsheet to do it.
            if is_missing or (self._awaits_calculation and value == "0"):
                return _NOT_CALCULATED
        if (inline := element.find("is")) is not None:
            value = _text_of(inline)
        elif not value:
            return Empty
        elif kind == "n":
            return style.format.read(value)
        elif kind == "b":
            return Cell("true" if value.strip() in _TRUE else "false")
        elif kind == "d":
            return Cell(_MIDNIGHT.sub("", value))
        elif kind == "e":
            return ErrorCell(f"{quoted(value)} is a spreadsheet error. Correct or clear the cell")
        elif kind == "s":
            if not isinstance(shared := self._shared_text(str(int(value))), str):
                raise ValueError(value)
            value = shared
        text = unescape(value)
        return Cell(text) if style.is_verbatim else read_cell(text)

    def _main_part(self) -> str:
        main = dict(self.archive.relationships("").values()).get("officeDocument", "")
        if main.endswith(".bin"):
            raise UnreadableFile("is a binary workbook (.xlsb). Save it as .xlsx or CSV")
        if "content.xml" in self.archive:
            raise UnreadableFile("is an OpenDocument file, such as .ods. Save it as .xlsx or CSV")
        if not main or main.startswith(("word/", "ppt/")):
            raise UnreadableFile(
                "is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV"
            )
        return main

    def _read_sheet_list(self, main: str) -> None:
        links = self.archive.relationships(main)
        for element in self.archive.elements(main, {"sheet", "workbookPr", "calcPr"}):
            if element.get("date1904") in _TRUE:
                self._epoch = MAC_EPOCH
            if element.get("fullCalcOnLoad") in _TRUE:
                self._awaits_calculation = True
            if element.tag != "sheet":
                continue
            name = unescape(element.get("name", ""))[:100]
            id = next((value for key, value in element.items() if key.endswith(":id")), "")
            if id not in links:
                raise damaged(f"its sheet {name} is missing")
            if links[id].kind == "worksheet":  # Others hold a chart or macros.
                is_hidden = element.get("state", "visible") != "visible"
                self.sheets.append(Sheet(name, links[id].part, is_hidden))
            if len(self.sheets) > _MAX_SHEETS:
                raise too_large(f"it has more than {_MAX_SHEETS:,} sheets")
        if len({each.part.lower() for each in self.sheets}) < len(self.sheets):
            raise damaged("two of its sheets are the same part")

    def _read_styles(self, part: str) -> dict[str, _Style]:
        lists = {each.tag: each for each in self.archive.elements(part, {"numFmts", "cellXfs"})}
        codes = {
            int(each.get("numFmtId", "")): each.get("formatCode")
            for each in lists.get("numFmts", ())
        }
        formats: dict[int, NumberFormat] = {}
        styles = {}
        for number, each in enumerate(lists.get("cellXfs", ())):
            if (id := int(each.get("numFmtId", 0))) not in formats:
                formats[id] = NumberFormat(id, codes.get(id), self._epoch)
            styles[str(number)] = _Style(formats[id], each.get("quotePrefix") in _TRUE)
        return styles


def _text_of(element: Element) -> str:
    """Joins the runs of rich text, and leaves out the phonetic guides of Japanese."""
    runs = [element, *element.findall("r")]
    return "".join(each.findtext("t", "") for each in runs)
