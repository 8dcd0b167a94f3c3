"""Prefixes a `DeclarationError` with the part of the project that caused it."""

from collections.abc import Iterator
from contextlib import contextmanager

from masthead.errors import DeclarationError


@contextmanager
def error_context(place: str) -> Iterator[None]:
    """Put `place` before the message of any `DeclarationError` that the block raises."""
    try:
        yield
    except DeclarationError as error:
        raise DeclarationError(f"{place}: {error}") from None
