"""Detects the media type of a binary file."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import IO
from uuid import UUID

import filetype

from masthead.model.media_types import standard_name
from masthead.services.files.formats import iso_media, matroska, office
from masthead.services.files.header_reader import HeaderReader

_HEAD_BYTES = 8192
_MAX_INDEX_BYTES = 2 * 1024 * 1024  # Enough to list about 20,000 parts of an archive.
_ASF_AUDIO = UUID("f8699e40-5b4d-11cf-a8fd-00805f5c442b").bytes_le
_ASF_VIDEO = UUID("bc19efc0-5b4d-11cf-a8fd-00805f5c442b").bytes_le

# The signatures that the library filetype lacks, or does not tell apart.
_SIGNATURES = {
    rb"(RF64|BW64|RIFX)....WAVE": "audio/wav",
    rb"FORM....AIFC": "audio/aiff",
    rb"#!AMR-WB\n": "audio/amr-wb",
    rb"caff\0\x01": "audio/x-caf",
    rb"\xff[\xe2\xe3\xfa]": "audio/mpeg",
    rb"\xff[\xf0\xf8]": "audio/aac",
    rb"OggS(.*OggS)?\0\x02.{20}\x01.(\x80theora|OVP80)": "video/ogg",
    rb"....ftyp3g2": "video/3gpp2",
    rb"....ftyp3g": "video/3gpp",
    rb"II\+\0\x08\0|MM\0\+\0\x08": "image/tiff",
    rb"\xff\x0a|\0\0\0\x0cJXL \r\n\x87\n": "image/jxl",
    rb"wOFF(\0\x01\0\0|OTTO|true)": "font/woff",
    rb"wOF2(\0\x01\0\0|OTTO|true)": "font/woff2",
    rb"OTTO\0": "font/otf",
    rb"\0\x01\0\0\0": "font/ttf",
}


def binary_type(content: IO[bytes]) -> str:
    """Returns the standard name of a file's type. A damaged file gets that of its signature."""
    file = HeaderReader(content, _MAX_INDEX_BYTES)
    head = file.read(_HEAD_BYTES)
    for signature, look_inside in _CONTAINERS.items():
        if re.match(signature, head, re.DOTALL):
            with suppress(Exception):  # A damaged file can raise almost any exception.
                if found := look_inside(file):
                    return found
    return _type_by_signature(head) or "application/octet-stream"


def _type_by_signature(head: bytes) -> str | None:
    for signature, media_type in _SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            return media_type
    with suppress(IndexError):  # The library reads past the end of some very short files.
        return standard_name(filetype.guess_mime(head) or "") or None
    return None


def _type_after_tag(file: HeaderReader) -> str | None:
    """The type of the audio that follows an ID3 tag. It is not always MP3."""
    size = sum(byte << 7 * place for place, byte in enumerate(reversed(file.read_at(6, 4))))
    found = _type_by_signature(file.read_at(10 + size, _HEAD_BYTES))
    return found if found and found.startswith("audio/") else None


def _windows_media_type(file: HeaderReader) -> str | None:
    header = file.read_at(0, file.unpack("<16xQ", 0)[0])
    return "audio/x-ms-wma" if _ASF_AUDIO in header and _ASF_VIDEO not in header else None


# The formats whose signature does not say what they contain.
_CONTAINERS: dict[bytes, Callable[[HeaderReader], str | None]] = {
    rb"....(ftyp|moov|mdat|wide|free)": iso_media.media_type,
    rb"\x1a\x45\xdf\xa3": matroska.media_type,
    rb"PK\x03\x04": office.zip_media_type,
    rb"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": office.compound_media_type,
    rb"\x30\x26\xb2\x75\x8e\x66\xcf\x11": _windows_media_type,
    rb"ID3": _type_after_tag,
}
