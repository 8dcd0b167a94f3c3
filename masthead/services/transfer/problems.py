"""Collects the errors in an import's files, and reports them by line and column."""

from typing import NamedTuple, TypedDict

from masthead.errors import MastheadError, ValidationError

MAX_PROBLEMS = 50
_MAX_LINES_LISTED = 3


class SourceLine(NamedTuple):
    file: str
    line: int


class _Problem(TypedDict):
    file: str
    line: int | None
    column: str | None
    message: str


class UnreadableFile(Exception):
    """An error that makes it impossible to read the rest of a file."""

    def __init__(self, message: str, line: int | None = None, column: str | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class Problems:
    """Collects an import's errors, and raises them as one.

    That error has the code of the first problem, and lists all of them in `details`.
    """

    def __init__(self) -> None:
        self._found: list[_Problem] = []
        self._first: MastheadError | None = None

    def add(self, file: str, line: int | None, column: str | None, message: str) -> None:
        self._found.append({"file": file, "line": line, "column": column, "message": message})
        if len(self._found) >= MAX_PROBLEMS:
            self.raise_if_any()

    def add_error(self, place: SourceLine, error: MastheadError) -> None:
        if not self._found:
            self._first = error
        for each in error.details.get("fields") or [{"path": error.details.get("field")}]:
            self.add(*place, each["path"], each.get("message", error.message))

    def raise_if_any(self) -> None:
        if not self._found:
            return
        lines: dict[tuple[str, str | None, str], list[int]] = {}
        for each in self._found:
            numbers = lines.setdefault((each["file"], each["column"], each["message"]), [])
            numbers += [each["line"]] if each["line"] else []
        report = [
            f"{_format_location(file, numbers, column)}: {message}"
            for (file, column, message), numbers in lines.items()
        ]
        if len(self._found) >= MAX_PROBLEMS:
            report.append(f"Stopped after {MAX_PROBLEMS} problems.")
        error = self._first or ValidationError("")
        error.message = "\n".join(["Nothing was imported.", *report])
        error.args = (error.message,)
        error.details["problems"] = self._found
        raise error from None


def quoted(value: object) -> str:
    """Quotes a value for an error message, and shortens it if it is long."""
    text = str(value)
    return repr(text if len(text) <= 40 else f"{text[:40]}...")


def _format_location(file: str, lines: list[int], column: str | None) -> str:
    return ", ".join(filter(None, [file, _format_lines(lines), column and f"column {column}"]))


def _format_lines(lines: list[int]) -> str:
    if len(lines) < 2:
        return f"line {lines[0]}" if lines else ""
    more = len(lines) - _MAX_LINES_LISTED
    listed = ", ".join(map(str, sorted(lines)[:_MAX_LINES_LISTED]))
    return f"lines {listed} and {more} more" if more > 0 else f"lines {listed}"
