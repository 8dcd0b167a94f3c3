"""The types and sizes of uploads in many formats, and the names that `accept` knows them by."""

import io
import struct
import zlib

import pytest

from masthead import Collection, Project, ValidationError, fields
from masthead.services.files.content_type import inspect_file
from tests.support import media_samples as media
from tests.support.database import sql
from tests.support.media_samples import box, crop, extent, heif, movie, oriented, rotation
from tests.support.projects.files_project import image

OFFICE = "application/vnd.openxmlformats-officedocument"
ODT = "application/vnd.oasis.opendocument.text"
WMA, WMV = "f8699e40-5b4d-11cf-a8fd-00805f5c442b", "bc19efc0-5b4d-11cf-a8fd-00805f5c442b"
FLAC, MP3 = b"fLaC\0\0\0\x22" + bytes(34), b"\xff\xfb\x90\0" + bytes(40)
PHOTO = extent(120, 80)
WIDE, TALL = (120, 80), (80, 120)

# Each file, with its type and then the other entries of `accept` that take it.
TYPES = [
    (media.wav(), "audio/wav audio/x-wav audio/wave audio/* Audio/WAV"),
    (b"RF64\xff\xff\xff\xffWAVEds64\0", "audio/wav"),
    (FLAC, "audio/flac audio/x-flac"),
    (media.tagged(FLAC), "audio/flac"),
    (media.tagged(MP3), "audio/mpeg audio/mp3"),
    (b"\xff\xe3\x18\0" + bytes(40), "audio/mpeg"),
    (b"FORM\0\0\0\4AIFF", "audio/aiff audio/x-aiff"),
    (media.ogg(b"OpusHead\1"), "audio/ogg audio/opus application/ogg"),
    (media.ogg(b"\1vorbis", b"\x80theora"), "video/ogg application/ogg"),
    (movie(b"mp42", b"soun"), "audio/mp4 audio/* audio/x-m4a video/mp4"),
    (movie(b"M4B ", b"soun", b"vide"), "audio/mp4"),
    (movie(b"dash", b"soun", b"vide"), "video/mp4"),
    (movie(b"M4V ", b"vide"), "video/mp4 video/x-m4v"),
    (movie(b"isom", b"vide")[:100], "video/mp4"),
    (movie(b"3gp4", b"soun"), "audio/3gpp audio/mp4 video/mp4"),
    (movie(b"3gp5", b"vide"), "video/3gpp"),
    (movie(b"3g2a", b"vide"), "video/3gpp2"),
    (movie(b"qt  ", b"vide"), "video/quicktime video/mov"),
    (movie(None, b"vide"), "video/quicktime"),
    (media.matroska(b"webm", 2), "audio/webm audio/* video/webm"),
    (media.matroska(b"webm", 2, 1), "video/webm"),
    (media.matroska(b"matroska", 2), "audio/matroska video/x-matroska"),
    (media.windows_media(WMA), "audio/x-ms-wma"),
    (media.windows_media(WMA, WMV), "video/x-ms-wmv"),
    (image("JPEG"), "image/jpeg image/jpg"),
    (image("ICO", (16, 16)), "image/x-icon image/vnd.microsoft.icon"),
    (heif(PHOTO, brand=b"heix"), "image/heic image/heif"),
    (heif(PHOTO, brand=b"mif1"), "image/heif"),
    (heif(PHOTO, brand=b"avis"), "image/avif"),
    (b"wOF2\0\1\0\0" + bytes(40), "font/woff2 font/* application/font-woff application/*"),
    (media.open_xml("word/document.xml"), f"{OFFICE}.wordprocessingml.document application/zip"),
    (media.open_xml("xl/workbook.xml"), f"{OFFICE}.spreadsheetml.sheet"),
    (media.open_xml("ppt/presentation.xml"), f"{OFFICE}.presentationml.presentation"),
    (media.zipped({"content.xml": "", "mimetype": ODT}), ODT),
    (media.zipped({"mimetype": "text/html"}), "application/zip application/x-zip-compressed"),
    (media.compound("Workbook"), "application/vnd.ms-excel"),
    (media.compound("WordDocument"), "application/msword"),
    (b"a,b\n1,2\n", "text/csv application/csv"),
    (b'<?xml version="1.0"?><feed/>', "application/xml text/xml"),
]
REFUSED = [
    (media.wav(), "audio/mpeg"),
    (movie(b"mp42", b"soun", b"vide"), "audio/*"),
    (movie(b"mp42", b"soun", b"vide"), "audio/mp4"),
    (movie(b"mp42", b"soun"), "video/*"),
    (media.matroska(b"webm", 1), "audio/webm"),
    (media.ogg(b"\x80theora"), "audio/*"),
    (heif(PHOTO, brand=b"mif1"), "image/heic"),
    (media.zipped({"notes.txt": "", "word/notes.txt": ""}), f"{OFFICE}.wordprocessingml.document"),
    (b"a,b\n", "application/*"),
]


