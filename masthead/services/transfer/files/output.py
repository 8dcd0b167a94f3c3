"""Formats CSV lines, and writes an export's file atomically."""

import os
import re
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import IO

from masthead.services.transfer.files.sources import PathOrFile

# Quote every common separator, so that no spreadsheet starts a new cell in the middle of a text.
_NEEDS_QUOTES = re.compile(r'[,;\t|"\r\n]|^ ')


def csv_line(cells: Iterable[str]) -> bytes:
    quoted = ('"' + c.replace('"', '""') + '"' if _NEEDS_QUOTES.search(c) else c for c in cells)
    return f"{','.join(quoted)}\r\n".encode()


@contextmanager
def open_output(target: PathOrFile) -> Iterator[IO[bytes]]:
    """Opens `target` for writing. A regular file is replaced only if the block succeeds."""
    if not isinstance(target, str | PathLike):
        yield target
        return
    if Path(target).exists() and not Path(target).is_file():  # Such as a pipe.
        with open(target, "wb") as file:
            yield file
        return
    path = Path(target).resolve()
    unfinished = path.with_name(f".masthead-{secrets.token_hex(8)}")
    try:
        with unfinished.open("xb") as file:
            if path.exists():
                unfinished.chmod(path.stat().st_mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
