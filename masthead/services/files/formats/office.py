"""Recognizes office documents and e-books by the names of the parts that they contain."""

import re
import zipfile

from masthead.services.files.header_reader import HeaderReader

_OPEN_XML = "application/vnd.openxmlformats-officedocument"
_OPEN_XML_FOLDERS = {
    "word/": f"{_OPEN_XML}.wordprocessingml.document",
    "xl/": f"{_OPEN_XML}.spreadsheetml.sheet",
    "ppt/": f"{_OPEN_XML}.presentationml.presentation",
}
# An archive can state any type, so only those of zip-based formats are believed.
_STATED_TYPE = re.compile(rb"application/(epub\+zip|vnd\.oasis\.opendocument\.[a-z-]+)")
_STREAMS = {
    "WordDocument": "application/msword",
    "Workbook": "application/vnd.ms-excel",
    "PowerPoint Document": "application/vnd.ms-powerpoint",
}
_ENTRY_BYTES = 128


def zip_media_type(file: HeaderReader) -> str | None:
    """The type of an Office Open XML, OpenDocument or EPUB file, with its parts in any order."""
    with zipfile.ZipFile(file) as archive:
        names = archive.namelist()
        if "[Content_Types].xml" in names:
            for folder, media_type in _OPEN_XML_FOLDERS.items():
                if any(name.startswith(folder) for name in names):
                    return media_type
        # With other methods, zipfile puts no limit on how much it unpacks at once.
        methods = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if "mimetype" in names and archive.getinfo("mimetype").compress_type in methods:
            with archive.open("mimetype") as part:
                stated = _STATED_TYPE.fullmatch(part.read(100).strip())
            return stated[0].decode() if stated else None
    return None


def compound_media_type(file: HeaderReader) -> str | None:
    """The type of a .doc, .xls or .ppt file, from the first entries of its directory."""
    sector_bits, first_sector = file.unpack("<30xH16xI", 0)
    directory = file.read_at((first_sector + 1) << sector_bits, 32 * _ENTRY_BYTES)
    for offset in range(0, len(directory), _ENTRY_BYTES):
        name = directory[offset : offset + 64].decode("utf-16-le", "replace").partition("\0")[0]
        if name in _STREAMS:
            return _STREAMS[name]
    return None
