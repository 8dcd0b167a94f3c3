"""Detects the encoding of a text file."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

WESTERN = "windows-1252"

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),  # Before UTF-16, whose mark is a prefix of this one.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = [f"cp{n}" for n in (874, 932, 949, 950, 1251, 1253, 1255, 1256)] + ["gb18030"]
# Signs that text is not Western, which has only occasional accents: long runs of non-ASCII bytes,
# bytes that start Japanese characters, and superscript digits inside a word (letters in Polish).
_NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{4,}|[\x83\x88\x98\xa4\xa6\xac\xaf\xb8]|(?<=[A-Za-z])[\xb3\xb9\xbf](?=[a-z])"
)
_CHUNK = 2**16
_ENOUGH_TO_DETECT = 200  # Non-ASCII bytes. With fewer, detectors are often wrong.


class Undecodable(ValueError):
    """The file is not valid in its stated encoding, or its encoding cannot be detected."""


def encoding_of(file: IO[bytes], named: str | None = None) -> str:
    """Returns an encoding in which all of `file` decodes. A byte-order mark overrides `named`.

    In UTF-8, the mark remains as the first character of the decoded text.
    """
    file.seek(0)
    head = file.read(1024)
    encoding = next((name for mark, name in _MARKS if head.startswith(mark)), named)
    encoding = encoding or _unmarked_utf_16(head)
    if (line := _first_bad_line(file, encoding or "utf-8")) is None:
        return encoding or "utf-8"
    if encoding:
        raise Undecodable(f"line {line} is not valid {encoding}")
    encoding = _code_page(_sample(file), line)
    if _first_bad_line(file, encoding) is not None:
        raise Undecodable(f"line {line} is not UTF-8, and the file is not {encoding} either")
    return encoding


def _unmarked_utf_16(head: bytes) -> str | None:
    """Detects UTF-16 without a mark: separators and digits make every other byte zero."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(sample: bytes, line: int) -> str:
    """Guesses the legacy code page of text that is not UTF-8."""
    as_utf_8 = sample.decode(errors="replace")
    bad = as_utf_8.count("\ufffd")
    if len(re.findall("[^\0-\x7f\ufffd]", as_utf_8)) >= bad:
        raise Undecodable(f"line {line} is not UTF-8, and the file may mix encodings")
    beyond_ascii = sum(byte > 0x7F for byte in sample)
    if sum(map(len, _NOT_WESTERN.findall(sample))) < beyond_ascii / 4:
        return WESTERN
    if beyond_ascii >= _ENOUGH_TO_DETECT:
        from charset_normalizer import from_bytes  # Imported late: few files need it.

        best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
        if best is not None and best.chaos < 0.1 and best.coherence > 0.2:
            return best.encoding
    raise Undecodable(f"line {line} is not UTF-8, and does not look like {WESTERN}")


def _sample(file: IO[bytes]) -> bytes:
    """Returns some of the file's lines that are not plain ASCII."""
    sample = b""
    for chunk in _chunks(file):
        sample += b"\n".join(line for line in chunk.splitlines() if not line.isascii())
        if len(sample) > _CHUNK:
            break
    return sample


def _first_bad_line(file: IO[bytes], encoding: str) -> int | None:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    try:
        for chunk in _chunks(file):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object[: error.start].count(b"\n")
    except UnicodeError:  # Raised by UTF-16 and UTF-32 when the byte-order mark is missing.
        return line
    return None


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    while chunk := file.read(_CHUNK):
        yield chunk + file.readline(_CHUNK)
