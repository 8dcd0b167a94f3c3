"""Encryption for the cursors whose values a caller must not read."""

import base64
from typing import Any

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESSIV

from masthead import json_text
from masthead.errors import ValidationError
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import derive_key


class CursorCipher:
    """Encrypts the cursors of one list. Gaps in plain cursors would reveal hidden rows."""

    def __init__(self, ctx: RequestContext, list_name: str) -> None:
        self._cipher = AESSIV(derive_key(ctx.runtime.secret, f"cursor of {list_name}"))

    def encrypt(self, key: object) -> str:
        padded = json_text.dump(key).ljust(20)
        return base64.urlsafe_b64encode(self._cipher.encrypt(padded, None)).decode()

    def decrypt(self, cursor: str) -> Any:
        try:
            return json_text.load(self._cipher.decrypt(base64.urlsafe_b64decode(cursor), None))
        except (ValueError, InvalidTag):
            raise ValidationError({"after": "is not a valid cursor for this list"}) from None
