"""Reads one sheet of a workbook as records, under the row that is its header."""

from collections.abc import Callable, Iterator
from itertools import chain, islice, pairwise

from openpyxl.utils.cell import get_column_letter, range_boundaries

from masthead.services.transfer.files.records import CellValue, Empty, SourceRecord
from masthead.services.transfer.files.tables import ROWS_ABOVE_HEADER, header_score, totals_problem
from masthead.services.transfer.files.xlsx.archive import damaged, too_large
from masthead.services.transfer.files.xlsx.workbook import Sheet, SheetRow, Workbook
from masthead.services.transfer.problems import UnreadableFile, quoted

_MAX_MERGES = 500_000


class SheetReader:
    """Yields a record for each row. `is_known` says whether a column name is expected."""

    def __init__(self, workbook: Workbook, sheet: Sheet, is_known: Callable[[str], bool]) -> None:
        self._workbook = workbook
        self._merges: list[tuple[int, int, int]] = []
        """The first row, last row and column of each cell that spans rows."""
        self.has_links = False
        self._read_layout(sheet)
        rows = workbook.rows(sheet)
        head = list(islice(rows, ROWS_ABOVE_HEADER))
        if not head:
            raise UnreadableFile("has no header and no rows")
        header = max(head, key=lambda row: header_score(_texts(row).values(), is_known))
        self._names = {column: name for column, name in _texts(header).items() if name}
        self._rows = chain(head[head.index(header) + 1 :], rows)
        self.header_line = header.number
        self.has_title = header is not head[0]
        self.names = list(self._names.values())
        self.letters = {name: get_column_letter(column) for column, name in self._names.items()}

    def __iter__(self) -> Iterator[SourceRecord]:
        for row, following in pairwise(chain(self._unmerged(self._rows), [None])):
            assert row is not None
            if problem := self._unnamed_problem(row) or (
                following is None and totals_problem(_texts(row).values())
            ):
                yield SourceRecord(row.number, {}, problem)
            else:
                values = {name: row.cells.get(at, Empty) for at, name in self._names.items()}
                yield SourceRecord(row.number, values)

    def _read_layout(self, sheet: Sheet) -> None:
        """Finds merged cells and links. They come after the rows, so this is a pass of its own."""
        archive = self._workbook.archive
        if not archive.mentions(sheet.part, b"mergeCell", b"hyperlink"):
            return
        for element in archive.elements(sheet.part, {"mergeCell", "hyperlink"}):
            if element.tag == "hyperlink":
                self.has_links = True
                continue
            try:
                column, first, _, last = range_boundaries(element.get("ref", ""))
            except ValueError:
                raise damaged("its merged cells cannot be read") from None
            if column and first and last and last > first:
                self._merges.append((first, last, column))
            if len(self._merges) > _MAX_MERGES:
                raise too_large(f"it has more than {_MAX_MERGES:,} merged cells")
        self._merges.sort(reverse=True)

    def _unmerged(self, rows: Iterator[SheetRow]) -> Iterator[SheetRow]:
        """Repeats the value of a merged cell in each row that it spans."""
        spanning: dict[int, tuple[int, CellValue]] = {}
        for row in rows:
            spanning = {at: span for at, span in spanning.items() if span[0] >= row.number}
            for column, (_, cell) in spanning.items():
                row.cells[column] = cell
                self._workbook.count_characters(len(str(cell)))
            while self._merges and self._merges[-1][0] <= row.number:
                first, last, column = self._merges.pop()
                if first == row.number and column in row.cells and column in self._names:
                    spanning[column] = last, row.cells[column]
            yield row

    def _unnamed_problem(self, row: SheetRow) -> str | None:
        for column, cell in row.cells.items():
            if cell and column not in self._names:
                where = f"column {get_column_letter(column)}"
                return f"has {quoted(cell)} in {where}, which has no name in the header"
        return None


def _texts(row: SheetRow) -> dict[int, str]:
    return {column: str(cell or "").strip() for column, cell in sorted(row.cells.items())}
