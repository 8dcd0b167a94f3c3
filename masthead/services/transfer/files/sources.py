"""Opens an import's path or byte stream as text, and detects its encoding and format."""

import io
import re
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from os import PathLike, fspath
from tempfile import TemporaryFile
from typing import IO, NamedTuple, TypeAlias

from masthead.services.transfer.options import Format
from masthead.services.transfer.problems import UnreadableFile
from masthead.text_encoding import Undecodable, encoding_of

PathOrFile: TypeAlias = str | PathLike[str] | IO[bytes]

_BINARY_SIGNATURES = {
    b"PK\x03\x04": "is a workbook or a zip archive. Save it as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "is an Excel workbook. Save it as CSV",
    b"\x1f\x8b": "is compressed. Unpack it first",
}
_HEAD = 4096
_JSON = re.compile(r"\s*((```|//)[^\r\n]*+\s++)*[\[{]\s*([\"{\]}]|$)")


class InputFile(NamedTuple):
    """An open input file, with its detected encoding and format."""

    text: IO[str]
    encoding: str
    is_json: bool
    size: int
    bytes: IO[bytes]
    """The underlying file. Its position shows the progress."""


def name_of(file: PathOrFile) -> str:
    return fspath(file) if isinstance(file, str | PathLike) else str(getattr(file, "name", "file"))


@contextmanager
def open_input(given: PathOrFile, encoding: str | None) -> Iterator[InputFile]:
    with ExitStack() as stack:
        try:
            file = (
                stack.enter_context(open(given, "rb"))
                if isinstance(given, str | PathLike)
                else given
            )
        except OSError as error:
            raise UnreadableFile(f"cannot be read: {error.strerror}") from None
        if not file.seekable():  # Detecting the encoding requires reading the whole file.
            stream, file = file, stack.enter_context(TemporaryFile())
            shutil.copyfileobj(stream, file)
        size = file.seek(0, io.SEEK_END)
        encoding = _encoding(file, encoding)
        file.seek(0)
        text = io.TextIOWrapper(file, encoding, newline="")
        stack.callback(text.detach)  # Otherwise the wrapper would close the caller's file.
        marked = text.read(_HEAD)
        head, format = marked.lstrip("\ufeff"), Format.of(name_of(given))
        # An empty JSON Lines file means no documents. In other formats, it means a failed export.
        if not head.strip() and len(marked) < _HEAD and format is not Format.JSONL:
            raise UnreadableFile("is empty")
        text.seek(0)
        text.read(len(marked) - len(head))
        is_json = format in (Format.JSON, Format.JSONL) or _JSON.match(head)
        yield InputFile(text, encoding, bool(is_json), size, file)


def _encoding(file: IO[bytes], named: str | None) -> str:
    file.seek(0)
    start = file.read(4)
    for signature, problem in _BINARY_SIGNATURES.items():
        if start.startswith(signature):
            raise UnreadableFile(problem)
    try:
        return encoding_of(file, named)
    except Undecodable as error:
        fix = "Save it as UTF-8, or give its encoding with --encoding, such as cp1251 or gbk"
        raise UnreadableFile(f"{error}. {fix}") from None
