"""Parses and checks an import's files into entries on disk, before any document is written."""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple
from uuid import uuid4

from masthead.errors import MastheadError, Unavailable, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.services.transfer.entries import Entry
from masthead.services.transfer.file_folder import FileImporter
from masthead.services.transfer.files.records import SourceRecord
from masthead.services.transfer.files.sources import PathOrFile, name_of, open_input
from masthead.services.transfer.job import ImportJob
from masthead.services.transfer.lookups.resolver import Outcomes, ReferenceResolver
from masthead.services.transfer.problems import (
    ColumnProblem,
    InvalidValues,
    Source,
    SourceLine,
    UnreadableFile,
    quoted,
)
from masthead.services.transfer.progress import batches_of, in_batches
from masthead.services.transfer.readers import OpenRecords, open_records
from masthead.services.transfer.scratch import Spool
from masthead.services.transfer.values.column_mapping import METADATA_FIELDS, ColumnMapper
from masthead.services.transfer.values.conversion import Converter
from masthead.services.transfer.values.references import Reference, replace_references

_BATCH = 200  # Records between two reports of progress. They also share their lookups.


@dataclass
class _ScannedFile:
    source: Source
    collection: BoundCollection
    mapper: ColumnMapper
    converter: Converter
    records: Spool[tuple[int, SourceRecord]]
    """Each with its number, since several can start on one line."""
    absent: frozenset[str]


class _Converted(NamedTuple):
    """A record's input, in which references still stand in for ids."""

    number: int
    record: SourceRecord
    data: dict[str, Any]
    problems: dict[str, ValueError]
    references: list[Reference]


