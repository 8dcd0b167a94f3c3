"""Gives a new profile the id of its user."""

from collections.abc import Sequence

from masthead.db.identity import users
from masthead.errors import Forbidden, ValidationError
from masthead.model.fields.links import parse_id
from masthead.rules.actors import ApiKeyAuth
from masthead.services.writing.operation import Operation, Write

_FOR_OTHERS = "admin.users.update"


async def assign_profile_ids(operation: Operation, writes: Sequence[Write]) -> None:
    """Sets the id of each write. Without one, the profile is the caller's own."""
    actor, singular = operation.actor, operation.collection.singular
    own = None if actor.is_system or isinstance(actor, ApiKeyAuth) else actor.id
    for write in writes:
        write.id = own if write.id is None else parse_id(write.id)
        # Before the look-up, which would tell anyone which users exist.
        if write.id not in (None, own) and not actor.has_ability(_FOR_OTHERS):
            message = f"Creating the {singular} of another user requires {_FOR_OTHERS}."
            raise write.annotate_error(Forbidden(message, ability=_FOR_OTHERS))
    existing = await users.lock_against_removal(operation.ctx.db, [w.id for w in writes if w.id])
    for write in writes:
        if write.id not in existing:
            problem = f"must be the id of the user whose {singular} this is"
            raise write.annotate_error(ValidationError({"id": problem}))
