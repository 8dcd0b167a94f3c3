"""Checks a password, with throttling before the check and an audit entry after it."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from masthead.db.identity import users
from masthead.db.session import Row
from masthead.errors import (
    AccountDisabled,
    InvalidCredentials,
    MastheadError,
    RateLimited,
    Unavailable,
)
from masthead.model.emails import canonical_email
from masthead.services.identity import passwords
from masthead.services.identity.audit_events import record_as
from masthead.services.identity.callers import assert_enabled
from masthead.services.identity.throttle import Throttle
from masthead.services.identity.users import parse_lookup_email
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

SIGN_IN = "sign-in"

_WRONG_CREDENTIALS = "The email or the password is wrong."


class PasswordAttempt:
    """One attempt to sign in with a password, or to confirm it.

    The same SQL statements run whether or not the email belongs to a user.
    """

    def __init__(self, ctx: RequestContext, email: str, account: Row | None) -> None:
        self._ctx = ctx
        self._account = account or {}
        # All spellings share one counter, whether or not they belong to a user.
        self._email: str = self._account.get("email") or canonical_email(email)
        usual_address = self._account.get("last_sign_in_address")
        self.throttle = Throttle(ctx, SIGN_IN, self._email, usual_address=usual_address)
        self.password_hash: str | None = self._account.get("password_hash")
        self.is_signed_in = False

    async def confirm(self, user_id: str) -> None:
        """Checks, under a lock, that the account did not change while the password was hashed."""
        await self.throttle.clear()
        user = await users.lock(self._ctx.db, user_id)
        is_same_account = self._account.get("id") == user_id
        if user is None or (
            is_same_account and user["password_set_at"] != self._account["password_set_at"]
        ):
            raise InvalidCredentials(_WRONG_CREDENTIALS)
        assert_enabled(user)

    async def record_sign_in(self, user_id: str) -> None:
        """Records a successful sign-in. Call it in the transaction that opens the session."""
        await self.confirm(user_id)
        await users.record_sign_in(self._ctx.db, user_id, self._ctx.address)
        await record_as(self._ctx, user_id, AuditEvent("session.signIn", user_id))
        self.is_signed_in = True

    async def record_failure(self, error: MastheadError) -> MastheadError:
        """Records a failed attempt, and returns the error to raise.

        If parallel attempts have reached the limit, the error is `RateLimited`, so the caller does
        not learn whether the password was right.
        """
        db = self._ctx.db
        async with db.transaction():
            if not isinstance(error, RateLimited):
                try:
                    await self.throttle.count()
                    await users.record_failed_sign_in(db, self._email)
                except RateLimited as limited:
                    error = limited
            event = AuditEvent(
                "session.refuse", self._account.get("id"), details={"reason": error.code}
            )
            await record_as(self._ctx, None, event)
        return error


@asynccontextmanager
async def password_attempt(ctx: RequestContext, email: str) -> AsyncIterator[PasswordAttempt]:
    """Throttles the password check in its block, and records the failure if there is one."""
    attempt = PasswordAttempt(ctx, email, await users.get_credentials(ctx.db, email))
    try:
        await attempt.throttle.assert_not_limited()
        yield attempt
    except (InvalidCredentials, AccountDisabled, RateLimited) as error:
        raise await attempt.record_failure(error) from None


async def check_password(ctx: RequestContext, email: str, password: str) -> str:
    """Returns the user's id if the password is right, and upgrades a hash that is too weak."""
    account = await users.get_credentials(ctx.db, parse_lookup_email(email))
    stored = account["password_hash"] if account else None
    if not (await passwords.verify_password(ctx, password, stored) and account and stored):
        raise InvalidCredentials(_WRONG_CREDENTIALS)
    if passwords.needs_rehash(ctx, stored):
        with suppress(Unavailable):  # The next sign-in will try again.
            stronger = await passwords.hash_password(ctx, password)
            await users.replace_hash(ctx.db, account["id"], stored, stronger)
    return str(account["id"])