def png_chunk(kind, content):
    checksum = zlib.crc32(kind + content)
    return struct.pack(">I4s", len(content), kind) + content + struct.pack(">I", checksum)


def png_ending_with(chunk):
    plain = image("PNG", WIDE)
    return plain[:-12] + chunk + plain[-12:]


LITTLE_ENDIAN_EXIF = b"II*\0" + struct.pack("<IHHHII", 8, 1, 0x0112, 3, 1, 8)
SIZES = [
    *(
        (oriented(format, orientation), size)
        for format in ("JPEG", "PNG", "WEBP", "TIFF", "AVIF")
        for orientation, size in {1: WIDE, 3: WIDE, 4: WIDE, 5: TALL, 6: TALL, 8: TALL}.items()
    ),
    (png_ending_with(png_chunk(b"eXIf", LITTLE_ENDIAN_EXIF)), TALL),
    (png_ending_with(png_chunk(b"eXIf", b"damaged")), WIDE),
    (heif(PHOTO), WIDE),
    (heif(PHOTO, rotation(1)), TALL),
    (heif(PHOTO, rotation(2)), WIDE),
    (heif(PHOTO, rotation(3), box(b"imir", b"\1"), wide=True), TALL),
    (heif(PHOTO, box(b"imir", b"\0")), WIDE),
    (heif(PHOTO, crop(119, 79), rotation(1)), (79, 119)),
    (heif(extent(16320, 12240), rotation(3)), (12240, 16320)),
    (heif(extent(2**32 - 1, 1)), (None, None)),
    (heif(PHOTO, box(b"clap", bytes(32))), (None, None)),
    (heif(rotation(1)), (None, None)),
    (image("BMP", WIDE), WIDE),
    (b"BM" + struct.pack("<12xIHH4x", 12, 120, 80), WIDE),
    (image("JPEG2000", WIDE), WIDE),
    (image("TIFF", WIDE, big_tiff=True), WIDE),
    (image("GIF", (40000, 1)), (40000, 1)),
    (image("ICO", (256, 256), sizes=[(16, 16), (256, 256)]), (256, 256)),
    (b"8BPS" + struct.pack(">H6xHII", 1, 3, 80, 120), WIDE),
]
ENTRIES = sorted({entry for _, entries in TYPES + REFUSED for entry in entries.split()})


def field_for(entry):
    return f"file{ENTRIES.index(entry)}"


@pytest.fixture
async def site(open_site, tmp_path):
    limited = [fields.File(field_for(entry), accept=[entry]) for entry in ENTRIES]
    posts = Collection("posts", fields=[fields.File("any_file"), *limited])
    return await open_site(Project(collections=[posts]), storage_url=str(tmp_path))


async def test_a_file_has_its_standard_type_and_is_accepted_by_any_name_of_it(site):
    upload = site.system.files.upload
    for content, entries in TYPES:
        for entry in entries.split():
            file = await upload("posts", field_for(entry), content, name="a.csv")
            assert file["mime_type"] == entries.split()[0]
    for content, entry in REFUSED:
        with pytest.raises(ValidationError, match="accepts only"):
            await upload("posts", field_for(entry), content, name="a.csv")


async def test_a_file_that_is_stored_under_an_older_name_can_be_attached(site):
    file = await site.system.files.upload("posts", "any_file", media.wav())
    await sql(site, "UPDATE masthead_files SET mime_type = 'audio/x-wav'")
    post = await site.system.collection("posts").create({field_for("audio/wav"): file})
    assert post[field_for("audio/wav")]["mime_type"] == "audio/x-wav"


async def test_an_image_has_the_size_that_a_viewer_shows(site):
    for number, (content, size) in enumerate(SIZES):
        file = await site.system.files.upload("posts", "any_file", content)
        assert (file["width"], file["height"]) == size, (number, file["mime_type"])


def test_a_truncated_or_damaged_file_raises_no_error():
    for content, _ in TYPES + SIZES[4::6] + SIZES[30:]:
        for at in (*range(min(len(content), 16)), *range(16, min(len(content), 300), 7)):
            for damaged in (content[:at], content[:at] + b"\xff" * 4 + content[at + 4 :]):
                assert "/" in inspect_file(io.BytesIO(damaged), "a")["mime_type"]


class CountingFile(io.BytesIO):
    reads = 0

    def read(self, size=-1):
        self.reads += 1
        return super().read(size)


@pytest.mark.parametrize(
    ("start", "filler"),
    [
        (media.brands(b"heic"), box(b"free")),
        (image("PNG")[:33], png_chunk(b"tEXt", b"")),
        (b"\xff\xd8\xff\xe0\0\2", b"\0"),
        (media.matroska(b"webm")[:-5], b"\xec\x80"),
    ],
    ids=["HEIC", "PNG", "JPEG", "WebM"],
)
def test_endless_headers_are_not_read_to_their_end(start, filler):
    file = CountingFile(start + filler * 1_000_000)
    inspect_file(file, "a")
    assert file.reads < 60_000
