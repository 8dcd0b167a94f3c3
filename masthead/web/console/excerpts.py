"""Quotes a user's text in a message."""

_MAX_LENGTH = 40


def quoted(text: str) -> str:
    """The text in quotation marks, or its start if it is long."""
    return f"“{text}”" if len(text) <= _MAX_LENGTH else f"“{text[: _MAX_LENGTH - 1]}…”"
