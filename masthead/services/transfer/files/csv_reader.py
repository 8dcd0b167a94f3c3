"""A CSV reader that detects the separator and the header line from the expected column names."""

import _csv
import csv
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import IO

from masthead.services.transfer.files.cells import read_cell
from masthead.services.transfer.files.records import MAX_RECORD_LENGTH, SourceRecord, is_fence
from masthead.services.transfer.files.tables import ROWS_ABOVE_HEADER, header_score, totals_problem
from masthead.services.transfer.problems import UnreadableFile, quoted

_SEPARATORS = ",;\t|"


class CsvReader:
    """Yields a record for each CSV row. `is_known` says whether a column name is expected."""

    def __init__(self, text: IO[str], is_known: Callable[[str], bool]) -> None:
        csv.field_size_limit(max(MAX_RECORD_LENGTH, csv.field_size_limit()))
        lines = _lines_of(text)
        head = list(islice(lines, ROWS_ABOVE_HEADER))
        candidates = [
            (number, separator, names)
            for number, line in enumerate(head, start=1)
            for separator in _SEPARATORS
            if any(names := _names_in(line, separator))
        ]
        if not candidates:
            raise UnreadableFile("has no header and no rows")
        self.header_line, self.separator, self.names = max(
            candidates, key=lambda candidate: header_score(candidate[2], is_known)
        )
        while not self.names[-1]:
            self.names.pop()
        self.has_title = any(number < self.header_line for number, _, _ in candidates)
        self._lines = chain(head[self.header_line :], lines)

    def __iter__(self) -> Iterator[SourceRecord]:
        for row, following in pairwise(chain(self._rows(), [None])):
            assert row is not None
            line, cells = row
            if following is None and len(cells) == 1 and is_fence(cells[0]):
                break
            if problem := self._shape_problem(cells) or (
                following is None and totals_problem(cells)
            ):
                yield SourceRecord(line, {}, problem)
            else:
                named = zip(self.names, cells, strict=False)
                yield SourceRecord(line, {name: read_cell(cell) for name, cell in named if name})

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        reader = _reader(self._lines, self.separator)
        line = self.header_line + 1
        try:
            for cells in reader:
                if any(map(str.strip, cells)):
                    yield line, cells
                line = self.header_line + reader.line_num + 1
        except csv.Error:
            raise UnreadableFile(
                'a quote is not closed, or text follows it. Inside quotes, write " as ""', line
            ) from None

    def _shape_problem(self, cells: list[str]) -> str | None:
        width = len(self.names)
        if len(cells) < width or any(map(str.strip, cells[width:])):
            fix = f". Put quotes around text with {self.separator!r}" if len(cells) > width else ""
            count = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
            return f"has {count}, but the header has {width}{fix}"
        for number, (name, cell) in enumerate(zip(self.names, cells, strict=False), start=1):
            if not name and cell.strip():
                return f"has {quoted(cell)} in column {number}, which has no name in the header"
        return None


def _lines_of(text: IO[str]) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(MAX_RECORD_LENGTH), ""), start=1):
        if len(line) == MAX_RECORD_LENGTH:
            raise UnreadableFile(f"is longer than {MAX_RECORD_LENGTH:,} characters", number)
        yield line


def _reader(lines: Iterable[str], separator: str) -> "_csv.Reader":
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)


def _names_in(line: str, separator: str) -> list[str]:
    try:
        return [name.strip() for name in next(_reader([line], separator), [])]
    except csv.Error:
        return []
