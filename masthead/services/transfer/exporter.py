"""An export: every document that the caller may read, oldest first, as of one moment."""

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
from masthead.model.fields.structures import walk_values
from masthead.model.read_options import ReadOptions
from masthead.rules.actors import ALL_TENANTS
from masthead.services.reading import documents, pages
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.populate import to_plain
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.attachments import Downloads
from masthead.services.transfer.files.output import csv_line, replacing
from masthead.services.transfer.files.sources import PathOrFile, name_of
from masthead.services.transfer.options import Format
from masthead.services.transfer.progress import OnProgress
from masthead.services.transfer.values.columns import Column, exported_fields, narrowest_columns
from masthead.services.transfer.values.csv_rows import cell_of

Documents = AsyncIterator[dict[str, Any]]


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
) -> int:
    """Returns how many documents it wrote."""
    format = format or Format.of(name_of(target)) or Format.JSONL
    if format not in list(Format):
        raise ValidationError({"format": f"must be one of {', '.join(Format)}"})
    fields = exported_fields(collection, across_tenants=ctx.tenant == ALL_TENANTS)
    downloads, locales = Downloads(ctx, files), collection.catalog.locales
    written = 0

    async def prepared() -> AsyncGenerator[dict[str, Any], None]:
        nonlocal written
        every_locale = read_options._replace(locale=ALL_LOCALES)
        async for page, total in _pages(ctx, collection, every_locale, where):
            for found in page:
                document = {name: found[name] for name in fields if name in found}
                await downloads.replace_in(collection, document)
                _spell_out_nulls(fields, document, locales)
                yield document
            written += len(page)
            on_progress(f"Exporting {collection.name}", written, total)

    with replacing(target) as file:
        async with ctx.db.snapshot(), aclosing(prepared()) as each:
            if format == Format.CSV:
                # Without the mark, Excel takes a file for the machine's code page.
                mark = codecs.BOM_UTF8 if isinstance(target, str | PathLike) else b""
                await _write_csv(file, each, list(narrowest_columns(fields, locales)), mark)
            else:
                await _write_json(file, each, as_array=format == Format.JSON)
    return written


async def _pages(
    ctx: RequestContext, collection: BoundCollection, read_options: ReadOptions, where: Any
) -> AsyncIterator[tuple[list[dict[str, Any]], int]]:
    """Each with the number of documents in all."""
    if collection.is_global:
        only = await documents.find_one(ctx, collection, read_options, None)
        yield await to_plain([only] if only else []), 1
        return
    size = collection.declared.max_page_size or ctx.settings.max_page_size
    request, total = ListRequest(where, ["created_at"], size), 0
    while True:
        page = await documents.find_page(ctx, collection, read_options, None, request)
        total = total or (await pages.count([page]))[0]
        yield await to_plain(page.documents), total
        ctx.invalidate()
        if not page.has_next_page:
            return
        request = replace(request, after=page.end_cursor)


def _spell_out_nulls(
    fields: Mapping[str, Field], document: dict[str, Any], locales: Sequence[str]
) -> None:
    """A translation that is left out would come back as the field's default."""
    for field, holder in walk_values(fields, document):
        if field.localized and field.default is not None:
            holder[field.name].setdefault(locales[0], None)


async def _write_csv(file: IO[bytes], each: Documents, columns: list[Column], mark: bytes) -> None:
    header = mark + csv_line(column.name for column in columns)
    async for document in each:  # A refusal comes with the first, and should find nothing written.
        file.write(header + csv_line(cell_of(column, document) for column in columns))
        header = b""
    file.write(header)


async def _write_json(file: IO[bytes], each: Documents, *, as_array: bool) -> None:
    is_first = True
    async for document in each:
        line = json_text.dump(document)
        file.write((b"[\n" if is_first else b",\n") + line if as_array else line + b"\n")
        is_first = False
    if as_array:
        file.write(b"[]\n" if is_first else b"\n]\n")
