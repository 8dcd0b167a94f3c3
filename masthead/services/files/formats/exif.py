"""Reads the EXIF orientation of PNG and WebP images, which the library imagesize ignores."""

import struct
from contextlib import suppress

from masthead.services.files.header_reader import HeaderReader

_ORIENTATION = 0x0112
_QUARTER_TURNS = (5, 6, 7, 8)
_PREFIX = b"Exif\0\0"  # It belongs only in JPEG, but some programs write it everywhere.


def is_sideways(file: HeaderReader, media_type: str) -> bool:
    """Whether viewers swap the image's width and height. Missing or damaged EXIF data means no."""
    find = {"image/png": _in_png, "image/apng": _in_png, "image/webp": _in_webp}.get(media_type)
    with suppress(ValueError, struct.error):  # Also raised by a search that reaches the end.
        return find is not None and _orientation(file, find(file)) in _QUARTER_TURNS
    return False


def _in_png(file: HeaderReader) -> int:
    offset = 8
    while True:
        size, kind = file.unpack(">I4s", offset)
        if kind == b"eXIf":
            return offset + 8
        offset += 12 + size


def _in_webp(file: HeaderReader) -> int:
    offset = 12
    while True:
        kind, size = file.unpack("<4sI", offset)
        if kind == b"EXIF":
            return offset + 8
        offset += 8 + size + size % 2


def _orientation(file: HeaderReader, start: int) -> int | None:
    if file.read_at(start, len(_PREFIX)) == _PREFIX:
        start += len(_PREFIX)
    order = "<" if file.read_at(start, 2) == b"II" else ">"
    directory = start + file.unpack(f"{order}4xI", start)[0]
    for number in range(file.unpack(f"{order}H", directory)[0]):
        tag, value = file.unpack(f"{order}H6xH", directory + 2 + 12 * number)
        if tag == _ORIENTATION:
            return int(value)
    return None
