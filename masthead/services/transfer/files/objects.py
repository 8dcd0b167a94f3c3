"""Reads JSON one object at a time: the items of an array, or objects that follow each other."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import IO, Any

from masthead.services.transfer.files.records import MAX_RECORD, Record
from masthead.services.transfer.problems import Unreadable, quoted

_CHUNK = 2**16
_LONGEST_TOKEN = 16  # An error this near the end of what we hold may only mean that more follows.
_FILLER = re.compile(r"(?:\s+|(?:```|//)[^\r\n]*)*+")
_LINE_END = re.compile(r"\r\n?|\n")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    made: dict[str, Any] = {}
    for key, value in pairs:
        if key in made:
            raise ValueError(f"the key {quoted(key)} comes twice")
        made[key] = value
    return made


# A float would round the value of a `Decimal` field.
_DECODER = json.JSONDecoder(parse_float=Decimal, object_pairs_hook=_object)


def load_exactly(text: str) -> Any:
    """Fractions are `Decimal`s. Raises `ValueError` for what is no JSON."""
    try:
        return _DECODER.decode(text)
    except (RecursionError, ArithmeticError):
        raise ValueError("it is nested too deeply, or a number is too large") from None


class Objects:
    def __init__(self, text: IO[str]) -> None:
        self._text = text
        self._held = ""
        self._at = 0
        self._line = 1

    def __iter__(self) -> Iterator[Record]:
        in_array = self._takes("[")
        while self._next() not in ("", "]"):
            line, value = self._line, self._value()
            if isinstance(value, dict):
                yield Record(line, value)
            else:
                yield Record(line, {}, "must be an object, with a key for each field")
            if not self._takes(",") and in_array and self._next() not in ("", "]"):
                raise Unreadable("a comma is missing before this", self._line)
        if in_array and not self._takes("]"):
            raise Unreadable("the file ends before its closing ]. Was it cut short?", self._line)
        if self._next():
            raise Unreadable("something follows the end of the JSON", self._line)

    def _next(self) -> str:
        """The next character that matters, or "" at the end."""
        while True:
            filler = _FILLER.match(self._held, self._at)
            assert filler
            if filler.end() < len(self._held) - _LONGEST_TOKEN or not self._read_more():
                self._move_to(filler.end())
                return self._held[self._at : self._at + 1]

    def _takes(self, character: str) -> bool:
        found = self._next() == character
        self._at += found
        return found

    def _value(self) -> Any:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._held, self._at)
            except json.JSONDecodeError as error:
                near_end = error.pos >= len(self._held) - _LONGEST_TOKEN
                if (near_end or error.msg.startswith("Unterminated")) and self._read_more():
                    continue
                self._move_to(error.pos)
                rest = self._held[error.pos : error.pos + 20].partition("\n")[0]
                where = quoted(rest) if rest else "the end of the line"
                reason = error.msg.removesuffix(" at")
                raise Unreadable(f"is no JSON: {reason} at {where}", self._line) from None
            except (RecursionError, ArithmeticError):
                problem = "is nested too deeply, or has too large a number"
                raise Unreadable(problem, self._line) from None
            except ValueError as error:
                raise Unreadable(str(error), self._line) from None
            self._move_to(end)
            return value

    def _move_to(self, position: int) -> None:
        self._line += len(_LINE_END.findall(self._held, self._at, position))
        self._at = position

    def _read_more(self) -> bool:
        rest = self._held[self._at :]
        if len(rest) >= MAX_RECORD:
            raise Unreadable(f"is longer than {MAX_RECORD:,} characters", self._line)
        if more := self._text.read(max(_CHUNK, len(rest))):
            self._held, self._at = rest + more, 0
        return bool(more)
