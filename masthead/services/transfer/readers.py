"""Picks the reader for an import's file, and notes what it assumes or skips."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from masthead.services.transfer.files.csv_reader import CsvReader
from masthead.services.transfer.files.json_reader import JsonReader
from masthead.services.transfer.files.records import SourceRecord
from masthead.services.transfer.files.sources import TextFile, ZipInput
from masthead.services.transfer.job import ImportJob
from masthead.services.transfer.problems import Source
from masthead.services.transfer.values.column_mapping import ColumnMapper

if TYPE_CHECKING:
    from masthead.services.transfer.files.xlsx.reader import SheetReader


class OpenRecords(NamedTuple):
    """The records of a file or a sheet, and what is known about them before they are read."""

    source: Source
    records: Iterable[SourceRecord]
    usual_mark: str | None
    """The decimal mark to expect in text."""
    table: "CsvReader | SheetReader | None" = None
    letters: Sequence[tuple[str, str]] = ()
    """The name and the letter of each column of a sheet."""


def open_records(
    job: ImportJob, name: str, file: TextFile | ZipInput, mapper: ColumnMapper
) -> OpenRecords:
    wanted = job.options.sheet_for(mapper.collection.name)
    if isinstance(file, ZipInput):
        return _open_sheet(job, name, file, mapper, wanted)
    if not file.encoding.lower().startswith("utf") and not job.options.encoding:
        job.note(f"{name} is not Unicode, so it was read as {file.encoding}. See --encoding.")
    if file.is_json:
        return OpenRecords(Source(name), JsonReader(file.text), "point")
    table = CsvReader(file.text, mapper.is_known)
    # CSV with a separator other than a comma often has decimal commas, so it has no default.
    return OpenRecords(Source(name), table, "point" if table.separator == "," else None, table)


def _open_sheet(
    job: ImportJob, name: str, file: ZipInput, mapper: ColumnMapper, wanted: str | None
) -> OpenRecords:
    from masthead.services.transfer.files.xlsx.reader import SheetReader
    from masthead.services.transfer.files.xlsx.sheet_choice import choose_sheet, names_of
    from masthead.services.transfer.files.xlsx.workbook import Workbook

    workbook = Workbook(file.bytes, file.size, job.scratch)
    sheet, others = choose_sheet(workbook, wanted, mapper.collection.name, mapper.is_known)
    source = Source(name, sheet.name)
    if others:
        job.note(
            f"{name}: {mapper.collection.name} were read from the sheet {names_of([sheet])}, "
            f"and not from {names_of(others)}. See --sheet."
        )
    table = SheetReader(workbook, sheet, mapper.is_known)
    if table.has_links:
        job.note(f"{source}: cells with a link were read as their text, without the address.")
    return OpenRecords(source, table, None, table, list(table.letters.items()))
