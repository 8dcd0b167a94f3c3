"""Builds the smallest files that have the structure of each media format."""

import io
import struct
import wave
import zipfile
from uuid import UUID

from PIL import Image

from tests.support.projects.files_project import image


def box(kind, *parts):
    content = b"".join(parts)
    return struct.pack(">I4s", 8 + len(content), kind) + content


def brands(major, *compatible):
    return box(b"ftyp", major, bytes(4), *compatible)


def movie(brand, *handlers):
    """An ISO media file whose tracks come after its data, as a recorder writes them."""
    tracks = (box(b"trak", box(b"mdia", box(b"hdlr", bytes(8), it, bytes(13)))) for it in handlers)
    data = struct.pack(">I4sQ", 1, b"mdat", 9016) + bytes(9000)
    return (brands(brand, brand) if brand else b"") + data + box(b"moov", *tracks)


def extent(width, height):
    return box(b"ispe", struct.pack(">4xII", width, height))


def rotation(quarters):
    return box(b"irot", bytes([quarters]))


def crop(width, height):
    return box(b"clap", struct.pack(">8I", 2 * width, 2, height, 1, 0, 1, 0, 1))


def heif(*properties, brand=b"heic", wide=False):
    """An image whose primary item has `properties`. A tile of 512 x 512 comes before it."""
    id, number, essential = ("I", "H", 0x8000) if wide else ("H", "B", 0x80)
    own = [essential | at + 2 for at in range(len(properties))]
    associations = box(
        b"ipma",
        struct.pack(">B2xBI", wide, wide, 2),
        struct.pack(f">{id}B{number}", 1, 1, 1),
        struct.pack(f">{id}B{len(own)}{number}", 2, len(own), *own),
    )
    primary = box(b"pitm", struct.pack(f">B3x{id}", wide, 2))
    items = box(b"iprp", box(b"ipco", extent(512, 512), *properties), associations)
    return brands(brand, b"mif1") + box(b"meta", bytes(4), primary, items)


def oriented(format, orientation):
    """An image that is stored as 120 x 80."""
    exif = Image.Exif()
    exif[0x0112] = orientation
    return image(format, (120, 80), exif=exif.tobytes())


def matroska(doc_type, *track_types):
    """A live recording, whose segment has no known size. Type 1 is video, and 2 is audio."""

    def element(id, content):
        return bytes.fromhex(id) + bytes([0x80 | len(content)]) + content

    tracks = b"".join(element("ae", element("83", bytes([each]))) for each in track_types)
    segment = bytes.fromhex("18538067 01ffffffffffffff") + element("ec", bytes(9))
    return element("1a45dfa3", element("4282", doc_type)) + segment + element("1654ae6b", tracks)


def ogg(*packets):
    return b"".join(b"OggS\0\2" + bytes(20) + bytes([1, len(each)]) + each for each in packets)


def wav():
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(20))
    return file.getvalue()


def tagged(content):
    return b"ID3\4\0\0\0\0\1\2" + bytes(130) + content


def windows_media(*stream_types):
    streams = b"".join(UUID(each).bytes_le for each in stream_types)
    start = UUID("75b22630-668e-11cf-a6d9-00aa0062ce6c").bytes_le
    return start + struct.pack("<Q", 24 + len(streams)) + streams


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def open_xml(main_part):
    return zipped({"docProps/thumb": bytes(9000), main_part: "", "[Content_Types].xml": ""})


def compound(stream):
    """An old office file, whose directory is in its 21st sector."""
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack("<22xH16xI", 9, 20)
    entries = (name.encode("utf-16-le").ljust(128, b"\0") for name in ("Root Entry", stream))
    return header.ljust(21 * 512, b"\0") + b"".join(entries)
