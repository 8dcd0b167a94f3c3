"""A streaming reader for a JSON array of objects, or a sequence of objects such as JSON Lines."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import IO, Any

from masthead.services.transfer.files.records import MAX_RECORD_LENGTH, SourceRecord
from masthead.services.transfer.problems import UnreadableFile, quoted

_CHUNK = 2**16
_LONGEST_TOKEN = 16  # An error this near the buffer's end may only mean that more follows.
_FILLER = re.compile(r"(?:\s+|(?:```|//)[^\r\n]*)*+")
_LINE_END = re.compile(r"\r\n?|\n")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise ValueError(f"the key {quoted(key)} appears twice")
        result[key] = value
    return result


# A float would round the value of a `Decimal` field.
_DECODER = json.JSONDecoder(parse_float=Decimal, object_pairs_hook=_object)


def parse_exact_json(text: str) -> Any:
    """Parses JSON with fractions as `Decimal`. Raises `ValueError` if it is not valid."""
    try:
        return _DECODER.decode(text)
    except (RecursionError, ArithmeticError):
        raise ValueError("it is nested too deeply, or a number is too large") from None


class JsonReader:
    """Yields a record for each JSON object, with only a part of the file in memory."""

    def __init__(self, text: IO[str]) -> None:
        self._text = text
        self._buffer = ""
        self._position = 0
        self._line = 1

    def __iter__(self) -> Iterator[SourceRecord]:
        in_array = self._consume("[")
        while self._peek() not in ("", "]"):
            line, value = self._line, self._value()
            if isinstance(value, dict):
                yield SourceRecord(line, value)
            else:
                yield SourceRecord(line, {}, "must be an object, with a key for each field")
            if not self._consume(",") and in_array and self._peek() not in ("", "]"):
                raise UnreadableFile("a comma is missing before this value", self._line)
        if in_array and not self._consume("]"):
            raise UnreadableFile(
                "the file ends before its closing ]. Was it cut short?", self._line
            )
        if self._peek():
            raise UnreadableFile("there is extra text after the end of the JSON", self._line)

    def _peek(self) -> str:
        """The next character that is not whitespace, a comment or a code fence. "" at the end."""
        while True:
            filler = _FILLER.match(self._buffer, self._position)
            assert filler
            if filler.end() < len(self._buffer) - _LONGEST_TOKEN or not self._read_more():
                self._move_to(filler.end())
                return self._buffer[self._position : self._position + 1]

    def _consume(self, character: str) -> bool:
        found = self._peek() == character
        self._position += found
        return found

    def _value(self) -> Any:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._buffer, self._position)
            except json.JSONDecodeError as error:
                near_end = error.pos >= len(self._buffer) - _LONGEST_TOKEN
                if (near_end or error.msg.startswith("Unterminated")) and self._read_more():
                    continue
                self._move_to(error.pos)
                rest = self._buffer[error.pos : error.pos + 20].partition("\n")[0]
                where = quoted(rest) if rest else "the end of the line"
                reason = error.msg.removesuffix(" at")
                raise UnreadableFile(
                    f"is not valid JSON: {reason} at {where}", self._line
                ) from None
            except (RecursionError, ArithmeticError):
                problem = "is nested too deeply, or has a number that is too large"
                raise UnreadableFile(problem, self._line) from None
            except ValueError as error:
                raise UnreadableFile(str(error), self._line) from None
            self._move_to(end)
            return value

    def _move_to(self, position: int) -> None:
        self._line += len(_LINE_END.findall(self._buffer, self._position, position))
        self._position = position

    def _read_more(self) -> bool:
        rest = self._buffer[self._position :]
        if len(rest) >= MAX_RECORD_LENGTH:
            raise UnreadableFile(f"is longer than {MAX_RECORD_LENGTH:,} characters", self._line)
        if more := self._text.read(max(_CHUNK, len(rest))):
            self._buffer, self._position = rest + more, 0
        return bool(more)
