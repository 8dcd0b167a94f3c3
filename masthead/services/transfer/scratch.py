"""Temporary storage on disk, so that an import's memory use does not grow with its size."""

import io
import pickle
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any, Generic, TypeVar

Item = TypeVar("Item")


class Spool(Generic[Item]):
    """An append-only list in a temporary file.

    The file has no name, so nothing else can write to it and it is safe to unpickle.
    """

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._length = 0

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Item]:
        position = 0
        for _ in range(self._length):
            item = self._item_at(position)
            position = self._file.tell()
            yield item

    def close(self) -> None:
        self._file.close()

    def add(self, item: Item) -> Callable[[], Item]:
        """Appends an item, and returns a function that loads it again."""
        position = self._file.seek(0, io.SEEK_END)
        pickle.dump(item, self._file)
        self._length += 1
        return partial(self._item_at, position)

    def _item_at(self, position: int) -> Item:
        self._file.seek(position)
        item: Item = pickle.load(self._file)
        return item


class DiskIndex:
    """A dictionary with string keys, in a temporary SQLite database."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        database.execute("CREATE TABLE entries (key PRIMARY KEY, value) WITHOUT ROWID")

    def get(self, key: str) -> str | int | None:
        found = self._database.execute("SELECT value FROM entries WHERE key = ?", [key]).fetchone()
        return found[0] if found else None

    def set(self, key: str, value: str | int) -> None:
        self._database.execute("INSERT OR REPLACE INTO entries VALUES (?, ?)", [key, value])


class Scratch(ExitStack):
    """Creates spools and indexes, and deletes them all when it is closed."""

    def spool(self) -> Spool[Any]:
        return Spool(self.enter_context(TemporaryFile()))

    def index(self) -> DiskIndex:
        database = sqlite3.connect("")  # A temporary file, with a cache of 2 MB.
        self.callback(database.close)
        return DiskIndex(database)
