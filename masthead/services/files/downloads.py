"""Looks up a file for download, and checks that the caller may see it."""

from masthead.db import files
from masthead.db.session import Row
from masthead.errors import NotFound
from masthead.model.fields.links import parse_id
from masthead.services.reading.file_visibility import is_in_tenant, is_own_upload, readable_file_ids
from masthead.services.runtime.context import RequestContext


async def find_file(
    ctx: RequestContext, id: object, *, private: bool = True, any_tenant: bool = False
) -> Row:
    """Returns a file's row. Raises the same `NotFound` for a hidden file as for a missing one.

    See `readable_file_ids` for `private` and `any_tenant`.
    """
    actor, parsed = ctx.actor, parse_id(id)
    if parsed and (file := (await files.get(ctx.db, [parsed])).get(parsed)):
        # Anonymous callers cannot be told apart, so none of them counts as the uploader.
        is_own = private and not actor.is_anonymous and is_own_upload(ctx, file)
        if is_own and is_in_tenant(ctx, file["tenant"]):
            return file
        if await readable_file_ids(ctx, [parsed], private=private, any_tenant=any_tenant):
            return file
    raise NotFound("There is no such file.")
