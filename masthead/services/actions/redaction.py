"""Prepares an action's input for the audit log: removes secrets and truncates long values."""

import re
from collections.abc import Collection, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from itertools import islice
from typing import Any

_SECRET = re.compile(
    r"pass(word|phrase|code|wd)|secret|token|credential|authorization|signature"
    r"|(api|private|access)[_-]?key|card[_-]?number|(^|[_-])(key|pin|otp|cv[cv]|ssn)$",
    re.IGNORECASE,
)
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_REDACTED, _ELLIPSIS = "[redacted]", "…"
_MAX_CHARACTERS, _MAX_MEMBERS, _MAX_VALUES, _MAX_DEPTH = 200, 30, 300, 6


def redacted(arguments: Mapping[str, Any], secret_keys: Collection[str]) -> Any:
    """Returns a copy of the arguments that is safe to log.

    `secret_keys` lists more keys to redact. The input has not been validated, so it may contain
    anything.
    """
    values = 0

    def redact(value: Any, depth: int) -> Any:
        nonlocal values
        values += 1
        if depth > _MAX_DEPTH or values > _MAX_VALUES:
            return _ELLIPSIS
        if is_dataclass(value) and not isinstance(value, type):
            value = {each.name: getattr(value, each.name) for each in fields(value)}
        if isinstance(value, Mapping):
            return {
                (name := storable_text(key)): _REDACTED
                if key in secret_keys or _SECRET.search(name)
                else redact(member, depth + 1)
                for key, member in islice(value.items(), _MAX_MEMBERS)
            }
        if isinstance(value, list | tuple | set):
            items = [redact(item, depth + 1) for item in islice(value, _MAX_MEMBERS)]
            return items + [_ELLIPSIS] * (len(value) > len(items))
        if value is None or (isinstance(value, int | float) and abs(value) < 2**63):
            return value
        return storable_text(value.value if isinstance(value, Enum) else value)

    return redact(arguments, 0)


def storable_text(value: object) -> str:
    """Converts a value to a short string without characters that PostgreSQL rejects."""
    text = str(value)
    return _UNSTORABLE.sub("\ufffd", text[:_MAX_CHARACTERS]) + _ELLIPSIS * (
        len(text) > _MAX_CHARACTERS
    )
