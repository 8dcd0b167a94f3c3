"""Reads a posted form, and holds it in the next page if it has to be sent again."""

from urllib.parse import parse_qsl

from starlette.datastructures import ImmutableMultiDict

from masthead.errors import ValidationError
from masthead.services.runtime.cursor_cipher import CursorCipher
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.session import CREDENTIALS

_NOT_HELD = ("_csrf", "_held", *CREDENTIALS)
_NOT_CONTENT = (*_NOT_HELD, "_confirmed", "_restore", "_submission", "_tenant", "_user")


async def read_form(request: ConsoleRequest) -> None:
    """Parses the posted form, and adds the values of a form that `seal_form` kept."""
    media_type = request.http.headers.get("content-type", "")
    if not media_type.startswith("application/x-www-form-urlencoded"):
        return
    body = bytearray()
    async for chunk in request.http.stream():
        body += chunk
        request.ctx.settings.assert_within("max_body_bytes", len(body))
    pairs = parse_qsl(body.decode(errors="replace"), keep_blank_values=True)
    if sealed := dict(pairs).get("_held"):
        try:
            held = CursorCipher(request.ctx, "held forms").decrypt(sealed)
        except ValidationError:
            raise ValidationError(
                "Your earlier form could not be restored. Fill it in again."
            ) from None
        pairs += map(tuple, held)  # Last, so that its user and its key are the ones that count.
    request.form = ImmutableMultiDict(pairs)


def seal_form(request: ConsoleRequest) -> str | None:
    """Encrypts a form that failed, so that the next page can send it again.

    It is encrypted because it may contain a password.
    """
    pairs = [pair for pair in request.form.multi_items() if pair[0] not in _NOT_HELD]
    return CursorCipher(request.ctx, "held forms").encrypt(pairs) if pairs else None


def content_of(request: ConsoleRequest) -> list[tuple[str, str]]:
    """The inputs that are the same in every attempt to send a form, sorted by name."""
    pairs = [pair for pair in request.form.multi_items() if pair[0] not in _NOT_CONTENT]
    return sorted(pairs, key=lambda pair: pair[0])
