"""Reads CSV: finds the separator and the header by the names that are expected."""

import _csv
import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import IO

from masthead.services.transfer.files.cells import read_cell
from masthead.services.transfer.files.records import MAX_RECORD, Record, is_fence
from masthead.services.transfer.problems import Unreadable, quoted

_SEPARATORS = ",;\t|"
_LINES_ABOVE_HEADER = 50
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt):?", re.IGNORECASE)
_FIGURE = re.compile(r"[\d\s.,+-]+")


class Table:
    def __init__(self, text: IO[str], is_known: Callable[[str], bool]) -> None:
        csv.field_size_limit(max(MAX_RECORD, csv.field_size_limit()))
        lines = _lines_of(text)
        head = list(islice(lines, _LINES_ABOVE_HEADER))
        candidates = [
            (number, separator, names)
            for number, line in enumerate(head, start=1)
            for separator in _SEPARATORS
            if any(names := _names_in(line, separator))
        ]
        if not candidates:
            raise Unreadable("holds no header and no rows")

        def fitness(candidate: tuple[int, str, list[str]]) -> tuple[int, int]:
            names = set(filter(None, candidate[2]))
            known = sum(map(is_known, names))
            return (known, -len(names)) if known else (0, len(names))

        self.header_line, self.separator, self.names = max(candidates, key=fitness)
        while not self.names[-1]:
            self.names.pop()
        self.has_title = any(number < self.header_line for number, _, _ in candidates)
        self._lines = chain(head[self.header_line :], lines)

    def __iter__(self) -> Iterator[Record]:
        for row, following in pairwise(chain(self._rows(), [None])):
            assert row is not None
            line, cells = row
            if following is None and len(cells) == 1 and is_fence(cells[0]):
                break
            if problem := self._misfit(cells) or (following is None and _as_totals(cells)):
                yield Record(line, {}, problem)
            else:
                named = zip(self.names, cells, strict=False)
                yield Record(line, {name: read_cell(cell) for name, cell in named if name})

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        reader = _reader(self._lines, self.separator)
        line = self.header_line + 1
        try:
            for cells in reader:
                if any(map(str.strip, cells)):
                    yield line, cells
                line = self.header_line + reader.line_num + 1
        except csv.Error:
            raise Unreadable(
                'a quote is not closed, or text follows it. Inside quotes, write " as ""', line
            ) from None

    def _misfit(self, cells: list[str]) -> str | None:
        width = len(self.names)
        if len(cells) < width or any(map(str.strip, cells[width:])):
            fix = f". Put quotes around text with {self.separator!r}" if len(cells) > width else ""
            count = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
            return f"has {count}, and the header has {width}{fix}"
        for number, (name, cell) in enumerate(zip(self.names, cells, strict=False), start=1):
            if not name and cell.strip():
                return f"has {quoted(cell)} in column {number}, which has no name in the header"
        return None


def _as_totals(cells: list[str]) -> str | None:
    label, *figures = filter(None, map(str.strip, cells))
    if figures and _TOTAL.fullmatch(label) and all(map(_FIGURE.fullmatch, figures)):
        return "looks like a row of totals. Remove it, or move it up if it is a document"
    return None


def _lines_of(text: IO[str]) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(MAX_RECORD), ""), start=1):
        if len(line) == MAX_RECORD:
            raise Unreadable(f"is longer than {MAX_RECORD:,} characters", number)
        yield line


def _reader(lines: Iterable[str], separator: str) -> "_csv.Reader":
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)


def _names_in(line: str, separator: str) -> list[str]:
    try:
        return [name.strip() for name in next(_reader([line], separator), [])]
    except csv.Error:
        return []
