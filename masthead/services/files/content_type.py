"""Detects an upload's type and dimensions from its content. The declared type is ignored."""

import codecs
import re
import unicodedata
from pathlib import PurePosixPath
from typing import IO

from masthead.db.session import Row
from masthead.services.files.binary_types import binary_type
from masthead.services.files.dimensions import dimensions

_HEAD_BYTES = 8192
_MAX_NAME = 200
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_PROLOGUE = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_TEXT_SIGNATURES = {
    "application/pdf": r"%PDF-",
    "application/rtf": r"\{\\rtf",
    "image/svg+xml": r"<(!doctype\s+)?(\w+:)?svg[\s>/]",
    "text/html": r"<(!doctype\s+)?(html|head|body|script|iframe|style|title|div|h1|p|a|img)[\s>/]",
}
# These are detected by extension, because their content is plain text. No browser executes them.
_TYPES_BY_EXTENSION = {
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".md": "text/markdown",
    ".markdown": "text/markdown",
    ".json": "application/json",
    ".ics": "text/calendar",
    ".vtt": "text/vtt",
}


def inspect_file(content: IO[bytes], given_name: str) -> Row:
    """Returns a file's safe name, size, type and dimensions.

    It does blocking I/O, and rewinds `content` afterwards.
    """
    name, size = _safe_name(given_name), content.seek(0, 2)
    content.seek(0)
    mime_type = _type_of(content, name)
    width, height = dimensions(content, mime_type)
    content.seek(0)
    return {"name": name, "size": size, "mime_type": mime_type, "width": width, "height": height}


def _safe_name(name: str) -> str:
    """Cleans and shortens a file name.

    It removes folders, control characters, and the direction marks that make "gpj.exe" look like
    "exe.jpg".
    """
    kept = (
        each
        for each in re.split(r"[/\\]", name)[-1]
        if unicodedata.category(each) not in ("Cc", "Cs", "Zl", "Zp")
        and not re.match("[\u202a-\u202e\u2066-\u2069]", each)
    )
    name = unicodedata.normalize("NFC", "".join(kept)).strip()
    if len(name) > _MAX_NAME:
        suffix = PurePosixPath(name).suffix[:20]
        name = name[: _MAX_NAME - len(suffix)] + suffix
    return name if name.strip(".") else "file"


def _type_of(content: IO[bytes], name: str) -> str:
    head = content.read(_HEAD_BYTES)
    # Check for text first. Otherwise a list that starts with "BMW" would be detected as a bitmap.
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = head.decode("utf-16", "replace")
    elif _CONTROL.search(head):
        return binary_type(content)
    else:
        text = head.decode("utf-8-sig", "replace")
    markup = _PROLOGUE.sub("", text, count=1)
    for mime_type, signature in _TEXT_SIGNATURES.items():
        if re.match(signature, markup, re.IGNORECASE):
            return mime_type
    if text.startswith("<?xml"):
        return "application/xml"
    return _TYPES_BY_EXTENSION.get(PurePosixPath(name).suffix.lower(), "text/plain")