class Staging:
    """Converts the records of an import's files into entries.

    It scans all files first, because a later record can show how to read an earlier one. For
    example, 31/01/2026 shows that the day comes first, and a row can name a later row.
    """

    def __init__(self, job: ImportJob) -> None:
        self._job = job
        self._line_of_id = job.scratch.index()
        self._new_ids = job.scratch.index()
        self._uploads = FileImporter(job.ctx, job.options.files, job.scratch.index())
        self._resolver = ReferenceResolver(job)
        self._referenced: set[str] = set()
        """The collections whose documents some record names by a unique value."""

    async def entries_of(
        self, files: Mapping[BoundCollection, PathOrFile]
    ) -> dict[BoundCollection, Spool[Entry]]:
        scanned = [await self._scan(collection, file) for collection, file in files.items()]
        for each in scanned:
            if each.collection.name in self._referenced:
                await self._index(each)
        return {each.collection: await self._entries(each) for each in scanned}

    async def _scan(self, collection: BoundCollection, given: PathOrFile) -> _ScannedFile:
        job, name = self._job, name_of(given)
        source = Source(name)
        try:
            with open_input(given, job.options.encoding) as file:
                mapper = ColumnMapper(collection, job.options)
                opened = open_records(job, name, file, mapper)
                source, converter = (
                    opened.source,
                    Converter(collection, job.options, opened.usual_mark),
                )
                absent = self._match_header(opened, mapper)
                scanned = _ScannedFile(
                    source, collection, mapper, converter, job.scratch.spool(), absent
                )
                for batch in batches_of(iter(opened.records), _BATCH):
                    for record in batch:
                        self._add_record(scanned, record)
                    job.on_progress(f"Reading {name}", file.bytes.tell(), file.size)
                    await asyncio.sleep(0)
        except UnreadableFile as error:
            job.problems.add(SourceLine(source, error.line), None, str(error))
            job.problems.raise_if_any()
        if not len(scanned.records):
            job.note(f"{source} contains no documents.")
        return scanned

    def _match_header(self, opened: OpenRecords, mapper: ColumnMapper) -> frozenset[str]:
        """Checks a table's column names, and returns the required fields that have no column."""
        source, table = opened.source, opened.table
        if table is None:
            return frozenset()
        columns = mapper.match(tuple(filter(None, table.names)), table.header_line)
        if table.has_title:
            header = f"{source.unit} {table.header_line}"
            self._job.note(f"{source}: the text above the header on {header} was skipped.")
        # Errors in a value name its column, and errors of the write name its field.
        by_field = {
            columns[name].name: letter for name, letter in opened.letters if name in columns
        }
        self._job.problems.set_column_letters(source, by_field | dict(opened.letters))
        given = {column.field for column in columns.values()}
        return frozenset(
            field.path
            for field in mapper.collection.own_fields
            if field.required and given.isdisjoint(field.lineage)
        )

    def _add_record(self, file: _ScannedFile, record: SourceRecord) -> None:
        id = parse_id(file.mapper.input_of(record, file.converter).get("id"))
        self._referenced.update(
            name
            for relation in of_kind(Relation, (each.field for each in file.converter.references))
            for name in relation.targets
        )
        if id and (line := self._line_of_id.get(f"{file.collection.name} {id}")):
            record = SourceRecord(record.line, {}, f"has the same id as {file.source.unit} {line}")
        elif id:
            self._line_of_id.set(f"{file.collection.name} {id}", record.line)
        if file.collection.is_global and len(file.records):
            record = SourceRecord(
                record.line, {}, "is a second record, but a global can have only one"
            )
        try:
            file.records.add((len(file.records), record))
        except RecursionError:
            raise UnreadableFile("is nested too deeply", record.line) from None

    async def _index(self, file: _ScannedFile) -> None:
        """Gives every row an id, and lets references find it by its unique values."""
        collection, stage = file.collection, f"Indexing {file.source.file}"
        async for batch in in_batches(file.records, _BATCH, stage, self._job.on_progress):
            for number, record in batch:
                data = file.mapper.input_of(record, file.converter)
                id = given_id = parse_id(data.get("id"))
                if id is None:
                    id = str(uuid4())
                    self._new_ids.set(f"{collection.name} {number}", id)
                    self._line_of_id.set(f"{collection.name} {id}", record.line)
                is_new = not (given_id and self._job.options.update)
                self._resolver.imported.add(collection, id, data, is_new=is_new)

    async def _entries(self, file: _ScannedFile) -> Spool[Entry]:
        entries: Spool[Entry] = self._job.scratch.spool()
        problems, converter = self._job.problems, file.converter
        stage = f"Checking {file.source.file}"
        async for batch in in_batches(file.records, _BATCH, stage, self._job.on_progress):
            rows = []
            for number, record in batch:
                data = file.mapper.input_of(record, converter)
                rows.append(
                    _Converted(number, record, data, converter.problems, converter.references)
                )
            references = [each for row in rows for each in row.references]
            outcomes = await self._resolver.resolve(references, converter)
            for row in rows:
                place = SourceLine(file.source, row.record.line)
                try:
                    entries.add(await self._entry(file, place, row, outcomes))
                except InvalidValues as invalid:
                    for column, problem in invalid.problems.items():
                        problems.add(place, column, problem)
                except Unavailable:
                    raise
                except MastheadError as error:
                    problems.add_error(place, error)
            self._job.ctx.invalidate()
        return entries

    async def _entry(
        self, file: _ScannedFile, place: SourceLine, row: _Converted, outcomes: Outcomes
    ) -> Entry:
        if row.record.problem:
            raise ValidationError(row.record.problem)
        collection, data = file.collection, row.data
        unresolved = self._link(collection, row, outcomes)
        metadata = self._take_metadata(file, row)
        if row.problems:
            raise InvalidValues(row.problems)
        await self._uploads.replace_in(collection, data)
        origin = {
            name: metadata[name] for name in ("created_at", "created_by") if metadata.get(name)
        }
        if origin and not self._job.ctx.actor.is_system:
            self._job.note(
                "created_at and created_by were ignored, because only the system may set them. "
                "You are the creator of the new documents."
            )
            origin = {}
        return Entry(
            place=place,
            id=metadata.get("id"),
            new_id=parse_id(self._new_ids.get(f"{collection.name} {row.number}")),
            input=data,
            status=metadata.get("status"),
            origin=origin,
            promised=self._promised(collection, data),
            absent=file.absent,
            unresolved=unresolved,
        )

    def _link(
        self, collection: BoundCollection, row: _Converted, outcomes: Outcomes
    ) -> dict[str, ValueError]:
        """Replaces a row's references by ids. Returns the errors of those left for a hook."""
        unresolved: dict[str, ValueError] = {}
        has_hook = bool(collection.hooks.named("before_validate"))

        def id_for(reference: Reference) -> Any:
            if isinstance(outcome := outcomes[reference], str):
                return outcome
            # A hook may turn the value into an id, for example by creating the target.
            if has_hook and reference.field.lineage[0].name in collection.writable:
                unresolved.setdefault(reference.field.name, outcome)
                return reference.given
            row.problems[reference.path] = outcome
            return None

        if row.references:
            replace_references(collection, row.data, id_for)
        return unresolved

    def _take_metadata(self, file: _ScannedFile, row: _Converted) -> dict[str, Any]:
        """Removes the values that are not content from a row's input, and parses them."""
        collection, metadata = file.collection, {}
        for name in METADATA_FIELDS:
            if name in collection.fields and name not in collection.writable and name in row.data:
                try:
                    metadata[name] = collection.fields[name].parse(value := row.data.pop(name))
                except ValueError as problem:
                    column = file.mapper.name_of(name, row.record)
                    row.problems[column] = (
                        _foreign_id(value, column)
                        if name == "id"
                        else ValueError(f"{quoted(value)} {problem}")
                    )
        if metadata.get("tenant") not in (None, self._job.ctx.tenant):
            column = file.mapper.name_of("tenant", row.record)
            row.problems[column] = ColumnProblem(
                f"is a different tenant. Pass --ignore {column} to import it anyway"
            )
        return metadata

    def _promised(
        self, collection: BoundCollection, data: Mapping[str, Any]
    ) -> dict[tuple[str, str], str]:
        promised = {}
        for field, holder in walk_values(collection.writable, data):
            if isinstance(field, Relation):
                value = holder[field.name]
                for name in field.targets:
                    for id in field.candidate_ids(
                        name, value if isinstance(value, list) else [value]
                    ):
                        if self._line_of_id.get(f"{name} {id}"):
                            promised[name, id] = field.path
        return promised


def _foreign_id(value: object, column: str) -> ColumnProblem:
    return ColumnProblem(
        f"{quoted(value)} is not a UUID. Pass --ignore {column} to get new ids, or "
        f"--rename {column}=FIELD to also keep these in a unique field that relations can name"
    )
