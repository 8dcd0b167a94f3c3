"""Masks, which show a caller a partly or fully hidden form of a value."""

import hmac
import logging
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

from masthead.rules.tree import RuleForm

REDACTED = "[redacted]"

log = logging.getLogger("masthead")


@dataclass(frozen=True, eq=False)
class Mask:
    """Replaces a field's value for every caller, except those who match the rule `unless`.

    A value that the mask cannot parse is redacted completely. In a list, each member is masked.
    """

    _transform: Callable[[Any, bytes], Any]
    unless: RuleForm = False
    needs_text: bool = True
    is_scoped: bool = False
    """Whether `apply` needs the key of one field in one tenant, from `scoped_key`."""

    def apply(self, value: Any, key: bytes) -> Any:
        if value is None:
            return None
        if isinstance(value, list):
            return [self.apply(each, key) for each in value]
        masked = self._transform(value, key)
        return REDACTED if masked is None and isinstance(value, str) else masked

    @classmethod
    def email(cls, *, unless: RuleForm = False) -> Self:
        """Shows an email address as `a***@example.com`."""
        return cls(_email, unless)

    @classmethod
    def phone(cls, *, unless: RuleForm = False) -> Self:
        """Shows a phone number as `***-***-4567`."""
        return cls(_last_four("***-***-", range(7, 16)), unless)

    @classmethod
    def ssn(cls, *, unless: RuleForm = False) -> Self:
        """Shows a social security number as `***-**-6789`."""
        return cls(_last_four("***-**-", range(9, 10)), unless)

    @classmethod
    def card(cls, *, unless: RuleForm = False) -> Self:
        """Shows a card number as `**** **** **** 4242`."""
        return cls(_last_four("**** **** **** ", range(12, 20)), unless)

    @classmethod
    def name(cls, *, unless: RuleForm = False) -> Self:
        """Shows a name as `A*** L***`."""
        return cls(_initials, unless)

    @classmethod
    def redact(cls, *, unless: RuleForm = False) -> Self:
        """Shows every value as `[redacted]`."""
        return cls(lambda value, key: REDACTED, unless)

    @classmethod
    def hash(cls, *, unless: RuleForm = False, scoped: bool = False) -> Self:
        """Shows a digest keyed by the secret, so that equal values look the same.

        A caller who can write to any field with the same key can test a guess there. All fields
        share one key, unless `scoped` gives this field a key of its own in each tenant.
        """
        return cls(_digest, unless, is_scoped=scoped)

    @classmethod
    def custom(cls, function: Callable[[Any], object], *, unless: RuleForm = False) -> Self:
        """Shows the result of `function(value)`, which must have the field's own type."""

        def transform(value: Any, key: bytes) -> Any:
            try:
                return function(value)
            except Exception as error:  # The error could reveal something about the value.
                log.warning(
                    "A custom mask raised %s, so the value was redacted.", type(error).__name__
                )
                return None

        return cls(transform, unless, needs_text=False)


def scoped_key(key: bytes, collection: str, path: str, tenant: str) -> bytes:
    """Derives the key of one field in one tenant from the key that all masks share."""
    # No stored text contains NUL, so no digest under the shared key reveals a derived one.
    return hmac.digest(key, f"{collection}\0{path}\0{tenant}".encode(), "sha256")


def _digest(value: str, key: bytes) -> str:
    return hmac.digest(key, value.encode(), "sha256")[:16].hex()


_EMAIL = re.compile(r"([^@\s])[^@\s]*(@[\w.-]+)")


def _email(value: str, key: bytes) -> str | None:
    parts = _EMAIL.fullmatch(value)
    return f"{parts[1]}***{parts[2]}" if parts else None


def _initials(value: str, key: bytes) -> str | None:
    return " ".join(f"{word[0]}***" for word in value.split()) or None


def _last_four(prefix: str, lengths: range) -> Callable[[str, bytes], str | None]:
    def transform(value: str, key: bytes) -> str | None:
        digits = re.sub(r"[\s().+-]", "", value)
        return prefix + digits[-4:] if digits.isdecimal() and len(digits) in lengths else None

    return transform
