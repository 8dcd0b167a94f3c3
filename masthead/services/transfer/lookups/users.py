"""Finds users by email address, for a caller who may list them."""

from masthead.errors import NotFound, ValidationError
from masthead.services.identity.users import get_row_by_email
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.problems import ColumnProblem, quoted
from masthead.services.transfer.scratch import DiskIndex

_ABILITY = "admin.users.read"


class UserFinder:
    """Looks up each email address once."""

    def __init__(self, ctx: RequestContext, found: DiskIndex) -> None:
        self._ctx = ctx
        self._found = found

    async def id_of(self, email: str) -> str:
        """Raises `ValueError` if there is no such user, or the caller may not know."""
        if not self._ctx.actor.has_ability(_ABILITY):
            raise ColumnProblem(
                f"{quoted(email)} is not a user's id. Finding users by email requires {_ABILITY}"
            )
        if (id := self._found.get(ascii(email))) is None:
            try:
                id = (await get_row_by_email(self._ctx, email))["id"]
            except (NotFound, ValidationError):
                id = ""
            self._found.set(ascii(email), id)
        if not id:
            raise ValueError(f"{quoted(email)} is not the id or the email of a user")
        return str(id)
