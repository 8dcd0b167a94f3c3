"""Decides which files a caller may attach to a field. All other files appear to be missing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from masthead.db import files
from masthead.db.session import Row
from masthead.model.bound import BoundCollection
from masthead.model.fields import File
from masthead.model.fields.files import files_in
from masthead.services.reading.file_visibility import is_in_tenant, is_own_upload, readable_file_ids
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class Attachable:
    """The files that one write may attach, by field and file id."""

    files: Mapping[tuple[File, str], Row] = field(default_factory=dict)

    def allows(self, field: File, id: str) -> bool:
        return (field, id) in self.files

    def check(self, field: File, id: str) -> None:
        if not self.allows(field, id):
            raise ValueError("This file is no longer available. Upload it again.")
        field.check_type(self.files[field, id]["mime_type"])


def field_key(collection: BoundCollection, field: File) -> str:
    """The collection and field that an upload is reserved for, such as `posts.hero.image`."""
    return f"{collection.name}.{field.path}"


async def find_attachable(
    ctx: RequestContext,
    collection: BoundCollection,
    inputs: Iterable[Mapping[str, Any]],
    *,
    trusted: bool = False,
) -> Attachable:
    """Finds which of the files in `inputs` the caller may attach.

    Call it inside the write's transaction. Pass `trusted` only for ids that did not come from a
    caller.
    """
    if not (fields := collection.file_fields):
        return Attachable()
    requested = {each for data in inputs for each in files_in(fields, data)}
    ids = list({id for _, id in requested})
    ctx.settings.assert_within("max_list_values", len(ids), "files in one write")
    found = await files.get(ctx.db, ids, hold=True) if ids else {}

    def is_directly_allowed(field: File, file: Row) -> bool:
        is_own = is_own_upload(ctx, file) and file["reserved_for"] == field_key(collection, field)
        return trusted or ((is_own or ctx.actor.is_system) and is_in_tenant(ctx, file["tenant"]))

    allowed = {(f, id) for f, id in requested if id in found and is_directly_allowed(f, found[id])}
    seen = await readable_file_ids(ctx, {id for _, id in requested - allowed if id in found})
    return Attachable(
        {(f, id): found[id] for f, id in requested if (f, id) in allowed or id in seen}
    )
