"""Reads the headers of an uploaded file, with a limit on the work that the file can cause."""

import os
import struct
from typing import IO, Any

_MAX_READS = 50_000
_MAX_BYTES = 8 * 1024 * 1024


class HeaderReader:
    """A view of a binary file that raises `ValueError` once too much of it has been read."""

    def __init__(self, content: IO[bytes], max_bytes: int = _MAX_BYTES) -> None:
        self._content = content
        self._reads_left = _MAX_READS
        self._bytes_left = max_bytes
        self.size = content.seek(0, os.SEEK_END)
        content.seek(0)

    def read(self, size: int = -1, /) -> bytes:
        remaining = max(self.size - self.tell(), 0)
        size = remaining if size < 0 else min(size, remaining)
        self._reads_left -= 1
        self._bytes_left -= size
        if self._reads_left < 0 or self._bytes_left < 0:
            raise ValueError("The file's headers are too large.")
        return self._content.read(size)

    def seek(self, offset: int, whence: int = os.SEEK_SET, /) -> int:
        return self._content.seek(offset, whence)

    def tell(self) -> int:
        return self._content.tell()

    def seekable(self) -> bool:
        return True

    def read_at(self, offset: int, size: int) -> bytes:
        self.seek(offset)
        return self.read(size)

    def unpack(self, layout: str, offset: int) -> tuple[Any, ...]:
        """Reads the values of a `struct` layout. Raises `struct.error` if the file ends first."""
        return struct.unpack(layout, self.read_at(offset, struct.calcsize(layout)))
