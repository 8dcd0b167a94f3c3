"""Knows the names that one media type goes by, and matches types against `accept` lists."""

from collections.abc import Iterable

# Each standard name, with the other names that browsers, tools and release 0.1 use for it.
_ALIASES = {
    "application/gzip": "application/x-gzip",
    "application/json": "text/json",
    "application/pdf": "application/x-pdf",
    "application/rtf": "text/rtf application/x-rtf",
    "application/vnd.ms-excel": "application/msexcel application/x-msexcel",
    "application/vnd.ms-powerpoint": "application/mspowerpoint",
    "application/vnd.rar": "application/x-rar-compressed application/x-rar",
    "application/vnd.sqlite3": "application/x-sqlite3",
    "application/x-tar": "application/tar",
    "application/xml": "text/xml",
    "application/zip": "application/x-zip-compressed application/x-zip",
    "audio/aac": "audio/x-aac audio/aacp",
    "audio/aiff": "audio/x-aiff",
    "audio/flac": "audio/x-flac",
    "audio/matroska": "audio/x-matroska",
    "audio/midi": "audio/x-midi audio/mid",
    "audio/mp4": "audio/m4a audio/x-m4a audio/x-m4b",
    "audio/mpeg": "audio/mp3 audio/x-mp3 audio/mpeg3 audio/x-mpeg audio/x-mpeg-3",
    "audio/ogg": "audio/x-ogg audio/opus audio/vorbis audio/x-opus+ogg audio/x-vorbis+ogg",
    "audio/wav": "audio/x-wav audio/wave audio/vnd.wave audio/x-pn-wav",
    "font/otf": "application/x-font-otf application/x-font-opentype",
    "font/ttf": "application/x-font-ttf application/x-font-truetype",
    "font/woff": "application/font-woff application/x-font-woff",
    "font/woff2": "application/font-woff2",
    "image/apng": "image/vnd.mozilla.apng",
    "image/bmp": "image/x-bmp image/x-ms-bmp",
    "image/jpeg": "image/jpg image/pjpeg",
    "image/jpx": "image/jp2",
    "image/jxr": "image/vnd.ms-photo",
    "image/png": "image/x-png",
    "image/svg+xml": "image/svg",
    "image/tiff": "image/tif image/x-tiff",
    "image/vnd.adobe.photoshop": "image/x-photoshop image/psd",
    "image/x-icon": "image/vnd.microsoft.icon image/ico",
    "text/calendar": "text/x-vcalendar application/ics",
    "text/csv": "application/csv text/x-csv text/comma-separated-values",
    "text/markdown": "text/x-markdown",
    "text/tab-separated-values": "text/tsv",
    "video/3gpp": "video/3gp",
    "video/matroska": "video/x-matroska",
    "video/mp4": "video/x-m4v video/m4v",
    "video/mpeg": "video/x-mpeg",
    "video/quicktime": "video/mov video/x-quicktime",
    "video/x-msvideo": "video/avi video/msvideo video/vnd.avi",
}
_STANDARD_NAMES = {alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()}

# The more general types that a file also has, such as that of its container. Release 0.1 reported
# many of these, so projects list them in `accept`.
_GENERAL_TYPES = {
    "audio/3gpp": "audio/mp4 video/3gpp video/mp4",
    "audio/3gpp2": "audio/mp4 video/3gpp2 video/mp4",
    "audio/matroska": "video/matroska",
    "audio/mp4": "video/mp4",
    "audio/ogg": "application/ogg",
    "audio/webm": "video/webm",
    "audio/x-ms-wma": "video/x-ms-wmv",
    "font/otf": "font/sfnt application/font-sfnt application/*",
    "font/ttf": "font/sfnt application/font-sfnt application/*",
    "font/woff": "application/*",
    "font/woff2": "font/woff application/*",
    "image/apng": "image/png",
    "image/heic": "image/heif",
    "image/heic-sequence": "image/heic image/heif image/heif-sequence",
    "image/heif-sequence": "image/heif",
    "video/3gpp": "video/mp4",
    "video/3gpp2": "video/mp4",
    "video/ogg": "application/ogg",
}
_ZIP_BASED = (
    "application/epub+zip",
    "application/vnd.oasis.opendocument.",
    "application/vnd.openxmlformats-officedocument.",
)


def standard_name(media_type: str) -> str:
    """Returns the usual name of a media type, such as `audio/wav` for `audio/x-wav`."""
    return _STANDARD_NAMES.get(media_type.lower(), media_type.lower())


def is_accepted(media_type: str, accept: Iterable[str]) -> bool:
    """Whether `accept` lists a file's type by any name, its family, or a more general type."""
    name = standard_name(media_type)
    matching = {name, f"{name.partition('/')[0]}/*", *_GENERAL_TYPES.get(name, "").split()}
    if name.startswith(_ZIP_BASED):
        matching.add("application/zip")
    return not matching.isdisjoint(map(standard_name, accept))
