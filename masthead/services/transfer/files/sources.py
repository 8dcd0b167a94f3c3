"""Opens an import's path or byte stream, and detects its format and encoding."""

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

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP = b"\x1f\x8b"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # Also the container of an encrypted .xlsx.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)\b", re.IGNORECASE)
_HEAD = 4096
_JSON = re.compile(r"\s*((```|//)[^\r\n]*+\s++)*[\[{]\s*([\"{\]}]|$)")


class TextFile(NamedTuple):
    """An open file of CSV or JSON, with its detected encoding and format."""

    text: IO[str]
    encoding: str
    is_json: bool
    size: int
    bytes: IO[bytes]
    """The underlying file. Its position shows the progress."""


class ZipInput(NamedTuple):
    """An open zip archive, which should be a workbook."""

    size: int
    bytes: IO[bytes]


def name_of(file: PathOrFile) -> str:
    return fspath(file) if isinstance(file, str | PathLike) else str(getattr(file, "name", "file"))


@contextmanager
def open_input(given: PathOrFile, encoding: str | None) -> Iterator[TextFile | ZipInput]:
    with ExitStack() as stack:
        try:
            file = (
                stack.enter_context(open(given, "rb"))
                if isinstance(given, str | PathLike)
                else given
            )
        except OSError as error:
            raise UnreadableFile(f"cannot be read: {error.strerror}") from None
        if not file.seekable():  # Both detecting an encoding and unzipping need to seek.
            stream, file = file, stack.enter_context(TemporaryFile())
            shutil.copyfileobj(stream, file)
        size = file.seek(0, io.SEEK_END)
        file.seek(0)
        if file.read(4) in _ZIP:
            yield ZipInput(size, file)
            return
        _refuse_binary(file)
        encoding = _encoding(file, encoding)
        file.seek(0)
        text = io.TextIOWrapper(file, encoding, newline="")
        stack.callback(text.detach)  # Otherwise the wrapper would close the caller's file.
        marked = text.read(_HEAD)
        head, format = marked.lstrip("\ufeff"), Format.of(name_of(given))
        # An empty JSON Lines file means no documents. In other formats, it means a failed export.
        if not head.strip() and len(marked) < _HEAD and format is not Format.JSONL:
            raise UnreadableFile("is empty")
        if _MARKUP.match(head):  # Many programs give these the extension .xls.
            raise UnreadableFile("is HTML or XML. Open it in a spreadsheet, and save it as .xlsx")
        text.seek(0)
        text.read(len(marked) - len(head))
        is_json = format in (Format.JSON, Format.JSONL) or _JSON.match(head)
        yield TextFile(text, encoding, bool(is_json), size, file)


def _refuse_binary(file: IO[bytes]) -> None:
    file.seek(0)
    start = file.read(4)
    if start.startswith(_GZIP):
        raise UnreadableFile("is compressed. Unpack it first")
    if start == _OLD_OFFICE:
        file.seek(0)
        # Entries of its directory are aligned, so no name crosses the end of a block.
        if any(_ENCRYPTED in block for block in iter(lambda: file.read(2**16), b"")):
            raise UnreadableFile("is protected by a password. Save a copy without one")
        raise UnreadableFile("is an old Excel workbook (.xls). Save it as .xlsx or CSV")


def _encoding(file: IO[bytes], named: str | None) -> str:
    try:
        return encoding_of(file, named)
    except Undecodable as error:
        fix = "Save it as UTF-8, or give its encoding with --encoding, such as cp1251 or gbk"
        raise UnreadableFile(f"{error}. {fix}") from None
