"""Chooses the sheet of a workbook to import, without silently leaving data out."""

from collections.abc import Callable, Iterable
from itertools import islice

from masthead.services.transfer.files.tables import ROWS_ABOVE_HEADER
from masthead.services.transfer.files.xlsx.workbook import Sheet, Workbook
from masthead.services.transfer.problems import UnreadableFile, quoted

_MAX_LISTED = 20


def choose_sheet(
    workbook: Workbook, wanted: str | None, collection: str, is_known: Callable[[str], bool]
) -> tuple[Sheet, list[Sheet]]:
    """Returns the sheet to import, and the sheets with data that the user may have overlooked."""
    if wanted is not None:
        if sheet := _named(workbook.sheets, wanted):
            return sheet, []
        raise UnreadableFile(
            f"has no sheet {quoted(wanted)}. Its sheets are {names_of(workbook.sheets)}"
        )
    filled = [each for each in workbook.sheets if next(workbook.rows(each), None)]
    if not filled:
        raise UnreadableFile("is empty")
    visible = [each for each in filled if not each.is_hidden] or filled
    tables = [each for each in visible if _has_header(workbook, each, is_known)] or visible
    sheet = tables[0] if len(tables) == 1 else _named(tables, collection)
    if sheet is None:
        raise UnreadableFile(
            f"has several sheets with data: {names_of(visible)}. Choose one with --sheet"
        )
    return sheet, [each for each in filled if each is not sheet]


def names_of(sheets: list[Sheet]) -> str:
    more = ", ..." if len(sheets) > _MAX_LISTED else ""
    return ", ".join(quoted(each.name) for each in sheets[:_MAX_LISTED]) + more


def _has_header(workbook: Workbook, sheet: Sheet, is_known: Callable[[str], bool]) -> bool:
    head = islice(workbook.rows(sheet), ROWS_ABOVE_HEADER)
    return any(
        is_known(cell) for row in head for cell in row.cells.values() if isinstance(cell, str)
    )


def _named(sheets: Iterable[Sheet], name: str) -> Sheet | None:
    wanted = name.strip().casefold()
    matching = [each for each in sheets if each.name.strip().casefold() == wanted]
    return next((each for each in matching if each.name == name), matching[0] if matching else None)
