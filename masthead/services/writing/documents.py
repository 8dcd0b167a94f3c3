"""The writes that transports call. Each returns what a `LATEST` query then would."""

from collections.abc import Sequence

from masthead.services.access.scope import read_scope
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document
from masthead.services.reading.rows import Wanted
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform


async def write_and_read(
    operation: Operation, writes: Sequence[Write], wanted: Wanted
) -> list[Document | None]:
    """`None` for each document that the caller could write but may not read."""
    await perform(operation, writes)
    ids = [write.result["id"] for write in writes]
    scope = await read_scope(operation.ctx, operation.collection, operation.reading)
    found = await find_by_ids(scope, ids, wanted)
    return [found.get(each) for each in ids]
