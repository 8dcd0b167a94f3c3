"""The errors that callers may see. Each has a message for people and a stable code."""

import difflib
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar


class MastheadError(Exception):
    """An error whose message and `details` are safe to show to the caller."""

    code: ClassVar[str] = "INTERNAL"

    def __init__(self, message: str, **details: Any) -> None:
        super().__init__(message)
        self.message = message
        self.details = details


class Unauthenticated(MastheadError):
    """The caller has to sign in, or their credentials are not valid."""

    code = "UNAUTHENTICATED"


class TokenExpired(MastheadError):
    """The access token has expired. Refresh the session."""

    code = "TOKEN_EXPIRED"


class InvalidCredentials(MastheadError):
    """The email address or the password is wrong."""

    code = "INVALID_CREDENTIALS"


class AccountDisabled(MastheadError):
    """The user exists, but may not sign in."""

    code = "ACCOUNT_DISABLED"


class Forbidden(MastheadError):
    """The caller may not do this. `details` names the ability or the field, if there is one."""

    code = "FORBIDDEN"


class NotFound(MastheadError):
    """The item is missing or hidden from the caller, who cannot tell which."""

    code = "NOT_FOUND"


class ValidationError(MastheadError):
    """Bad input. `fields` maps the path of each bad value to what is wrong with it."""

    code = "VALIDATION"

    def __init__(self, problems: str | Mapping[str, str]) -> None:
        self.fields = {} if isinstance(problems, str) else dict(problems)
        listed = "; ".join(f"{path}: {problem}" for path, problem in self.fields.items())
        super().__init__(
            problems if isinstance(problems, str) else listed,
            fields=[{"path": path, "message": problem} for path, problem in self.fields.items()],
        )


class Conflict(MastheadError):
    """A unique value is taken, or the record has changed since the caller read it."""

    code = "CONFLICT"


class InvalidTransition(MastheadError):
    """The workflow does not allow a change from the current status to the requested one."""

    code = "INVALID_TRANSITION"


class TenantRequired(MastheadError):
    """The collection is tenant-scoped, and the caller has not selected a tenant."""

    code = "TENANT_REQUIRED"


class LimitExceeded(MastheadError):
    """The request is over a limit, which `details` names."""

    code = "LIMIT_EXCEEDED"


class RateLimited(MastheadError):
    """There have been too many attempts or requests. Wait, and try again."""

    code = "RATE_LIMITED"


class Unavailable(MastheadError):
    """The database or another server did not answer in time. Trying again may work."""

    code = "UNAVAILABLE"


class StartupError(Exception):
    """Masthead cannot start. The message is one line for the operator, with the fix."""


class DeclarationError(StartupError):
    """A declaration or a rule is wrong. During a request, callers see it as `INTERNAL`."""


def suggest(name: object, known: Iterable[str]) -> str:
    """Returns a "Did you mean" sentence with the closest known names, or "" if none is close."""
    near = difflib.get_close_matches(str(name), list(known), n=3)
    return f" Did you mean {' or '.join(map(repr, near))}?" if near else ""
