"""The options of a read: which version of each document, and in which locale."""

from enum import StrEnum
from typing import NamedTuple


class ReadMode(StrEnum):
    """Which version of each document a read returns."""

    PUBLISHED = "published"
    LATEST = "latest"
    TRASH = "trash"


class ReadOptions(NamedTuple):
    """The mode and the locale of a read, and whether it skips `before_read` hooks."""

    mode: ReadMode = ReadMode.PUBLISHED
    locale: str | None = None
    bypass_before_read: bool = False
    links_to_drafts: bool = False
    """Related documents are read in the mode `LATEST`, whatever this read's mode is."""

    @property
    def for_related(self) -> "ReadOptions":
        """The options for related documents: usually the same, but they are never in the trash."""
        if self.mode is ReadMode.TRASH or self.links_to_drafts:
            return self._replace(mode=ReadMode.LATEST)
        return self
