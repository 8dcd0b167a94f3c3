"""Tells audio from video in Matroska and WebM files."""

from collections.abc import Iterator

from masthead.services.files.header_reader import HeaderReader

_HEADER, _DOC_TYPE = 0x1A45DFA3, 0x4282
_SEGMENT, _TRACKS, _TRACK, _TRACK_TYPE = 0x18538067, 0x1654AE6B, 0xAE, 0x83
_VIDEO, _AUDIO = 1, 2


def media_type(file: HeaderReader) -> str | None:
    """The type that a file's header and tracks show, if they show one."""
    whole = range(file.size)
    doc_type = _value(file, next(_find(file, whole, _HEADER, _DOC_TYPE))).rstrip(b"\0")
    if doc_type not in (b"webm", b"matroska"):
        return None
    tracks = next(_find(file, whole, _SEGMENT, _TRACKS))
    kinds = {int.from_bytes(_value(file, at)) for at in _find(file, tracks, _TRACK, _TRACK_TYPE)}
    family = "audio" if _AUDIO in kinds and _VIDEO not in kinds else "video"
    return f"{family}/{doc_type.decode()}"


def _value(file: HeaderReader, element: range) -> bytes:
    return file.read_at(element.start, min(len(element), 16))


def _find(file: HeaderReader, parent: range, wanted: int, *deeper: int) -> Iterator[range]:
    """Yields the offsets of the content of each element at a path of element ids."""
    offset = parent.start
    while offset < parent.stop:
        id, id_length = _number(file, offset)
        size, size_length = _number(file, offset + id_length)
        size -= 1 << 7 * size_length  # In a size, the bit that marks the length does not count.
        start = offset + id_length + size_length
        is_unknown = size == (1 << 7 * size_length) - 1  # As in a live recording
        offset = parent.stop if is_unknown else min(start + size, parent.stop)
        if id == wanted:
            content = range(start, offset)
            yield from _find(file, content, *deeper) if deeper else [content]


def _number(file: HeaderReader, offset: int) -> tuple[int, int]:
    """Reads a number whose leading zero bits tell its length, and returns it with that length."""
    data = file.read_at(offset, 8)
    if not data or not data[0]:
        raise ValueError("The file is damaged.")
    length = 9 - data[0].bit_length()
    return int.from_bytes(data[:length]), length
