"""What the write pipeline tracks across all the writes of one request."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

Stash: TypeAlias = Callable[[Any], Callable[[], Any]]
"""Stores a value, and returns a function that gets it back."""


class WriteState:
    """The documents that are being written, and the results that wait for the commit."""

    def __init__(self) -> None:
        self.in_progress: set[Hashable] = set()
        """The documents whose write has begun but is not stored yet."""
        self.stash: Stash = lambda value: lambda: value
        """Keeps what `after_*` hooks need until the transaction has committed."""

    @contextmanager
    def stashing_with(self, stash: Stash) -> Iterator[None]:
        """Uses another stash, for a transaction with more writes than fit in memory."""
        previous, self.stash = self.stash, stash
        try:
            yield
        finally:
            self.stash = previous
