"""Collects the errors in an import's files, and reports them by line and column."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, NotRequired, TypedDict

from masthead.errors import MastheadError, ValidationError

MAX_PROBLEMS = 50
_MAX_LINES_LISTED = 3
_MAX_VALUES_LISTED = 10
_QUOTED = re.compile(r"""(?<!\w)('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")""")
_ITEM_NUMBER = re.compile(r"\.[0-9]+(?=\.|$)")


class Source(NamedTuple):
    """A file, or one sheet of a workbook."""

    file: str
    sheet: str | None = None

    def __str__(self) -> str:
        return self.file if self.sheet is None else f"{self.file}, sheet {self.sheet}"

    @property
    def unit(self) -> str:
        """What the position of a record is called."""
        return "line" if self.sheet is None else "row"


class SourceLine(NamedTuple):
    source: Source
    line: int | None


class _Problem(TypedDict):
    file: str
    sheet: NotRequired[str]
    line: int | None
    column: str | None
    message: str


class UnreadableFile(Exception):
    """An error that makes it impossible to read the rest of a file."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class ColumnProblem(ValueError):
    """An error that one change, such as an option, fixes for a whole column.

    It counts as one problem, however many rows have it. Errors are the same if they have the same
    `cause`, or else if their messages differ only in the quoted value.
    """

    def __init__(self, message: str, cause: str | None = None) -> None:
        super().__init__(message)
        self.cause = cause


class InvalidValues(Exception):
    """The errors in the values of one record, by column."""

    def __init__(self, problems: Mapping[str, ValueError]) -> None:
        self.problems = problems


@dataclass
class _Group:
    """The problems of one kind in one column, which share a line of the report."""

    source: Source
    column: str | None
    message: str
    lines: list[int] = field(default_factory=list)
    """Only those that the report lists."""
    line_count: int = 0
    last_line: int | None = None
    values: dict[str, None] = field(default_factory=dict)

    def add_line(self, line: int | None) -> None:
        if line and line != self.last_line:
            self.lines = sorted([*self.lines, line])[:_MAX_LINES_LISTED]
            self.line_count += 1
            self.last_line = line


class Problems:
    """Collects an import's errors, and raises them as one.

    That error has the code of the first problem, and lists all of them in `details`.
    """

    def __init__(self) -> None:
        self._found: list[_Problem] = []
        self._groups: dict[tuple[Source, str, str], _Group] = {}
        self._letters: dict[Source, Mapping[str, str]] = {}
        self._first: MastheadError | None = None
        self._refused_rows = 0

    def set_column_letters(self, source: Source, letters: Mapping[str, str]) -> None:
        """Makes the report show the letter of each named column of a sheet."""
        self._letters[source] = letters

    def add(self, place: SourceLine, column: str | None, problem: str | ValueError) -> None:
        source, message = place.source, str(problem)
        kind = getattr(problem, "cause", None) or _QUOTED.sub("", message, count=1)
        key = (source, _ITEM_NUMBER.sub("", column or ""), kind)
        group = self._groups.setdefault(key, new := _Group(source, column, message))
        group.add_line(place.line)
        if group.column != column:  # They are in different items of a list.
            group.column = key[1]
        if isinstance(problem, ColumnProblem):
            if group is not new:
                return
        elif value := _QUOTED.search(message):
            group.values[value[0]] = None
        self._found.append(
            {"file": source.file, "line": place.line, "column": column, "message": message}
        )
        if source.sheet is not None:
            self._found[-1]["sheet"] = source.sheet
        if self._is_full:
            self.raise_if_any()

    def add_error(
        self,
        place: SourceLine,
        error: MastheadError,
        clarify: Callable[[str, str], str | ValueError] | None = None,
    ) -> None:
        """Adds a service's error. `clarify` can replace the message for a field's path."""
        if not self._found:
            self._first = error
        for each in error.details.get("fields") or [{"path": error.details.get("field")}]:
            path, message = each["path"], each.get("message", error.message)
            self.add(place, path, clarify(path, message) if clarify and path else message)
        self._refused_rows += 1
        if self._is_full:
            self.raise_if_any()

    def raise_if_any(self) -> None:
        if not self._found:
            return
        report = list(map(self._describe, self._groups.values()))
        if self._is_full:
            report.append(f"Stopped after {MAX_PROBLEMS} problems.")
        error = self._first or ValidationError("")
        error.message = "\n".join(["Nothing was imported.", *report])
        error.args = (error.message,)
        error.details["problems"] = self._found
        raise error from None

    @property
    def _is_full(self) -> bool:
        # Finding a refused row is slow, so it counts even if its problem is known.
        return max(len(self._found), self._refused_rows) >= MAX_PROBLEMS

    def _describe(self, group: _Group) -> str:
        location = [str(group.source)]
        if group.lines:
            unit = group.source.unit + ("s" if group.line_count > 1 else "")
            location.append(f"{unit} {_listed(group.lines, group.line_count)}")
        if group.column:
            letter = self._letter_of(group.source, group.column)
            location.append(f"column {group.column}" + (f" ({letter})" if letter else ""))
        text = f"{', '.join(location)}: {group.message}"
        if others := list(group.values)[1:]:
            listed = _listed(others[:_MAX_VALUES_LISTED], len(others))
            return f"{text.removesuffix('.')}. The same goes for {listed}"
        return text

    def _letter_of(self, source: Source, path: str) -> str | None:
        letters = self._letters.get(source, {})
        while path and path not in letters:
            path = path.rpartition(".")[0]
        return letters.get(path)


def quoted(value: object) -> str:
    """Quotes a value for an error message, and shortens it if it is long."""
    text = str(value)
    return repr(text if len(text) <= 40 else f"{text[:40]}...")


def _listed(first: list[int] | list[str], total: int) -> str:
    more = f" and {total - len(first):,} more" if total > len(first) else ""
    return ", ".join(map(str, first)) + more
