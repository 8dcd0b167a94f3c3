"""Finds, links or creates the accounts of users who sign in through an external provider."""

from contextlib import suppress

from masthead.db.identity import callers, users
from masthead.db.session import ConstraintViolated, Row
from masthead.errors import Unauthenticated, ValidationError
from masthead.model.emails import canonical_email
from masthead.model.sessions import OutsideIdentity
from masthead.rules.actors import Actor
from masthead.services.identity.audit_events import record_as
from masthead.services.identity.callers import authenticate_user
from masthead.services.identity.inputs import InputValidator, TrimmedText
from masthead.services.identity.users import EMAIL, PROFILE, parse_lookup_email
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

_IDENTITY = InputValidator(
    *(TrimmedText(name, required=True, max_length=255) for name in ("issuer", "subject"))
)
_CLAIMS = InputValidator(EMAIL, *PROFILE)


async def actor_known_as(
    ctx: RequestContext, identity: OutsideIdentity, create: bool, link_by_email: bool
) -> Actor:
    name = {"issuer": identity.issuer, "subject": identity.subject}
    try:
        _IDENTITY.parse(**name)
    except ValidationError as error:
        raise Unauthenticated(f"The token is not valid: {error.message}.") from None
    row = await callers.user_by_identity(ctx.db, **name)
    if row is None:
        with suppress(ConstraintViolated):  # A parallel request has just registered this user.
            async with ctx.db.transaction():
                await _link_or_create(ctx, identity, create, link_by_email)
        row = await callers.user_by_identity(ctx.db, **name)
    if row is None:
        raise Unauthenticated("You have no account here. Ask an administrator for one.")
    return await authenticate_user(ctx, row)


async def _link_or_create(
    ctx: RequestContext, identity: OutsideIdentity, create: bool, link_by_email: bool
) -> None:
    """Links the identity to an existing account or to a new one, if the options allow it."""
    claims = _usable_claims(identity)
    owner = await _owner_of(ctx, identity.verified_email)
    # An attacker could have signed up with this address and be waiting for its owner. So the
    # existing account must be verified too, or belong to staff.
    if (
        link_by_email
        and owner
        and (owner["is_email_verified"] or owner["is_staff"])
        and not await users.is_linked(ctx.db, owner["id"], identity.issuer)
    ):
        user_id, action = owner["id"], "user.link"
    elif create:
        if (email := claims.pop("email", None)) and not owner:
            claims["email"] = canonical_email(email)
        user_id = await users.add(ctx.db, {**claims, "is_email_verified": "email" in claims})
        action = "user.signUp"
    else:
        return
    await users.link(ctx.db, user_id, identity.issuer, identity.subject)
    await users.record_sign_in(ctx.db, user_id, ctx.address)
    await record_as(ctx, user_id, AuditEvent(action, user_id, details={"issuer": identity.issuer}))


async def _owner_of(ctx: RequestContext, email: str | None) -> Row | None:
    """The user who has this email, even if a new account could not have it."""
    with suppress(ValidationError):
        return await users.get_by_email(ctx.db, parse_lookup_email(email or ""))
    return None


def _usable_claims(identity: OutsideIdentity) -> dict[str, str]:
    """The claims that can be stored. An invalid one is dropped, so that it cannot block sign-in."""
    claims = {
        "email": identity.verified_email,
        "given_name": identity.given_name,
        "family_name": identity.family_name,
    }
    usable: dict[str, str] = {}
    for name, value in claims.items():
        with suppress(ValidationError):
            usable |= _CLAIMS.parse(**{name: value})
    return usable
