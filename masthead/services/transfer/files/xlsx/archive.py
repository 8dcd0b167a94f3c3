"""Streams the XML parts of a workbook's zip archive, with limits on what they may expand to."""

import posixpath
import zipfile
import zlib
from collections.abc import Container, Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from masthead.services.transfer.files.records import MAX_RECORD_LENGTH
from masthead.services.transfer.problems import UnreadableFile

_CHUNK = 2**16
_ALWAYS_ALLOWED_BYTES = 16 * 2**20
_MAX_EXPANSION = 200  # Ordinary sheets expand about 10 times, and deflate allows about 1,000.
_MAX_DEPTH = 64
_MAX_NODES = 200_000  # In one element, such as a row.
_MAX_NAMES = 10_000  # The parser remembers the name of every element and attribute.
_MAX_TAG_BYTES = 2**20
_MAX_RELATIONSHIPS = 10_000


class Relationship(NamedTuple):
    """A link to a part of the archive."""

    kind: str
    part: str


def damaged(reason: str) -> UnreadableFile:
    return UnreadableFile(f"is damaged: {reason}. Open it in a spreadsheet, and save it again")


def too_large(reason: str) -> UnreadableFile:
    return UnreadableFile(f"is not safe to read: {reason}. If you trust it, save it as CSV")


class Archive:
    """A workbook's zip archive. Names of parts ignore letter case, and XML names their prefix."""

    def __init__(self, file: IO[bytes], size: int) -> None:
        try:
            self._zip = zipfile.ZipFile(file)
        except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
            raise UnreadableFile(
                "is not a complete workbook. Was it cut short? Copy or save it again"
            ) from None
        self._parts = {
            each.filename.replace("\\", "/").lstrip("/").lower(): each
            for each in self._zip.infolist()
        }
        self.size = size
        self._allowance = _ALWAYS_ALLOWED_BYTES + _MAX_EXPANSION * size
        self._opened: set[str] = set()

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def relationships(self, part: str) -> dict[str, Relationship]:
        """The links of a part by their ids. The part `""` is the archive itself."""
        folder, name = posixpath.split(part)
        listing, found = posixpath.join(folder, "_rels", f"{name}.rels"), {}
        for each in self.elements(listing, {"Relationship"}) if listing in self else ():
            target = posixpath.normpath(
                posixpath.join("/", folder, unquote(each.get("Target", "")))
            )
            kind = each.get("Type", "").rpartition("/")[2]
            found[each.get("Id", "")] = Relationship(kind, target.lstrip("/"))
            if len(found) > _MAX_RELATIONSHIPS:
                raise too_large(f"it has more than {_MAX_RELATIONSHIPS:,} parts")
        return found

    def elements(self, part: str, names: Container[str]) -> Iterator[Element]:
        """Yields each element with one of these names. Nothing else is kept in memory."""
        parser = _ElementParser(names)
        with self._reading(part) as stream:
            while chunk := stream.read(_CHUNK):
                yield from parser.feed(chunk)
            yield from parser.feed(b"")

    def mentions(self, part: str, *words: bytes) -> bool:
        """Whether a part contains any of the words. This is much faster than parsing it."""
        with self._reading(part) as stream:
            text = b""
            while chunk := stream.read(_CHUNK):
                text = text[-100:] + chunk.replace(b"\0", b"")  # It may be UTF-16.
                if any(word in text for word in words):
                    return True
        return False

    @contextmanager
    def _reading(self, part: str) -> Iterator[IO[bytes]]:
        if (info := self._parts.get(part.lower())) is None:
            raise damaged(f"its part {part} is missing")
        if info.flag_bits & 1:
            raise UnreadableFile("is protected by a password. Save a copy without one")
        # `zipfile` stops at the declared size, but only for these two methods.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged("it is not compressed as workbooks are")
        if info.filename not in self._opened:
            self._opened.add(info.filename)
            self._allowance -= info.file_size
        if self._allowance < 0:
            raise too_large(f"it unpacks to more than {_MAX_EXPANSION} times its size")
        try:
            with self._zip.open(info) as stream:
                yield stream
        except expat.ExpatError as error:
            raise damaged(f"its part {part} is not valid XML ({error})") from None
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError):
            raise damaged(f"its part {part} cannot be unpacked") from None
        except (ValueError, LookupError):  # Such as an unknown encoding.
            raise damaged(f"its part {part} cannot be read") from None


class _ElementParser:
    """Parses XML piece by piece, and builds only the wanted elements."""

    def __init__(self, names: Container[str]) -> None:
        self._names = names
        self._local_names = _LocalNames()
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartDoctypeDeclHandler = self._refuse_doctype
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._builder: TreeBuilder | None = None
        self._finished: list[Element] = []
        self._depth = self._fed = 0
        self._element_depth = self._element_start = self._nodes = 0

    def feed(self, chunk: bytes) -> list[Element]:
        """Returns the elements that end in this chunk. An empty chunk ends the document."""
        self._parser.Parse(chunk, not chunk)
        self._fed += len(chunk)
        if self._builder and self._fed - self._element_start > MAX_RECORD_LENGTH:
            raise too_large(f"a row is longer than {MAX_RECORD_LENGTH:,} characters")
        if chunk and self._fed - self._parser.CurrentByteIndex > _MAX_TAG_BYTES:
            raise too_large("its XML has a huge tag")
        if len(self._parser.intern or ()) > _MAX_NAMES:
            raise too_large("its XML has too many different names")
        finished, self._finished = self._finished, []
        return finished

    def _refuse_doctype(self, *_: object) -> None:
        raise too_large("its XML has a DOCTYPE, which can define text of any size")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise too_large("its XML is nested too deeply")
        name = self._local_names[name]
        if self._builder is None:
            if name not in self._names:
                return
            self._builder, self._nodes = TreeBuilder(), 0
            self._element_depth, self._element_start = self._depth, self._fed
            self._parser.CharacterDataHandler = self._builder.data
        self._nodes += 1
        if self._nodes > _MAX_NODES:
            raise too_large("its XML has a huge element")
        self._builder.start(name, attributes)

    def _end(self, name: str) -> None:
        if self._builder is not None:
            element = self._builder.end(self._local_names[name])
            if self._depth == self._element_depth:
                self._finished.append(element)
                self._builder = self._parser.CharacterDataHandler = None
        self._depth -= 1


class _LocalNames(dict[str, str]):
    """Caches names without their prefixes."""

    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition(":")[2])
