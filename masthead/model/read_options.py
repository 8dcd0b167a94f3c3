"""How a caller asks to see documents."""

from enum import StrEnum
from typing import NamedTuple


class ReadMode(StrEnum):
    """Which version of each document a read gives."""

    PUBLISHED = "published"
    LATEST = "latest"
    TRASH = "trash"


class ReadOptions(NamedTuple):
    mode: ReadMode = ReadMode.PUBLISHED
    locale: str | None = None
    bypass_before_read: bool = False

    @property
    def of_related(self) -> "ReadOptions":
        """Related documents follow their root, but are never read from the trash."""
        return self._replace(mode=ReadMode.LATEST) if self.mode is ReadMode.TRASH else self
