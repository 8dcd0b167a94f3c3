"""Replaces file ids by each file's metadata and URL. The ids must have passed the masking step."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from masthead.db import files
from masthead.db.session import Row
from masthead.model.fields import File
from masthead.model.fields.base import Translations
from masthead.model.fields.files import file_ids
from masthead.services.reading.file_urls import url_of
from masthead.services.runtime.context import RequestContext

_METADATA_KEYS = ("id", "name", "size", "mime_type", "width", "height")


def describe(ctx: RequestContext, file: Row, *, signed: bool) -> dict[str, Any]:
    return {name: file[name] for name in _METADATA_KEYS} | {"url": url_of(ctx, file, signed=signed)}


async def describe_values(
    ctx: RequestContext, field: File, values: Sequence[Any], *, signed: bool = False
) -> list[Any]:
    """Replaces the ids in each value of a file field, with one statement for all of them."""
    ids = [id for value in values for id in file_ids(value)]
    found = await ctx.loaders.load_many("files", ids, partial(files.get, ctx.db))

    def described(value: Any) -> Any:
        if isinstance(value, Translations):
            return Translations({locale: described(each) for locale, each in value.items()})
        if isinstance(value, list):
            return list(filter(None, map(described, value)))
        file = found.get(value)
        return file and describe(ctx, file, signed=signed or field.private)

    return list(map(described, values))
