"""Creates a user's profile when they sign up, and deletes it with their account."""

from collections.abc import Mapping
from typing import Any

from masthead.db.versions import Lock, lock_documents
from masthead.errors import ValidationError
from masthead.services.identity.actors import actor_of_user
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.batches import Batch, perform_as_cascade
from masthead.services.writing.cascades import CascadingDelete
from masthead.services.writing.operation import Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saves import Create
from masthead.services.writing.targets import current_ids


async def create_at_sign_up(ctx: RequestContext, data: Mapping[str, Any], user_id: str) -> None:
    """Creates the profile as the new user, so that their rules and field rules apply."""
    profiles = ctx.runtime.catalog.profiles
    assert profiles
    as_user = ctx.acting_as(await actor_of_user(ctx, user_id), None)
    try:
        await perform(Create(as_user, profiles), [Write(input=data)])
    except ValidationError as error:
        # The account has fields of its own, which may have the same names.
        problems = {f"profile_data.{path}": problem for path, problem in error.fields.items()}
        raise ValidationError(problems or error.message) from None


async def delete_with_user(ctx: RequestContext, user_id: str) -> None:
    """Deletes the user's profile, if they have one. Call it after removing the user."""
    if profiles := ctx.runtime.catalog.profiles:
        await lock_documents(ctx.db, profiles, [user_id], Lock.EXCLUSIVE)
        if await current_ids(ctx, profiles, [user_id]):
            await perform_as_cascade(ctx, CascadingDelete, Batch(profiles, None, [user_id]))
