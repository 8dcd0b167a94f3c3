"""Reads an image's width and height from its headers. It never decodes pixels."""

import io
import re
from collections.abc import Callable
from contextlib import suppress
from typing import IO

from masthead.services.files.formats import exif, iso_media
from masthead.services.files.header_reader import HeaderReader

_MAX_PIXELS_ACROSS = 2**31 - 1
_SVG_HEAD_BYTES = 8192


def dimensions(content: IO[bytes], media_type: str) -> tuple[int, int] | tuple[None, None]:
    """An image's size after rotation and cropping, as a viewer shows it, if it can be read."""
    if media_type.startswith("image/"):
        file = HeaderReader(content)
        with suppress(Exception):  # A damaged image can raise almost any exception.
            width, height = map(round, _READERS.get(media_type, _common_size)(file))
            if min(width, height) > 0 and max(width, height) <= _MAX_PIXELS_ACROSS:
                return (height, width) if exif.is_sideways(file, media_type) else (width, height)
    return None, None


def _common_size(file: HeaderReader) -> tuple[float, ...]:
    """The size of most formats. For JPEG and TIFF it follows the EXIF orientation."""
    import imagesize  # Here, to keep start-up fast.

    return tuple(imagesize.get(file))


def _svg_size(file: HeaderReader) -> tuple[float, ...]:
    # Read only the root tag, so that the size of an inner shape is not used by mistake.
    root = re.search(rb"<svg\s[^>]*>", file.read(_SVG_HEAD_BYTES))
    if root is None:
        return 0, 0
    return _common_size(HeaderReader(io.BytesIO(b'<?xml version="1.0"?>' + root[0])))


def _icon_size(file: HeaderReader) -> tuple[int, ...]:
    """The size of the largest image in an icon, where 0 stands for 256."""
    sizes = (file.unpack("BB", 6 + 16 * number) for number in range(file.unpack("<4xH", 0)[0]))
    return max((width or 256, height or 256) for width, height in sizes)


def _bitmap_size(file: HeaderReader) -> tuple[float, ...]:
    is_os2 = file.unpack("<14xI", 0) == (12,)  # Its header has 16-bit sizes.
    return file.unpack("<18xHH", 0) if is_os2 else _common_size(file)


_READERS: dict[str, Callable[[HeaderReader], tuple[float, ...]]] = {
    "image/avif": iso_media.image_size,
    "image/bmp": _bitmap_size,
    "image/gif": lambda file: file.unpack("<6xHH", 0),  # imagesize reads these as signed.
    "image/heic": iso_media.image_size,
    "image/heic-sequence": iso_media.image_size,
    "image/heif": iso_media.image_size,
    "image/heif-sequence": iso_media.image_size,
    "image/svg+xml": _svg_size,
    "image/vnd.adobe.photoshop": lambda file: file.unpack(">14xII", 0)[::-1],
    "image/x-icon": _icon_size,
}
