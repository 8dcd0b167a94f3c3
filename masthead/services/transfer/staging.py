"""Reads an import's files into entries on disk, before any document is written."""

import asyncio
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from masthead.errors import MastheadError, Unavailable, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.services.transfer.attachments import Uploads
from masthead.services.transfer.files.objects import Objects
from masthead.services.transfer.files.records import Record
from masthead.services.transfer.files.sources import Opened, PathOrFile, name_of, opened
from masthead.services.transfer.files.tables import Table
from masthead.services.transfer.job import Job
from masthead.services.transfer.problems import Place, Unreadable, quoted
from masthead.services.transfer.progress import batches_of, in_batches
from masthead.services.transfer.scratch import Spool
from masthead.services.transfer.values.conversion import Converter
from masthead.services.transfer.values.layout import FACTS, Layout

_STRIDE = 200  # Records between two reports of progress.


class Entry(NamedTuple):
    """One document to write."""

    place: Place
    id: str | None
    input: dict[str, Any]
    status: str | None
    origin: dict[str, Any]
    promised: dict[tuple[str, str], str]
    """Each collection and id that it points at and that the import brings, with the field."""


@dataclass
class _Source:
    name: str
    collection: BoundCollection
    layout: Layout
    converter: Converter
    records: Spool[Record]


class Staging:
    """It goes through the records twice: a late one may show what an early one means."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._line_of_id = job.scratch.index()
        self._uploads = Uploads(job.ctx, job.options.files, job.scratch.index())
        self.notes: list[str] = []

    async def entries_of(
        self, files: Mapping[BoundCollection, PathOrFile]
    ) -> dict[BoundCollection, Spool[Entry]]:
        sources = []
        for collection, file in files.items():
            try:
                with opened(file, self._job.options.encoding) as content:
                    sources.append(await self._survey(name_of(file), collection, content))
            except Unreadable as error:
                self._job.problems.add(name_of(file), error.line, error.column, str(error))
                self._job.problems.raise_if_any()
        return {source.collection: await self._entries(source) for source in sources}

    async def _survey(self, name: str, collection: BoundCollection, file: Opened) -> _Source:
        if not file.encoding.lower().startswith("utf") and not self._job.options.encoding:
            self._note(f"{name} is not Unicode, and was read as {file.encoding}. See --encoding.")
        layout = Layout(collection, self._job.options)
        records, usual_mark = self._records(name, file, layout)
        converter = Converter(self._job.options, list(collection.catalog.locales), usual_mark)
        source = _Source(name, collection, layout, converter, self._job.scratch.spool())
        for batch in batches_of(iter(records), _STRIDE):
            for record in batch:
                self._take(source, record)
            self._job.on_progress(f"Reading {name}", file.bytes.tell(), file.size)
            await asyncio.sleep(0)
        if not len(source.records):
            self._note(f"{name} holds no documents.")
        return source

    def _records(
        self, name: str, file: Opened, layout: Layout
    ) -> tuple[Iterable[Record], str | None]:
        """With the decimal mark to expect. Other separators are for where that is a comma."""
        if file.is_json:
            return Objects(file.text), "point"
        table = Table(file.text, layout.is_known)
        layout.match(tuple(filter(None, table.names)), table.header_line)
        if table.has_title:
            self._note(
                f"{name}: what stands above the header on line {table.header_line} is skipped."
            )
        return table, "point" if table.separator == "," else None

    def _take(self, source: _Source, record: Record) -> None:
        id = parse_id(source.layout.input_of(record, source.converter).get("id"))
        if id and (line := self._line_of_id.get(f"{source.collection.name} {id}")):
            record = Record(record.line, {}, f"has the same id as line {line}")
        elif id:
            self._line_of_id.set(f"{source.collection.name} {id}", record.line)
        if source.collection.is_global and len(source.records):
            record = Record(record.line, {}, "is a second record, and a global has one")
        try:
            source.records.add(record)
        except RecursionError:
            raise Unreadable("is nested too deeply", record.line) from None

    async def _entries(self, source: _Source) -> Spool[Entry]:
        entries: Spool[Entry] = self._job.scratch.spool()
        stage = f"Checking {source.name}"
        async for batch in in_batches(source.records, _STRIDE, stage, self._job.on_progress):
            for record in batch:
                try:
                    entries.add(await self._entry(source, record))
                except Unavailable:
                    raise
                except MastheadError as error:
                    self._job.problems.add_error(Place(source.name, record.line), error)
            self._job.ctx.invalidate()
        return entries

    async def _entry(self, source: _Source, record: Record) -> Entry:
        if record.problem:
            raise ValidationError(record.problem)
        collection = source.collection
        data = source.layout.input_of(record, source.converter)
        problems, facts = source.converter.problems, {}
        for name in FACTS:
            if name in collection.fields and name not in collection.writable and name in data:
                try:
                    facts[name] = collection.fields[name].parse(value := data.pop(name))
                except ValueError as problem:
                    hint = ", a UUID. Pass --ignore id to get new ones" if name == "id" else ""
                    problems[name] = f"{quoted(value)} {problem}{hint}"
        if facts.get("tenant") not in (None, self._job.ctx.tenant):
            problems["tenant"] = "is another tenant. Pass --ignore tenant to import it all the same"
        if problems:
            raise ValidationError(problems)
        await self._uploads.replace_in(collection, data)
        origin = {name: facts[name] for name in ("created_at", "created_by") if facts.get(name)}
        if origin and not self._job.ctx.actor.is_system:
            self._note("Only the system keeps created_at and created_by. New documents are yours.")
            origin = {}
        place, promised = Place(source.name, record.line), self._promised(collection, data)
        return Entry(place, facts.get("id"), data, facts.get("status"), origin, promised)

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
