"""Reads the ISO base media format: MP4, QuickTime, 3GP, HEIF and AVIF."""

from collections.abc import Iterator
from typing import NamedTuple

from masthead.services.files.header_reader import HeaderReader

# The most specific brand comes first, since a file lists several.
_IMAGE_BRANDS = {
    (b"avif", b"avis"): "image/avif",
    (b"heic", b"heix", b"heim", b"heis"): "image/heic",
    (b"hevc", b"hevx"): "image/heic-sequence",
    (b"msf1",): "image/heif-sequence",
    (b"mif1", b"mif2"): "image/heif",
    (b"crx ",): "image/x-canon-cr3",
}
_AUDIO_BRANDS = (b"M4A ", b"M4B ", b"M4P ")  # Their video tracks are covers and chapter pictures.
_MAX_BRAND_BYTES = 256


class _Box(NamedTuple):
    """A box's type, and the offsets of its content."""

    kind: bytes
    start: int
    end: int


def media_type(file: HeaderReader) -> str | None:
    """The type that a file's brands and tracks show, if they show one."""
    brands = _brands(file)
    for known, image_type in _IMAGE_BRANDS.items():
        if any(brand in known for brand in brands):
            return image_type
    major = brands[0] if brands else b"qt  "  # Early QuickTime files have no brands.
    if major in _AUDIO_BRANDS:
        return "audio/mp4"
    movie = next(_find(file, _whole(file), b"moov"), None)
    handlers = _find(file, movie, b"trak", b"mdia", b"hdlr") if movie else ()
    tracks = {file.read_at(handler.start + 8, 4) for handler in handlers}
    if not tracks & {b"vide", b"soun"}:
        return None
    if major == b"qt  ":
        return "video/quicktime"
    subtype = "3gpp2" if major.startswith(b"3g2") else "3gpp" if major.startswith(b"3g") else "mp4"
    return f"{'video' if b'vide' in tracks else 'audio'}/{subtype}"


def image_size(file: HeaderReader) -> tuple[int, int]:
    """The size of the primary image of a HEIF or AVIF file, after cropping and rotation.

    A grid of tiles has a size of its own, and mirroring changes none. The standard tells viewers
    to ignore the EXIF orientation.
    """
    properties = _primary_properties(file)
    extent = next(box for box in properties if box.kind == b"ispe")
    width, height = file.unpack(">4xII", extent.start)
    for box in properties:
        if box.kind == b"clap":
            across, across_divisor, down, down_divisor = file.unpack(">4I", box.start)
            width = min(width, round(across / across_divisor))
            height = min(height, round(down / down_divisor))
        elif box.kind == b"irot" and file.unpack("B", box.start)[0] % 2:
            width, height = height, width
    return width, height


def _brands(file: HeaderReader) -> list[bytes]:
    """The major brand, and then the compatible ones."""
    size, kind = file.unpack(">I4s", 0)
    listed = file.read_at(0, min(size, _MAX_BRAND_BYTES)) if kind == b"ftyp" else b""
    return [listed[at : at + 4] for at in range(8, len(listed), 4) if at != 12]  # 12 is a version.


def _primary_properties(file: HeaderReader) -> list[_Box]:
    """The properties of the primary item, in the order in which they apply."""
    meta = next(_find(file, _whole(file), b"meta"))
    meta = meta._replace(start=meta.start + 4)  # After its version and flags
    pointer = next(_find(file, meta, b"pitm"))
    (version,) = file.unpack("B", pointer.start)
    (primary,) = file.unpack(">4xI" if version else ">4xH", pointer.start)
    properties = list(_children(file, next(_find(file, meta, b"iprp", b"ipco"))))
    return next(
        [properties[number - 1] for number in numbers if number]
        for box in _find(file, meta, b"iprp", b"ipma")
        for item, numbers in _associations(file, box)
        if item == primary
    )


def _associations(file: HeaderReader, box: _Box) -> Iterator[tuple[int, list[int]]]:
    """Yields the id of each item, with the numbers of its properties."""
    version, flags, items = file.unpack(">B2xBI", box.start)
    code, mask = ("H", 0x7FFF) if flags & 1 else ("B", 0x7F)  # The top bit means "essential".
    offset = box.start + 8
    for _ in range(items):
        item, count = file.unpack(">IB" if version else ">HB", offset)
        numbers = file.unpack(f">{count}{code}", file.tell())
        offset = file.tell()
        yield item, [number & mask for number in numbers]


def _whole(file: HeaderReader) -> _Box:
    return _Box(b"", 0, file.size)


def _find(file: HeaderReader, parent: _Box, kind: bytes, *deeper: bytes) -> Iterator[_Box]:
    """Yields the boxes at a path of box types."""
    for box in _children(file, parent):
        if box.kind == kind:
            yield from _find(file, box, *deeper) if deeper else [box]


def _children(file: HeaderReader, parent: _Box) -> Iterator[_Box]:
    offset = parent.start
    while offset + 8 <= parent.end:
        size, kind = file.unpack(">I4s", offset)
        start = offset + 8
        if size == 1:  # A 64-bit size follows.
            (size,), start = file.unpack(">Q", start), start + 8
        end = offset + size if size else parent.end
        if not start <= end <= parent.end:
            return
        yield _Box(kind, start, end)
        offset = end
