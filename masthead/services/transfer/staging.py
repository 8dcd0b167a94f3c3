"""Parses and checks an import's files into entries on disk, before any document is written."""

import asyncio
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from masthead.errors import MastheadError, Unavailable, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.services.transfer.file_folder import FileImporter
from masthead.services.transfer.files.csv_reader import CsvReader
from masthead.services.transfer.files.json_reader import JsonReader
from masthead.services.transfer.files.records import SourceRecord
from masthead.services.transfer.files.sources import InputFile, PathOrFile, name_of, open_input
from masthead.services.transfer.job import ImportJob
from masthead.services.transfer.problems import SourceLine, UnreadableFile, quoted
from masthead.services.transfer.progress import batches_of, in_batches
from masthead.services.transfer.scratch import Spool
from masthead.services.transfer.values.column_mapping import METADATA_FIELDS, ColumnMapper
from masthead.services.transfer.values.conversion import Converter

_PROGRESS_INTERVAL = 200  # Records between two reports of progress.


class Entry(NamedTuple):
    """One document to write."""

    place: SourceLine
    id: str | None
    input: dict[str, Any]
    status: str | None
    origin: dict[str, Any]
    promised: dict[tuple[str, str], str]
    """Its relation targets that are in the same import, as (collection, id) to field path."""


@dataclass
class _ScannedFile:
    name: str
    collection: BoundCollection
    mapper: ColumnMapper
    converter: Converter
    records: Spool[SourceRecord]


class Staging:
    """Converts the records of an import's files into entries.

    It makes two passes, because a later record can show how to read an earlier one. For example,
    31/01/2026 shows that the day comes first.
    """

    def __init__(self, job: ImportJob) -> None:
        self._job = job
        self._line_of_id = job.scratch.index()
        self._uploads = FileImporter(job.ctx, job.options.files, job.scratch.index())
        self.notes: list[str] = []

    async def entries_of(
        self, files: Mapping[BoundCollection, PathOrFile]
    ) -> dict[BoundCollection, Spool[Entry]]:
        sources = []
        for collection, file in files.items():
            try:
                with open_input(file, self._job.options.encoding) as content:
                    sources.append(await self._scan(name_of(file), collection, content))
            except UnreadableFile as error:
                self._job.problems.add(name_of(file), error.line, error.column, str(error))
                self._job.problems.raise_if_any()
        return {source.collection: await self._entries(source) for source in sources}

    async def _scan(self, name: str, collection: BoundCollection, file: InputFile) -> _ScannedFile:
        if not file.encoding.lower().startswith("utf") and not self._job.options.encoding:
            self._note(f"{name} is not Unicode, so it was read as {file.encoding}. See --encoding.")
        mapper = ColumnMapper(collection, self._job.options)
        records, usual_mark = self._records(name, file, mapper)
        converter = Converter(self._job.options, list(collection.catalog.locales), usual_mark)
        source = _ScannedFile(name, collection, mapper, converter, self._job.scratch.spool())
        for batch in batches_of(iter(records), _PROGRESS_INTERVAL):
            for record in batch:
                self._add_record(source, record)
            self._job.on_progress(f"Reading {name}", file.bytes.tell(), file.size)
            await asyncio.sleep(0)
        if not len(source.records):
            self._note(f"{name} contains no documents.")
        return source

    def _records(
        self, name: str, file: InputFile, mapper: ColumnMapper
    ) -> tuple[Iterable[SourceRecord], str | None]:
        """Returns a reader for the file, and the decimal mark to expect.

        CSV with a separator other than a comma often has decimal commas, so it has no default.
        """
        if file.is_json:
            return JsonReader(file.text), "point"
        table = CsvReader(file.text, mapper.is_known)
        mapper.match(tuple(filter(None, table.names)), table.header_line)
        if table.has_title:
            self._note(
                f"{name}: the text above the header on line {table.header_line} was skipped."
            )
        return table, "point" if table.separator == "," else None

    def _add_record(self, source: _ScannedFile, record: SourceRecord) -> None:
        id = parse_id(source.mapper.input_of(record, source.converter).get("id"))
        if id and (line := self._line_of_id.get(f"{source.collection.name} {id}")):
            record = SourceRecord(record.line, {}, f"has the same id as line {line}")
        elif id:
            self._line_of_id.set(f"{source.collection.name} {id}", record.line)
        if source.collection.is_global and len(source.records):
            record = SourceRecord(
                record.line, {}, "is a second record, but a global can have only one"
            )
        try:
            source.records.add(record)
        except RecursionError:
            raise UnreadableFile("is nested too deeply", record.line) from None

    async def _entries(self, source: _ScannedFile) -> Spool[Entry]:
        entries: Spool[Entry] = self._job.scratch.spool()
        stage = f"Checking {source.name}"
        async for batch in in_batches(
            source.records, _PROGRESS_INTERVAL, stage, self._job.on_progress
        ):
            for record in batch:
                try:
                    entries.add(await self._entry(source, record))
                except Unavailable:
                    raise
                except MastheadError as error:
                    self._job.problems.add_error(SourceLine(source.name, record.line), error)
            self._job.ctx.invalidate()
        return entries

    async def _entry(self, source: _ScannedFile, record: SourceRecord) -> Entry:
        if record.problem:
            raise ValidationError(record.problem)
        collection = source.collection
        data = source.mapper.input_of(record, source.converter)
        problems, metadata = source.converter.problems, {}
        for name in METADATA_FIELDS:
            if name in collection.fields and name not in collection.writable and name in data:
                try:
                    metadata[name] = collection.fields[name].parse(value := data.pop(name))
                except ValueError as problem:
                    hint = ", a UUID. Pass --ignore id to get new ones" if name == "id" else ""
                    problems[name] = f"{quoted(value)} {problem}{hint}"
        if metadata.get("tenant") not in (None, self._job.ctx.tenant):
            problems["tenant"] = "is a different tenant. Pass --ignore tenant to import it anyway"
        if problems:
            raise ValidationError(problems)
        await self._uploads.replace_in(collection, data)
        origin = {
            name: metadata[name] for name in ("created_at", "created_by") if metadata.get(name)
        }
        if origin and not self._job.ctx.actor.is_system:
            self._note(
                "created_at and created_by were ignored, because only the system may set them. "
                "You are the creator of the new documents."
            )
            origin = {}
        place, promised = SourceLine(source.name, record.line), self._promised(collection, data)
        return Entry(place, metadata.get("id"), data, metadata.get("status"), origin, promised)

    def _promised(
        self, collection: BoundCollection, data: Mapping[str, Any]
    ) -> dict[tuple[str, str], str]:
        promised = {}
        for field, holder in walk_values(collection.writable, data):
            if isinstance(field, Relation):
                value = holder[field.name]
                for id in filter(
                    None, map(parse_id, value if isinstance(value, list) else [value])
                ):
                    if self._line_of_id.get(f"{field.to} {id}"):
                        promised[field.to, id] = field.path
        return promised

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)
