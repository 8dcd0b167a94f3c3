"""Exports the documents that the caller may read, oldest first, from one database snapshot."""

import codecs
from collections.abc import AsyncGenerator, AsyncIterator, Mapping, Sequence
from contextlib import aclosing
from dataclasses import replace
from os import PathLike
from typing import IO, Any

from masthead import json_text
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.links import is_polymorphic
from masthead.model.fields.structures import walk_values
from masthead.model.read_options import ReadOptions
from masthead.rules.actors import ALL_TENANTS
from masthead.services.reading import documents, pages
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.populate import (
    ComputedArguments,
    ComputedFields,
    check_computed,
    to_plain,
)
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.file_folder import FileExporter
from masthead.services.transfer.files.cells import csv_cell
from masthead.services.transfer.files.output import csv_line, open_output
from masthead.services.transfer.files.sources import PathOrFile, name_of
from masthead.services.transfer.options import Format
from masthead.services.transfer.progress import OnProgress
from masthead.services.transfer.values.columns import Column, exported_fields, leaf_columns
from masthead.services.transfer.values.exported_cells import cell_of

_DocumentStream = AsyncIterator[dict[str, Any]]

_OTHER_SPREADSHEETS = (
    *(".xls", ".xlsm", ".xlsb", ".xlt", ".xltx", ".xltm"),
    *(".ods", ".fods", ".ots", ".numbers"),
)


async def export(
    ctx: RequestContext,
    collection: BoundCollection,
    target: PathOrFile,
    read_options: ReadOptions,
    *,
    format: str | None,
    where: Any,
    files: str | PathLike[str] | None,
    on_progress: OnProgress,
    computed: ComputedFields = None,
) -> int:
    """Writes a collection's documents to `target`, and returns how many it wrote.

    Of the computed fields, it writes only those that `computed` names.
    """
    format = _format_of(name_of(target), format)
    fields = exported_fields(collection, across_tenants=ctx.tenant == ALL_TENANTS)
    arguments = check_computed(collection, computed) or {}
    fields |= {name: collection.fields[name] for name in arguments}
    downloads, locales = FileExporter(ctx, files), collection.catalog.locales
    written = 0

    async def prepared() -> AsyncGenerator[dict[str, Any], None]:
        nonlocal written
        every_locale = read_options._replace(locale=ALL_LOCALES)
        async for page, total in _pages(ctx, collection, every_locale, where, arguments):
            if format is Format.XLSX:
                _assert_fits_a_sheet(total)
            for found in page:
                document = {name: found[name] for name in fields if name in found}
                await downloads.replace_in(collection, document)
                _add_explicit_nulls(fields, document, locales)
                _qualify_ids(fields, document)
                yield document
            written += len(page)
            on_progress(f"Exporting {collection.name}", written, total)

    with open_output(target) as file:
        async with ctx.db.snapshot(), aclosing(prepared()) as stream:
            if format is Format.CSV:
                # Without a byte order mark, Excel assumes the machine's code page.
                bom = codecs.BOM_UTF8 if isinstance(target, str | PathLike) else b""
                await _write_csv(file, stream, list(leaf_columns(fields, locales)), bom)
            elif format is Format.XLSX:
                await _write_xlsx(
                    file, stream, list(leaf_columns(fields, locales)), collection.name
                )
            else:
                await _write_json(file, stream, as_array=format is Format.JSON)
    return written


def _format_of(name: str, given: str | None) -> Format:
    if not given and name.lower().endswith(_OTHER_SPREADSHEETS):
        extension = name.rpartition(".")[2]
        raise ValidationError(f"Cannot write .{extension} files. End the name with .xlsx or .csv.")
    try:
        return Format(given or Format.of(name) or Format.JSONL)
    except ValueError:
        raise ValidationError({"format": f"must be one of {', '.join(Format)}"}) from None


async def _pages(
    ctx: RequestContext,
    collection: BoundCollection,
    read_options: ReadOptions,
    where: Any,
    computed: ComputedArguments,
) -> AsyncIterator[tuple[list[dict[str, Any]], int]]:
    """Yields each page of documents, with the total number of documents."""
    if collection.is_global:
        only = await documents.find_one(ctx, collection, read_options, None)
        yield await to_plain([only] if only else [], computed=computed), 1
        return
    size = collection.declared.max_page_size or ctx.settings.max_page_size
    order = [] if collection.is_ordered else ["created_at"]  # An import then keeps a manual order.
    request, total = ListRequest(where, order, size), 0
    while True:
        page = await documents.find_page(ctx, collection, read_options, None, request)
        total = total or (await pages.count([page]))[0]
        yield await to_plain(page.documents, computed=computed), total
        ctx.invalidate()
        if not page.has_next_page:
            return
        request = replace(request, after=page.end_cursor)


def _add_explicit_nulls(
    fields: Mapping[str, Field], document: dict[str, Any], locales: Sequence[str]
) -> None:
    """Writes a missing first translation as null, or an import would give it the default."""
    for field, holder in walk_values(fields, document):
        if field.localized and field.default is not None:
            holder[field.name].setdefault(locales[0], None)


def _qualify_ids(fields: Mapping[str, Field], document: dict[str, Any]) -> None:
    """Adds the collection to each id of a polymorphic relation, so that it names one document."""
    for field, holder in walk_values(fields, document):
        if is_polymorphic(field):
            holder[field.name] = field.parse(holder[field.name])


async def _write_csv(
    file: IO[bytes], stream: _DocumentStream, columns: list[Column], bom: bytes
) -> None:
    header = bom + csv_line(column.name for column in columns)
    # Hold back the header until the first read succeeds, so that an access error writes nothing.
    async for document in stream:
        file.write(header + csv_line(csv_cell(cell_of(each, document)) for each in columns))
        header = b""
    file.write(header)


def _assert_fits_a_sheet(documents: int) -> None:
    from masthead.services.transfer.files.xlsx.writer import assert_rows_fit

    assert_rows_fit(documents)


async def _write_xlsx(
    file: IO[bytes], stream: _DocumentStream, columns: list[Column], title: str
) -> None:
    from masthead.services.transfer.files.xlsx.writer import open_sheet

    with open_sheet(file, title, [column.name for column in columns]) as sheet:
        async for document in stream:
            sheet.add(document["id"], [cell_of(column, document) for column in columns])


async def _write_json(file: IO[bytes], stream: _DocumentStream, *, as_array: bool) -> None:
    is_first = True
    async for document in stream:
        line = json_text.dump(document)
        file.write((b"[\n" if is_first else b",\n") + line if as_array else line + b"\n")
        is_first = False
    if as_array:
        file.write(b"[]\n" if is_first else b"\n]\n")
