"""The form widget for each kind of field, which converts its values to and from text."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import Any

from masthead import json_text
from masthead.model import fields
from masthead.model.fields import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.ids import TargetId, qualified_id
from masthead.web.console.templating import as_json


class Password(fields.Text):
    """A password field for the console's own forms. Its value is never sent back to the browser."""


class ShortText(fields.Text):
    """A text field for the console's own forms that is narrow enough for two in a row."""


def _unchanged(text: str) -> str:
    return text


def _number_parser(kind: Callable[[str], float]) -> Callable[[str], float | str]:
    def parse(text: str) -> float | str:
        try:
            return text if "_" in text else kind(text)
        except ValueError:
            return text  # The service rejects it, and reports it with any other errors.

    return parse


def _parse_json(text: str) -> Any:
    try:
        return json_text.load(text.encode()) if text.strip() else None
    except (ValueError, RecursionError) as problem:
        where = f": see line {problem.lineno}" if isinstance(problem, json.JSONDecodeError) else ""
        raise ValueError(f"must be valid JSON{where}") from None


def _format_datetime(value: datetime) -> str:
    return value.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds")


def _format_target(id: str) -> str:
    return qualified_id(id.collection, id) if isinstance(id, TargetId) else id


@dataclass(frozen=True)
class Widget:
    """How one kind of field is displayed in a form, and how its input is parsed."""

    macro: str
    """The macro in templates/controls.html that renders it."""
    show: Callable[[Any], str] = str
    parse: Callable[[str], Any] = _unchanged
    canonical: Callable[[str], str] = _unchanged
    """Undoes the changes that a browser may make to a text that was not edited."""
    type: str = "text"
    inputmode: str | None = None
    is_ordered: bool = True
    is_short: bool = False
    """Whether the value fits in a column of a list."""
    separator: str | None = None
    """What divides a text into the paragraphs by which two edits of it are merged."""
    is_list: bool = False

    def paragraphs(self, texts: Sequence[str]) -> list[str]:
        """The parts by which two edits are merged: a text's paragraphs, or a list's members."""
        if self.is_list:
            return list(texts)
        return texts[0].split(self.separator) if texts and self.separator else []

    def texts(self, field: Field, value: Any) -> list[str]:
        """Converts a field's value to the texts of its inputs."""
        values = value or () if field.is_list else () if value is None else [value]
        return self.normalize([self.show(each) for each in values])

    def normalize(self, texts: Sequence[str]) -> list[str]:
        """Removes differences that a browser introduces, so that texts can be compared."""
        tidied = [self.canonical(re.sub(r"\r\n?", "\n", text)) for text in texts if text]
        return tidied if self.is_ordered else sorted(tidied)

    def value(self, field: Field, texts: Sequence[str]) -> Any:
        """Converts the texts of a field's inputs to its value."""
        values = [self.parse(text) for text in texts]
        return values if field.is_list else values[0] if values else None


class _Lines(Widget):
    """A list of texts, which the user types in one box, each on a line of its own."""

    def normalize(self, texts: Sequence[str]) -> list[str]:
        lines = (line.strip() for text in super().normalize(texts) for line in text.split("\n"))
        return list(filter(None, lines))


_LINES = _Lines("lines", is_short=True, separator="\n", is_list=True)

WIDGETS = FieldDispatch[Widget]({
    Field: Widget("line"),
    fields.Text: Widget("text", is_short=True, separator="\n"),
    fields.Email: Widget("line", inputmode="email", is_short=True),
    fields.RichText: Widget("markdown", separator="\n\n"),
    Password: Widget("password"),
    ShortText: Widget("line"),
    fields.Integer: Widget("line", parse=_number_parser(int), inputmode="numeric", is_short=True),
    fields.Float: Widget("line", parse=_number_parser(float), inputmode="decimal", is_short=True),
    fields.Decimal: Widget("line", parse=str.strip, inputmode="decimal", is_short=True),
    fields.Boolean: Widget(
        "yes_or_no", lambda value: "Yes" if value else "No", "Yes".__eq__, is_short=True
    ),
    fields.Date: Widget("line", type="date", is_short=True),
    fields.DateTime: Widget(
        "line",
        _format_datetime,
        lambda text: f"{text}Z",
        lambda text: re.sub(r"(T\d\d:\d\d):00$", r"\1", text.removesuffix(".000")),
        type="datetime-local",
        is_short=True,
    ),
    fields.Select: Widget("choice", is_ordered=False, is_short=True),
    fields.Json: Widget("code", lambda value: as_json(value, 2), _parse_json),
    fields.Relation: Widget("picker", _format_target, is_short=True),
    fields.User: Widget("picker"),
    fields.File: Widget("upload", lambda file: str(file["id"])),
})  # fmt: skip


def widget_of(field: Field) -> Widget:
    if isinstance(field, fields.Text) and field.many:
        return _LINES
    return replace(WIDGETS[field], is_list=True) if field.is_list else WIDGETS[field]
